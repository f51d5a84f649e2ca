// What system_server remembers, under the names that Android gives it.
import type { ReasonId } from '../reason-ids';
import type { ProcessId } from '../run';
import type { BindFlag, StartResult } from '../scenario';
import type { Task } from './clock';

export class ServiceRecord {
  /** The process that hosts it, from the moment the system asks for an instance. */
  app: ProcessRecord | undefined;
  /** Whether it waits for its process to attach. */
  pending = false;

  startRequested = false;
  /** Whether a restart should call onStartCommand even with no intent to deliver. */
  callStart = false;
  stopIfKilled = false;
  lastStartId = 0;
  pendingStarts: StartItem[] = [];
  deliveredStarts: StartItem[] = [];

  readonly bindings = new Map<string, IntentBindRecord>();
  readonly connections = new Set<ConnectionRecord>();

  /** Set while a restart is scheduled. */
  restarter: Task | undefined;
  restartDelay = 0;
  restartTime = 0;
  crashCount = 0;

  isForeground = false;
  /** Whether it owes a startForeground call, and whether a deadline for that was set. */
  fgRequired = false;
  fgWaiting = false;
  deadline: Task | undefined;
  startForegroundCount = 0;
  allowStartForeground = false;
  allowanceCheckedAt = 0;
  timeLimit: TimeLimit | undefined;

  constructor(readonly createdAt: number) {}

  /** The connections that keep it alive. */
  creatingConnections(): ConnectionRecord[] {
    return [...this.connections].filter(({ flags }) => flags.includes('BIND_AUTO_CREATE'));
  }

  isNeeded(): boolean {
    return this.startRequested || this.creatingConnections().length > 0;
  }
}

export interface StartItem {
  readonly id: number;
  readonly intent: string | null;
  deliveredTime: number;
  /** Deliveries that have not returned. */
  deliveryCount: number;
  /** Deliveries that returned START_REDELIVER_INTENT. */
  doneExecutingCount: number;
}

/** One for each distinct intent that clients bind with. */
export class IntentBindRecord {
  readonly connections = new Set<ConnectionRecord>();
  binder: Binder | null = null;
  requested = false;
  received = false;
  hasBound = false;
  doRebind = false;

  constructor(readonly intent: string) {}
}

/** One for each bindService call. */
export interface ConnectionRecord {
  readonly service: ServiceRecord;
  readonly binding: IntentBindRecord;
  readonly conn: ServiceConnection;
  readonly flags: readonly BindFlag[];
  serviceDead: boolean;
}

/** The clock on a foreground service whose type limits its time. */
export interface TimeLimit {
  readonly type: string;
  readonly timers: Task[];
  expired: boolean;
  demoted: boolean;
}

/** One life of a process. */
export class ProcessRecord {
  /** Set from when it attaches until it dies. */
  thread: ApplicationThread | undefined;
  /** Told when it dies, as Binder tells those who link to its death. */
  readonly deathRecipients = new Set<() => void>();

  constructor(
    readonly id: ProcessId,
    readonly name: string,
  ) {}
}

export interface Binder {
  readonly host: ProcessRecord;
}

/** The system's way into an app's process. Every call is one-way. */
export interface ApplicationThread {
  scheduleCreateService(token: ServiceRecord): void;
  scheduleServiceArgs(token: ServiceRecord, args: StartArgs): void;
  scheduleBindService(token: ServiceRecord, intent: string, rebind: boolean): void;
  scheduleUnbindService(token: ServiceRecord, intent: string): void;
  scheduleStopService(token: ServiceRecord): void;
  scheduleTimeoutService(token: ServiceRecord, type: string): void;
  scheduleCrash(exception: string): void;
}

export interface StartArgs {
  intent: string | null;
  flags: number;
  startId: number;
}

export interface StartOutcome {
  startId: number;
  result: StartResult;
}

/** The system's way to one of a client's connections. */
export interface ServiceConnection {
  readonly name: string;
  readonly client: ProcessRecord;
  /** The activity that made it. */
  readonly activity: object;
  connected(binder: Binder | null, dead: boolean): void;
}

/** A Java exception on its way to the app's code. */
export class Thrown extends Error {
  constructor(
    readonly exception: string,
    /** How to explain the crash, if nobody catches it. */
    readonly why?: ReasonId,
  ) {
    super(exception);
  }
}
