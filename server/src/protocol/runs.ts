// Simulated runs as the editor sees them, and the requests for them.
import { RequestType, RequestType0 } from 'vscode-languageserver';
import type { Basis } from '../simulator/evidence';
import type { Scenario } from '../simulator/scenario';
import type { Varied } from '../simulator/versions';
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

/** Runs a scenario on every API level, or with every target. */
export const CompareVersions = new RequestType<{ scenario: Scenario; vary: Varied }, VersionComparison, void>(
  'serviceflow/compareVersions',
);

/** Its texts are in the user's language. One range and no steps means that the outcome is the same everywhere. */
export interface VersionComparison {
  vary: Varied;
  summary: string;
  /** Only the steps whose outcome differs. */
  steps: { index: number; label: string }[];
  ranges: VersionRange[];
}

/** Neighbouring levels with one outcome. */
export interface VersionRange {
  from: number;
  to: number;
  label: string;
  /** Whether it has the scenario's own level. */
  current: boolean;
  /** Whether any step throws or has a fault, listed or not. */
  fails: boolean;
  /** The best evidence that any of its levels has. */
  checked: Basis;
  /** The scenario on one level of the range, ready to be played. */
  scenario: Scenario;
  /** One for each of the comparison's steps. */
  cells: VersionCell[];
}

export interface VersionCell {
  step: number;
  outcome: string;
  fails: boolean;
  /** Whether it differs from the range before. */
  changed: boolean;
  why: string[];
}
