// What system_server remembers, under the names that Android gives it.
import type { ReasonId } from '../reason-ids';
import type { BindFlag, ClientSettings, Origin, ProcessId, StartResult } from '../scenario';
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
  readonly connections = new Connections();
  /** When it was last started, created or bound with BIND_AUTO_CREATE. */
  lastActivity = 0;

  /** Calls sent to its process that have not been answered, and when the latest was sent. */
  executeNesting = 0;
  executingStart = 0;
  executeFg = false;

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
  /** The types that it is in the foreground with. */
  foregroundTypes: string[] = [];
  /** Why it may enter the foreground, if it may. */
  allowance: Allowance | undefined;
  allowanceCheckedAt = 0;
  allowWhileInUse = false;
  shortLimit: ShortLimit | undefined;
  budgetTimer: Task | undefined;

  constructor(
    readonly createdAt: number,
    /** Whether the call that made it came from the foreground. A restart clears it. */
    public createdFromFg: boolean,
  ) {}

  /** The connections that keep it alive. */
  creatingConnections(): ConnectionRecord[] {
    return [...this.connections].filter(({ flags }) => flags.includes('BIND_AUTO_CREATE'));
  }

  isNeeded(): boolean {
    return this.startRequested || this.creatingConnections().length > 0;
  }
}

/** A record's connections, also grouped by client and flags so that ranking does not walk them all. */
export class Connections extends Set<ConnectionRecord> {
  private readonly kinds = new Map<string, Set<ConnectionRecord>>();

  override add(connection: ConnectionRecord): this {
    const kind = kindOf(connection);
    this.kinds.set(kind, (this.kinds.get(kind) ?? new Set<ConnectionRecord>()).add(connection));
    return super.add(connection);
  }

  override delete(connection: ConnectionRecord): boolean {
    this.kinds.get(kindOf(connection))?.delete(connection);
    return super.delete(connection);
  }

  oneOfEachKind(): ConnectionRecord[] {
    return [...this.kinds.values()].flatMap((alike) => alike.values().next().value ?? []);
  }
}

function kindOf({ conn, flags }: ConnectionRecord): string {
  return [conn.client.id, ...flags].join();
}

export type Allowance = 'boot' | 'granted';

export interface StartItem {
  readonly id: number;
  readonly intent: string | null;
  /** True for the item that becomes onTaskRemoved. */
  readonly taskRemoved: boolean;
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

/** The clock on a short service. */
export interface ShortLimit {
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

  hasActivities = false;
  hasShownUi = false;
  /** When its activity last left the screen. */
  leftScreenAt = -Infinity;
  /** Set while a receiver of it runs. */
  receiving = false;
  /** As of the last time the system looked, which it does not do at every change. */
  foregroundService: 'none' | 'short' | 'full' = 'none';
  /** Its task was removed, so it dies as soon as nothing protects it. */
  waitingToKill = false;

  /** The services that owe an answer, and whether a caller in the foreground waits for one. */
  readonly executing = new Set<ServiceRecord>();
  execServicesFg = false;
  executionTimer: Task | undefined;
  /** The slow callback that holds its main thread. */
  blockedBy: { callback: string; until: number } | undefined;

  constructor(
    readonly id: ProcessId,
    readonly name: string,
  ) {}
}

/** Whoever asks the system for the service. */
export interface Caller {
  /** Absent when the system sends one of the app's PendingIntents. */
  readonly process?: ProcessRecord;
  readonly settings: ClientSettings;
  readonly origin?: Origin;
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
  taskRemoved: boolean;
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

/** Unwinds the app's code when its process is killed in the middle of a call. */
export class ProcessGone extends Error {}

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
