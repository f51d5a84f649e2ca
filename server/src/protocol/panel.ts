// The messages between the run panel's page and its host in the extension.
import type { Language } from '../base/text';
import type { Scenario } from '../simulator/scenario';
import type { Flow, FlowName, Place, Step } from './flows';
import type { AppCode, Playback, Row, RunOptions, ScenarioSummary } from './playback';
import type { VersionComparison } from './runs';
import type { Varied } from './simulator';
import type { Timeline } from './timeline';

/** `id` names the built-in scenario that it is, while unchanged. */
export type RunSubject = { kind: 'run'; scenario: Scenario; id?: string } & RunOptions;

/** What a panel shows. */
export type Subject =
  RunSubject | { kind: 'flow'; flow: Flow } | { kind: 'timeline'; timeline: Timeline; openAt?: number };

/** The row that the panel is on, with what the rest of the editor needs to show the same place. */
export interface Position {
  index: number;
  row: Row;
  /** The line of the row's method at which things go on. */
  onward?: Place;
  /** The flow that is drawn, or for a run the flows that the row may be on, likeliest first. */
  flows: (Flow | FlowName)[];
  /** The flow that the run began with, to show beside a row that is on none. */
  firstFlow?: FlowName;
}

export type ToPage =
  /** Sent when the page is ready, and again when the sources or the language change. */
  | { type: 'setUp'; language: Language; scenarios: ScenarioSummary[] }
  /** With a `ledRow`, it is the debugger that opens it. */
  | { type: 'open'; subject: Subject; ledRow?: number }
  | { type: 'played'; request: number; playback: Playback }
  | { type: 'compared'; request: number; comparison: VersionComparison }
  | { type: 'traced'; flow: Flow }
  | { type: 'pause' }
  /** The editor shows the position of that move, or of a later one. */
  | { type: 'followed'; move: number }
  /** The user has gone to this step elsewhere in the editor. */
  | { type: 'follow'; step: Step }
  /** The debugger has stopped at a row. With none, it has let go of the run. */
  | { type: 'lead'; row: number | undefined }
  /** With a `request`, it is the answer to that. */
  | { type: 'failed'; message: string; request?: number };

export type FromPage =
  /** `isBlank` when it has saved nothing to go on from. */
  | { type: 'ready'; isBlank: boolean }
  | { type: 'simulate'; request: number; scenario: Scenario; app?: AppCode }
  | { type: 'compare'; request: number; scenario: Scenario; vary: Varied }
  | { type: 'trace'; name: FlowName }
  /** `led` is a move that the debugger made, and `takeFocus` one that goes on into the code. */
  | { type: 'moved'; move: number; position: Position; led?: boolean; takeFocus?: boolean }
  | { type: 'reveal'; place: Place }
  | { type: 'link'; row: number; id: string }
  | { type: 'save'; scenario: Scenario };
