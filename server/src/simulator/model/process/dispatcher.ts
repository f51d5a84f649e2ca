import type { ReasonId } from '../../reason-ids';
import type { ClientSettings } from '../../scenario';
import { Thrown, type Binder, type ProcessRecord, type ServiceConnection } from '../records';
import type { Delivery, Looper } from './looper';

const DISPATCHER = 'LoadedApk.ServiceDispatcher';
const CONNECTED = {
  method: `${DISPATCHER}.InnerConnection#connected`,
  message: 'RunConnection',
  handler: `${DISPATCHER}.RunConnection#run`,
};

/** Stands between the system and one of the app's ServiceConnection objects, and decides what that hears. */
export class ServiceDispatcher implements ServiceConnection {
  readonly client: ProcessRecord;
  private active: Binder | undefined;
  private forgotten = false;

  constructor(
    readonly name: string,
    readonly activity: { readonly settings: ClientSettings },
    private readonly main: Looper,
  ) {
    this.client = main.process;
  }

  connected(binder: Binder | null, dead: boolean): void {
    const delivery: Delivery = { ...CONNECTED, why: dead ? 'sentDead' : 'sentBinder' };
    if (this.client.thread) this.main.receive(delivery, { connection: this.name }, () => this.connect(binder, dead));
  }

  forget(): void {
    this.forgotten = true;
    this.hold(undefined);
  }

  private connect(binder: Binder | null, dead: boolean): void {
    const { rules } = this.main.world;
    if (this.forgotten) return this.stayQuiet('connectionForgotten');
    if (binder === this.active) return this.stayQuiet('sameBinder');
    if (binder && !binder.host.thread) return this.stayQuiet('binderAlreadyDead');

    const wasConnected = this.active !== undefined;
    this.hold(binder ?? undefined);
    if (wasConnected) this.tell('onServiceDisconnected', 'disconnectedByStop');
    if (binder) {
      this.tell('onServiceConnected', binder.host === this.client ? 'connectedLocally' : 'connectedRemotely');
      if (this.activity.settings.castsBinder && binder.host !== this.client)
        throw new Thrown('ClassCastException', 'proxyCast');
    } else if (dead && rules.hasBindingDied) {
      this.tell('onBindingDied', 'onBindingDied');
      if (rules.nullBindingFollowsDeath) this.tell('onNullBinding', 'nullBindingAfterDeath');
    } else if (rules.hasNullBinding) {
      this.tell('onNullBinding', 'onNullBinding');
    } else if (!wasConnected) {
      this.stayQuiet('noCallbackYet');
    }
  }

  private hold(binder: Binder | undefined): void {
    this.active?.host.deathRecipients.delete(this.binderDied);
    this.active = binder;
    binder?.host.deathRecipients.add(this.binderDied);
  }

  /** The Binder driver brings this news, not system_server. */
  private readonly binderDied = (): void => {
    const binder = this.active;
    if (!binder || !this.client.thread) return;
    const delivery: Delivery = {
      ...CONNECTED,
      from: `${binder.host.id}.main`,
      method: `${DISPATCHER}.DeathMonitor#binderDied`,
      why: 'sentDeath',
    };
    const checksLate = !this.main.world.rules.reportsDeathAfterUnbind;
    if (!checksLate) this.hold(undefined);
    this.main.receive(delivery, { connection: this.name }, () => {
      if (checksLate && this.active !== binder) return this.stayQuiet('deathIsOldNews', 'doDeath');
      if (checksLate) this.hold(undefined);
      this.tell('onServiceDisconnected', this.forgotten ? 'disconnectedAfterUnbind' : 'disconnectedByDeath');
    });
  };

  private tell(callback: string, why: ReasonId): void {
    this.main.world.journal.connectionCallback(this.main.lane, this.name, callback, why);
  }

  private stayQuiet(why: ReasonId, method = 'doConnected'): void {
    const entry = { kind: 'skip', lane: this.main.lane, method: `${DISPATCHER}#${method}` } as const;
    this.main.world.journal.add(entry, why, { connection: this.name });
  }
}
