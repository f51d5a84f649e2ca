import type { ReasonId } from '../../reason-ids';
import type { Details } from '../../run';
import type { SlowCallback } from '../../scenario';
import type { ApplicationThread, ProcessRecord, ServiceRecord, StartArgs } from '../records';
import { publishService, unbindFinished } from '../system/binding';
import { doneExecuting } from '../system/execution';
import { startDone, taskRemovalDone } from '../system/starting';
import type { World } from '../world';
import { Looper } from './looper';
import { ServiceInstance } from './service';

/** The app's side of the framework: it takes the system's orders and runs them on the main thread. */
export class ActivityThread implements ApplicationThread {
  readonly main: Looper;
  service: ServiceInstance | undefined;

  constructor(
    private readonly world: World,
    process: ProcessRecord,
  ) {
    this.main = new Looper(world, process, 'main');
    process.deathRecipients.add(() => {
      if (this.service) world.instances.last = 'died';
    });
  }

  scheduleCreateService(token: ServiceRecord): void {
    this.send('scheduleCreateService', 'CREATE_SERVICE', 'sentCreate', {}, () => {
      this.service = new ServiceInstance(this.main, token);
      this.service.onCreate();
      this.whenReturned('onCreate', token);
    });
  }

  scheduleServiceArgs(token: ServiceRecord, args: StartArgs): void {
    const { startId, taskRemoved } = args;
    this.send('scheduleServiceArgs', 'SERVICE_ARGS', taskRemoved ? 'sentTaskRemoval' : 'sentArgs', { startId }, () => {
      if (taskRemoved) {
        this.service!.onTaskRemoved();
        taskRemovalDone(token, startId);
        return this.done(token);
      }
      const result = this.service!.onStartCommand(args);
      const report = (): void => startDone(this.world, token, { startId, result });
      this.whenReturned('onStartCommand', token, () =>
        this.main.callSystem('serviceDoneExecuting', 'callDoneExecuting', report),
      );
    });
  }

  scheduleBindService(token: ServiceRecord, intent: string, rebind: boolean): void {
    this.send('scheduleBindService', 'BIND_SERVICE', rebind ? 'sentRebind' : 'sentBind', { intent }, () => {
      if (rebind) {
        this.service!.onRebind(intent);
        return this.done(token);
      }
      const binder = this.service!.onBind(intent);
      const publish = (): void => publishService(this.world, token, intent, binder);
      this.whenReturned('onBind', token, () => this.main.callSystem('publishService', 'callPublish', publish));
    });
  }

  scheduleUnbindService(token: ServiceRecord, intent: string): void {
    this.send('scheduleUnbindService', 'UNBIND_SERVICE', 'sentUnbind', { intent }, () => {
      const wantsRebind = this.service!.onUnbind(intent);
      const report = (): void => unbindFinished(this.world, token, intent);
      this.whenReturned('onUnbind', token, () => {
        if (wantsRebind) this.main.callSystem('unbindFinished', 'callUnbindFinished', report);
      });
    });
  }

  scheduleStopService(token: ServiceRecord): void {
    this.send('scheduleStopService', 'STOP_SERVICE', 'sentStop', {}, () => {
      this.service!.onDestroy();
      this.service = undefined;
      this.whenReturned('onDestroy', token);
    });
  }

  scheduleTimeoutService(token: ServiceRecord, type: string): void {
    const [method, message] =
      type === 'shortService'
        ? ['scheduleTimeoutService', 'TIMEOUT_SERVICE']
        : ['scheduleTimeoutServiceForType', 'TIMEOUT_SERVICE_FOR_TYPE'];
    this.send(method, message, 'sentTimeout', {}, () => {
      // The service asks the system first, in case it stopped while this message waited.
      const isDue = type === 'shortService' ? token.shortLimit?.expired : token.foregroundTypes.length > 0;
      if (isDue && token === this.world.record) this.service!.onTimeout(type);
    });
  }

  scheduleCrash(exception: string): void {
    this.send('scheduleCrash', 'SCHEDULE_CRASH', 'sentCrash', {}, () =>
      this.main.crash(exception, 'crashedBySystem', 'ActivityThread.H#handleMessage'),
    );
  }

  /** Answers the system, at once or when a slow callback has taken its time. */
  private whenReturned(callback: SlowCallback, token: ServiceRecord, report?: () => void): void {
    const { journal, service } = this.world;
    const takesMs = service.takesMs[callback];
    const answer = (): void => {
      report?.();
      this.done(token);
    };
    if (!takesMs) return answer();
    const entry = { kind: 'call', lane: this.main.lane, method: `Service#${callback}` } as const;
    journal.add(entry, 'mainThreadHeld', { callback, takesMs });
    this.main.block(callback, takesMs, () => {
      journal.add(entry, 'mainThreadFreed', { callback });
      answer();
    });
  }

  private done(token: ServiceRecord): void {
    doneExecuting(token, this.main.process);
  }

  private send(name: string, message: string, why: ReasonId, details: Details, work: () => void): void {
    this.main.receive({ method: `ActivityThread.ApplicationThread#${name}`, message, why }, details, work);
  }
}
