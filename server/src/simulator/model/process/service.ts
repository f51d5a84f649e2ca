import type { ReasonId } from '../../reason-ids';
import type { Details } from '../../run';
import type { IntentHandling, ScriptedCallback, ServiceCall, StartResult } from '../../scenario';
import { Thrown, type Binder, type ServiceRecord, type StartArgs } from '../records';
import { startForeground, stopForeground } from '../system/foreground';
import { stopSelf } from '../system/starting';
import type { World } from '../world';
import { IntentWorker } from './intent-worker';
import type { Looper } from './looper';

const START_REASONS = ['onStartCommand', 'onStartRedelivered', 'onStartRetried', 'onStartRetried'] as const;

/** One object of the app's service class, which behaves as the scenario says. */
export class ServiceInstance {
  private readonly world: World;
  private readonly binder: Binder;
  private readonly worker: IntentWorker | undefined;
  private lastStartId: number | undefined;

  constructor(
    private readonly main: Looper,
    private readonly token: ServiceRecord,
  ) {
    this.world = main.world;
    this.binder = { host: main.process };
    if (this.world.service.base === 'IntentService') this.worker = new IntentWorker(main);
  }

  onCreate(): void {
    const { instances } = this.world;
    instances.last = 'created';
    this.enter('onCreate', ++instances.count > 1 ? 'onCreateAgain' : 'onCreate', { count: instances.count });
    this.makeCalls('onCreate');
  }

  onStartCommand({ intent, flags, startId }: StartArgs): StartResult {
    this.lastStartId = startId;
    const why = intent === null ? 'onStartWithNull' : START_REASONS[flags]!;
    this.enter(`onStartCommand(${intent}, ${flags}, ${startId})`, why, { startId });
    if (intent === null && this.world.service.nullIntent === 'crash') {
      throw new Thrown('NullPointerException', 'nullIntentUsed');
    }
    const { intents, calls, onStartCommand } = this.world.service;
    const handling: IntentHandling = Object.hasOwn(intents, String(intent)) ? intents[String(intent)]! : {};
    for (const call of handling.calls ?? calls.onStartCommand ?? []) {
      this.call(call, 'calledInCallback', this.main, startId, 'onStartCommand');
    }
    this.worker?.enqueue(intent, {
      begin: (thread) => this.makeCalls('onHandleIntent', thread, startId),
      end: (thread) => this.call('stopSelf(startId)', 'workDone', thread, startId),
    });
    return handling.returns ?? onStartCommand;
  }

  onTaskRemoved(): void {
    this.enter('onTaskRemoved', 'onTaskRemoved');
    this.makeCalls('onTaskRemoved');
  }

  onBind(intent: string): Binder | null {
    const hasBinder = this.world.service.onBind === 'binder';
    this.enter(`onBind(${intent})`, hasBinder ? 'onBind' : 'onBindNull', { intent });
    this.makeCalls('onBind');
    return hasBinder ? this.binder : null;
  }

  onRebind(intent: string): void {
    this.enter(`onRebind(${intent})`, 'onRebind', { intent });
  }

  onUnbind(intent: string): boolean {
    const wantsRebind = this.world.service.onUnbind;
    this.enter(`onUnbind(${intent})`, wantsRebind ? 'onUnbindTrue' : 'onUnbindFalse', { intent });
    this.makeCalls('onUnbind');
    return wantsRebind;
  }

  onTimeout(type: string): void {
    this.enter('onTimeout', 'onTimeout', { type });
    this.makeCalls('onTimeout');
  }

  onDestroy(): void {
    this.world.instances.last = 'destroyed';
    const dropped = this.worker?.quit() ?? 0;
    this.enter('onDestroy', dropped > 0 ? 'onDestroyDroppingWork' : 'onDestroy', { count: dropped });
  }

  stopSelf(startId: number | undefined, thread = this.main): boolean {
    return thread.callSystem('stopServiceToken', 'callStopToken', () => stopSelf(this.world, this.token, startId));
  }

  setForeground(call: 'startForeground' | 'stopForeground', thread = this.main): void {
    const change = call === 'startForeground' ? startForeground : stopForeground;
    thread.callSystem('setServiceForeground', 'callSetForeground', () => change(this.world, this.token));
  }

  private enter(label: string, why: ReasonId, details?: Details): void {
    const method = `Service#${label.replace(/\(.*/s, '')}`;
    this.world.journal.serviceCallback({ kind: 'callback', lane: this.main.lane, label, method }, why, details);
  }

  private makeCalls(callback: ScriptedCallback, thread = this.main, startId = this.lastStartId): void {
    for (const call of this.world.service.calls[callback] ?? []) {
      this.call(call, 'calledInCallback', thread, startId, callback);
    }
  }

  private call(call: ServiceCall, why: ReasonId, thread: Looper, startId: number | undefined, callback = ''): void {
    if (call === 'throw') throw new Thrown('RuntimeException');
    const name = call === 'stopSelf(startId)' ? 'stopSelf' : call;
    const id = call === name ? undefined : startId;
    const entry = {
      kind: 'call',
      lane: thread.lane,
      label: `${name}(${id ?? ''})`,
      method: `Service#${name}`,
    } as const;
    this.world.journal.add(entry, why, { call: name, callback });
    if (name === 'stopSelf') this.stopSelf(id, thread);
    else this.setForeground(name, thread);
  }
}
