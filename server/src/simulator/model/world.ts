import { typesIn } from '../foreground-types';
import type { ReasonId } from '../reason-ids';
import { NEWEST_API, rulesFor, type Rules } from '../releases';
import type { Details, Lane, State } from '../run';
import type { ProcessId } from '../scenario';
import { processesOf, serviceOf, type Scenario, type Service } from '../scenario';
import { Clock, type Task } from './clock';
import { importanceOf } from './importance';
import { Journal } from './journal';
import {
  ProcessRecord,
  type Allowance,
  type ApplicationThread,
  type ConnectionRecord,
  type ServiceRecord,
} from './records';
import { recordState, shortened } from './snapshot';

/** How the system sees the app as a whole. It exists while the app has a process, and begins idle. */
export interface UidRecord {
  idle: boolean;
  /** As of the last ranking. A new record has had none. */
  wasActive?: boolean;
  /** Set while it keeps a rank that came from a process that has died. */
  isStale?: boolean;
  /** Set while the app is in the background and its services are yet to be stopped. */
  idleTimer?: Task;
}

/** The foreground time used by a type that has a budget: Android's TimeLimitedFgsInfo. */
export interface Budget {
  running: number;
  firstStartAt: number;
  lastStartAt: number;
  usedMs: number;
  spentAt?: number;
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
  uid: UidRecord | undefined;
  /** The app's process whose activity the user sees. */
  onScreen: ProcessRecord | undefined;
  hasTask = true;
  /** A force-stopped app gets no broadcast, alarm or notification until it is used again. */
  isStopped = false;
  /** Set while the app is on the temporary allowlist, which outlasts its processes. */
  allowlisted: { until: number; timer: Task } | undefined;
  /** The list that lets it start foreground services, which it leaves with its last process. */
  foregroundAllowlist: { until: number; allowance: Allowance } | undefined;
  budget: Budget | undefined;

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
    const name = processesOf(this.scenario).find((it) => it.id === id)!.name;
    const process = new ProcessRecord(id, name);
    this.processes.set(id, process);
    if (id !== 'other') this.uid ??= { idle: true };
    return process;
  }

  /** The running processes of the service's app. */
  get ownProcesses(): ProcessRecord[] {
    return [...this.processes.values()].filter(({ id }) => id !== 'other');
  }

  /** Whether idleness costs this app anything. */
  get hasBackgroundLimits(): boolean {
    return this.rules.enforces('backgroundLimits') && !this.scenario.ignoresBatteryOptimizations;
  }

  /** An app with no process counts as idle. */
  get isIdle(): boolean {
    return this.hasBackgroundLimits && !this.allowlisted && (this.uid?.idle ?? true);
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
    const waiting = [...this.queues].filter(([, messages]) => messages.size > 0);
    return {
      phase: this.phase(),
      instances: this.instances.count,
      app: this.onScreen ? 'visible' : this.isIdle ? 'idle' : 'background',
      running: [...this.processes.keys()].sort(),
      importance: importanceOf(this),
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

function inSystem(method: string): string {
  return method.includes('#') ? method : `ActiveServices#${method}`;
}
