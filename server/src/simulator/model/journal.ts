import type { ReasonId } from '../reason-ids';
import type { Details, Lane, Reason, RunEvent, State } from '../run';
import type { Observation } from '../scenario';

/** Ends the run at the current step. */
export class CannotRun extends Error {
  readonly reason: Reason;

  constructor(id: ReasonId, details?: Details) {
    super(id);
    this.reason = { id, details };
  }
}

export type Entry = Omit<RunEvent, 'step' | 'time' | 'reason' | 'cause' | 'state'>;

/** Writes down what happens: every event, and for each step what the app could see. */
export class Journal {
  readonly events: RunEvent[] = [];
  readonly states: State[] = [];
  readonly steps: Observation[] = [];
  /** The event that the next one follows from. */
  cause: number | undefined;
  maxEvents = Infinity;
  private lastState = '';

  constructor(
    private readonly now: () => number,
    private readonly snapshot: () => State,
  ) {}

  beginStep(): void {
    this.noteState();
    this.steps.push({});
    this.cause = undefined;
  }

  /** A step may change things after its last event. */
  endStep(): void {
    const last = this.events.at(-1);
    if (last) last.state = this.noteState();
  }

  add(entry: Entry, id: ReasonId, details?: Details): void {
    if (this.events.length >= this.maxEvents) throw new CannotRun('tooManyEvents', { limit: this.maxEvents });
    const step = this.steps.length - 1;
    const reason = details ? { id, details } : { id };
    this.events.push({ ...entry, step, time: this.now(), reason, cause: this.cause, state: this.noteState() });
    this.cause = this.events.length - 1;
  }

  /** Does work whose events are no part of the story. */
  quietly(work: () => void): void {
    const { cause, events } = this;
    const { length } = events;
    work();
    events.length = length;
    this.cause = cause;
  }

  result(result: string): void {
    this.seen.result = result;
  }

  serviceCallback(entry: Entry & { label: string }, id: ReasonId, details?: Details): void {
    (this.seen.service ??= []).push(entry.label);
    this.add(entry, id, details);
  }

  connectionCallback(lane: Lane, connection: string, callback: string, id: ReasonId): void {
    // No prototype, since a connection may be called `constructor`.
    const connections = (this.seen.connections ??= Object.create(null) as Record<string, string[]>);
    (connections[connection] ??= []).push(callback);
    const method = `ServiceConnection#${callback}`;
    this.add({ kind: 'callback', lane, label: `${connection}.${callback}`, method }, id, { connection });
  }

  fault(lane: Lane, label: string, method: string | undefined, id: ReasonId, details?: Details): void {
    (this.seen.faults ??= []).push(label);
    this.add({ kind: 'fault', lane, label, method }, id, details);
  }

  noteState(): number {
    const state = this.snapshot();
    const key = JSON.stringify(state);
    if (key !== this.lastState) this.states.push(state);
    this.lastState = key;
    return this.states.length - 1;
  }

  private get seen(): Observation {
    return this.steps.at(-1)!;
  }
}
