// What a simulation yields: a plain list of events, which a player only has to show.
import type { Importance } from './importance';
import type { ReasonId } from './reason-ids';
import type { Observation, ProcessId } from './scenario';
export type Lane = `${ProcessId}.${'main' | 'binder' | 'worker'}` | 'system';

export interface Run {
  api: number;
  targetSdk: number;
  events: RunEvent[];
  /** Each state that an event refers to. The first is the state before any event. */
  states: State[];
  /** What each step that ran observed. */
  steps: Observation[];
  /** Set when the run ended early, at a step that cannot happen or at the limit of events. */
  problem?: { step: number; reason: Reason };
}

/**
 * An `action` is a step of the scenario, and a `call` one that the service makes itself. A `hop` crosses to another
 * lane and a `return` brings a result back. A `decision` changes something, and a `skip` says why nothing happens.
 */
export type EventKind = 'action' | 'call' | 'hop' | 'return' | 'decision' | 'skip' | 'callback' | 'fault';

export interface RunEvent {
  kind: EventKind;
  /** The index of the scenario's step during which it happened. */
  step: number;
  /** Virtual milliseconds. */
  time: number;
  lane: Lane;
  /** Where a hop or a return comes from. */
  from?: Lane;
  via?: 'binder' | 'message' | 'post' | 'process';
  /** The call, callback or message as a log would show it. A decision has none. */
  label?: string;
  /** The framework method it stands for, as `Class#method`. What the user or the kernel does has none. */
  method?: string;
  reason: Reason;
  /** The index of the event that led to this one. */
  cause?: number;
  /** An index into `states`: how things stand after it. */
  state: number;
}

/** Values whose key ends in `Ms` are durations. */
export type Details = Record<string, string | number>;

export interface Reason {
  id: ReasonId;
  details?: Details;
}

export interface State {
  /** `restarting` has a restart scheduled; `down` lost its process and has none. */
  phase: 'none' | 'created' | 'restarting' | 'down' | 'destroyed';
  /** How many times onCreate has run. */
  instances: number;
  app: 'visible' | 'background' | 'idle';
  running: ProcessId[];
  /** Of the service's process, while that runs. */
  importance?: Importance;
  record?: RecordState;
  queues: Partial<Record<Lane, Shortened<string>>>;
}

/** The first few items of a list, so that a state stays small however long the run. */
export interface Shortened<Item> {
  items: Item[];
  length: number;
}

/** The system's ServiceRecord, under its fields' real names. */
export interface RecordState {
  startRequested: boolean;
  isForeground: boolean;
  fgRequired: boolean;
  stopIfKilled: boolean;
  lastStartId: number;
  restartDelay: number;
  crashCount: number;
  pendingStarts: Shortened<string>;
  deliveredStarts: Shortened<string>;
  connections: Shortened<{ name: string; intent: string; autoCreate: boolean }>;
  bindings: Shortened<{ intent: string; requested: boolean; received: boolean; hasBound: boolean; doRebind: boolean }>;
}
