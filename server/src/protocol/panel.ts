// The messages between the run panel's page and its host in the extension.
import type { Language } from '../base/text';
import type { Scenario } from '../simulator/scenario';
import type { Flow, FlowName, Place } from './flows';
import type { AppCode, Playback, RunOptions, ScenarioSummary } from './playback';

/** What a panel shows. `id` names the built-in scenario that it is, while unchanged. */
export type Subject = ({ kind: 'run'; scenario: Scenario; id?: string } & RunOptions) | { kind: 'flow'; flow: Flow };

export type ToPage =
  /** Sent when the page is ready, and again when the sources or the language change. */
  | { type: 'setUp'; language: Language; scenarios: ScenarioSummary[] }
  | { type: 'open'; subject: Subject }
  | { type: 'played'; request: number; playback: Playback }
  | { type: 'traced'; flow: Flow }
  | { type: 'pause' }
  | { type: 'failed'; message: string };

export type FromPage =
  | { type: 'ready' }
  | { type: 'simulate'; request: number; scenario: Scenario; app?: AppCode }
  | { type: 'trace'; name: FlowName }
  | { type: 'reveal'; place: Place; takeFocus?: boolean }
  | { type: 'save'; scenario: Scenario };
