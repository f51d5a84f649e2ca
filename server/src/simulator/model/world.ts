import { typesIn } from '../foreground-types';
import type { ReasonId } from '../reason-ids';
import { NEWEST_API, rulesFor, type Rules } from '../releases';
import type { Details, Lane, ProcessId, State } from '../run';
import { serviceOf, type Scenario, type Service } from '../scenario';
import { Clock, type Task } from './clock';
import { Journal } from './journal';
import { ProcessRecord, type ApplicationThread, type ConnectionRecord, type ServiceRecord } from './records';
import { recordState, shortened } from './snapshot';

/** How the system sees the app as a whole. */
export interface UidRecord {
  visible: boolean;
  lastVisibleAt: number;
  idle: boolean;
  /** Set while the app is in the background and not yet idle. */
  idleTimer?: Task;
  /** Set while a process launched for startForegroundService is excused from the background limits. */
  allowlisted?: Task;
  /** The day's foreground time, for a type that has a budget. */
  budget?: { since: number; usedMs: number; runningSince?: number; spentAt?: number };
}

export interface Hooks {
  /** Gives a new process its main thread. */
  boot: (process: ProcessRecord) => ApplicationThread;
  /** Runs after each piece of work, as Android ranks its processes anew after any change. */
  afterWork: () => void;
}

/** One device with one service on it: the state that every part of the model shares. */
export class World {
  readonly api: number;
  readonly targetSdk: number;
  readonly rules: Rules;
  readonly service: Service;
  readonly clock = new Clock();
  readonly journal = new Journal(
    () => this.clock.now,
    () => this.snapshot(),
  );

  /** The record that look-ups find. Older ones live on in the connections and instances that hold them. */
  record: ServiceRecord | undefined;
  readonly connections = new Set<ConnectionRecord>();
  readonly processes = new Map<ProcessId, ProcessRecord>();
  readonly uid: UidRecord = { visible: true, lastVisibleAt: 0, idle: false };

  /** The messages waiting on each thread, for display. */
  readonly queues = new Map<Lane, Set<{ label: string }>>();
  readonly instances = { count: 0, last: 'none' as 'none' | 'created' | 'destroyed' | 'died' };

  constructor(
    readonly scenario: Scenario,
    readonly hooks: Hooks,
  ) {
    this.api = scenario.api ?? NEWEST_API;
    this.targetSdk = scenario.targetSdk ?? this.api;
    this.rules = rulesFor(this.api, this.targetSdk);
    this.service = serviceOf(scenario);
  }

  get serviceProcess(): ProcessId {
    return this.service.process === undefined ? 'app' : 'remote';
  }

  /** The types that the service runs in the foreground with. */
  get foregroundTypes(): string[] {
    return typesIn(this.service.startForegroundType ?? this.service.foregroundServiceType);
  }

  newProcess(id: ProcessId): ProcessRecord {
    const process = new ProcessRecord(id, processName(id, this.service.process));
    this.processes.set(id, process);
    return process;
  }

  /** Runs work later, as a consequence of the latest event. */
  after(delayMs: number, work: () => void): Task {
    const { cause } = this.journal;
    return this.clock.after(delayMs, () => {
      this.journal.cause = cause;
      work();
      this.hooks.afterWork();
    });
  }

  /** Records what a method of ActiveServices does. */
  decide(method: string, id: ReasonId, details?: Details): void {
    this.journal.add({ kind: 'decision', lane: 'system', method: inSystem(method) }, id, details);
  }

  /** Records why a method of ActiveServices does nothing. */
  skip(method: string, id: ReasonId, details?: Details): void {
    this.journal.add({ kind: 'skip', lane: 'system', method: inSystem(method) }, id, details);
  }

  private snapshot(): State {
    const { visible, idle } = this.uid;
    const waiting = [...this.queues].filter(([, messages]) => messages.size > 0);
    return {
      phase: this.phase(),
      instances: this.instances.count,
      app: visible ? 'visible' : idle ? 'idle' : 'background',
      running: [...this.processes.keys()].sort(),
      record: this.record && recordState(this.record),
      queues: Object.fromEntries(waiting.map(([lane, messages]) => [lane, shortened(messages, (it) => it.label)])),
    };
  }

  private phase(): State['phase'] {
    if (this.instances.last !== 'died') return this.instances.last;
    const { restarter, pending, app } = this.record ?? {};
    return restarter || pending || app ? 'restarting' : 'down';
  }
}

export function processName(id: ProcessId, declared = ''): string {
  if (id === 'remote') return declared.startsWith(':') ? `app${declared}` : declared;
  return id === 'app' ? 'app' : 'other.app';
}

function inSystem(method: string): string {
  return method.includes('#') ? method : `ActiveServices#${method}`;
}
