// Simulated runs as the editor sees them, and the requests for them.
import { RequestType, RequestType0 } from 'vscode-languageserver';
import type { Scenario } from '../simulator/scenario';
import type { AppCode, Playback, ScenarioSummary } from './playback';
import type { MethodQuery } from './requests';

export const ListScenarios = new RequestType0<ScenarioSummary[], void>('serviceflow/scenarios');

/** Runs a scenario and ties its events to the open sources. One that is not valid is refused with its first mistake. */
export const Simulate = new RequestType<{ scenario: Scenario; app?: AppCode }, Playback, void>('serviceflow/simulate');

/** The scenario in a file's text. `name` is for messages. */
export const ReadScenario = new RequestType<{ name: string; text: string }, Scenario, void>('serviceflow/readScenario');

/** A scenario as the text of a file, with what each step observes as its `expect`. */
export const WriteScenario = new RequestType<{ scenario: Scenario }, string, void>('serviceflow/writeScenario');

/** A built-in scenario whose run reaches a framework method, given as `Class#method` or by a position in it. */
export const FindRun = new RequestType<{ method: MethodQuery }, { id: string; scenario: Scenario; row: number }, void>(
  'serviceflow/findRun',
);
