import type { BindFlag, ClientSettings, Origin } from '../../scenario';
import { Thrown, type Caller, type ProcessRecord } from '../records';
import { bindService, removeConnections } from '../system/binding';
import { scheduleJob } from '../system/packages';
import { startService, stopService } from '../system/starting';
import type { World } from '../world';
import { ServiceDispatcher } from './dispatcher';
import type { Looper } from './looper';

export interface Intent {
  label: string;
  implicit: boolean;
}

/** An activity or a receiver, with what its Context does in its own process before and after asking the system. */
export class Client implements Caller {
  readonly process: ProcessRecord;
  private readonly world: World;
  private readonly dispatchers = new Map<string, ServiceDispatcher>();

  constructor(
    readonly main: Looper,
    readonly settings: ClientSettings,
    /** What woke it, when it is not an activity. */
    readonly origin?: Origin,
  ) {
    this.process = main.process;
    this.world = main.world;
  }

  startService(intent: Intent, foreground: boolean): boolean {
    this.validate(intent);
    const start = (): boolean => startService(this.world, this, intent.label, foreground);
    return this.main.callSystem('startService', 'callStart', start);
  }

  stopService(intent: Intent): boolean {
    this.validate(intent);
    return this.main.callSystem('stopService', 'callStop', () => stopService(this.world, this));
  }

  /** JobIntentService starts the service where there is no better way, and otherwise schedules a job. */
  enqueueWork(intent: Intent): void {
    if (this.world.rules.hasJobIntents) scheduleJob(this.world);
    else this.startService(intent, false);
  }

  /** The connection is registered first, so it must be unbound even when the bind fails. */
  bindService(intent: Intent, connection: string, flags: BindFlag[]): boolean {
    if (this.process.receiving) {
      const entry = {
        kind: 'decision',
        lane: this.main.lane,
        method: 'ReceiverRestrictedContext#bindService',
      } as const;
      this.world.journal.add(entry, 'receiverMayNotBind');
      throw new Thrown('ReceiverCallNotAllowedException');
    }
    const dispatcher = this.dispatchers.get(connection) ?? new ServiceDispatcher(connection, this, this.main);
    this.dispatchers.set(connection, dispatcher);
    this.validate(intent);
    const bind = (): boolean => bindService(this.world, this, dispatcher, intent.label, flags);
    return this.main.callSystem('bindService', 'callBind', bind);
  }

  unbindService(connection: string): void {
    const dispatcher = this.dispatchers.get(connection);
    if (!dispatcher) {
      const entry = { kind: 'decision', lane: this.main.lane, method: 'LoadedApk#forgetServiceDispatcher' } as const;
      this.world.journal.add(entry, 'notRegistered', { connection });
      throw new Thrown('IllegalArgumentException');
    }
    this.dispatchers.delete(connection);
    dispatcher.forget();
    this.main.callSystem('unbindService', 'callUnbind', () => {
      const found = removeConnections(this.world, (conn) => conn === dispatcher);
      if (!found) this.world.skip('unbindServiceLocked', 'unknownConnection', { connection });
    });
  }

  /** The system drops the activity's connections at once; the app finds the leaks when its clean-up runs. */
  finish(): void {
    const take = this.main.hold('CLEAN_UP_CONTEXT');
    this.main.after(0, () => {
      take();
      this.reportLeaks();
    });
    removeConnections(this.world, ({ activity }) => activity === this);
  }

  private reportLeaks(): void {
    const { journal } = this.world;
    const method = 'LoadedApk#removeContextRegistrations';
    if (this.dispatchers.size === 0) journal.add({ kind: 'skip', lane: this.main.lane, method }, 'nothingLeaked');
    for (const [connection, dispatcher] of this.dispatchers) {
      dispatcher.forget();
      journal.fault(this.main.lane, `leak ${connection}`, method, 'leaked', { connection });
    }
  }

  private validate({ implicit }: Intent): void {
    if (!implicit || !this.world.rules.enforces('explicitIntents')) return;
    const entry = { kind: 'decision', lane: this.main.lane, method: 'ContextImpl#validateServiceIntent' } as const;
    this.world.journal.add(entry, 'implicitIntent');
    throw new Thrown('IllegalArgumentException');
  }
}
