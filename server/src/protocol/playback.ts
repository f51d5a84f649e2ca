// What the run panel plays. Types only, so that the panel can share them.
import type { ReasonId } from '../simulator/reason-ids';
import type { EventKind, Lane, State } from '../simulator/run';
import type { Action, Scenario } from '../simulator/scenario';
import type { Place, Via } from './flows';

/** The second argument of the command `serviceflow.simulate`. */
export interface RunOptions {
  app?: AppCode;
  /**
   * By default the run plays from its start. A number opens it paused at that row, and `fault` at the first crash,
   * ANR, leak or exception, or else at the last thing that did not happen.
   */
  openAt?: 'start' | 'fault' | number;
}

/** Ties a scenario to the user's own code. */
export interface AppCode {
  facts?: Fact[];
  /** Where the app declares a callback, by its name, such as `onStartCommand` or `onServiceConnected`. */
  callbacks?: Record<string, Place>;
  /** Where the app makes a call, whether a step makes it or the service does. */
  calls?: Partial<Record<Action, Place>>;
}

/** What was read from the app about one setting. The value itself is in the scenario. */
export interface Fact {
  /** Its path in the scenario, such as `targetSdk`, `service.process` or `service.calls.onCreate`. */
  setting: string;
  /** True when the code does not say, so that the scenario's value is only an assumption. */
  unknown?: boolean;
  place?: Place;
  /** A remark in the user's language, such as why it is unknown. */
  note?: string;
  /** The faults that would not happen if this assumption were wrong: parts of their labels, such as an exception's name. */
  underlies?: string[];
}

export interface ScenarioSummary {
  id: string;
  title: string;
  answer: string;
  scenario: Scenario;
}

/** A sequence diagram, whether of a run or of a flow. */
export interface Diagram<R extends Row = Row> {
  /** The processes, left to right, each with its threads. */
  groups: { id: string; name: string; lanes: { id: string; name: string }[] }[];
  rows: R[];
}

export interface Row {
  /** `detail` is a call within the framework on the way to an event, and `gap` is where a flow's trail ends. */
  kind: EventKind | 'detail' | 'gap';
  lane: string;
  from?: string;
  via?: Via;
  label: string;
  /** A sentence on why this happens, or why nothing does. */
  why: string;
  /** The method, as `Class#method`. */
  symbol?: string;
  place?: Place;
  /** Where the previous method makes this hop. */
  site?: Place;
  /** Says what the sources lack, when a framework method has no place. */
  missing?: string;
  /** The source text of each condition that guards `site`, outermost first. */
  conditions?: string[];
  /** What this fault takes for granted, where the app's code did not say. */
  assumption?: string;
}

export interface RunRow extends Row {
  lane: Lane;
  step: number;
  time: number;
  /** An index into the playback's states. */
  state: number;
  /** Why its event happened. A call on the way to an event has none. */
  reason?: ReasonId;
  /** The index of the row that led to this one. */
  cause?: number;
}

export interface Playback extends Diagram<RunRow> {
  api: number;
  targetSdk: number;
  /** Says that one of the two is newer than the model, if it is. */
  levelNote?: string;
  title?: string;
  answer?: string;
  /** The service's class name, and the thread that runs its callbacks. */
  service: { name: string; lane: Lane };
  /** The first is the state before any row. */
  states: State[];
  /** The sources that the places are in. */
  source: { apiLevel: number | null; standIn: boolean };
  /** A step that cannot happen, and each `expect` that is not met. */
  problems: string[];
}
