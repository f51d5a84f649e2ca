import type { ReasonId } from '../../reason-ids';
import type { Details } from '../../run';
import type { ApplicationThread, ProcessRecord, ServiceRecord, StartArgs } from '../records';
import { publishService, unbindFinished } from '../system/binding';
import { startDone } from '../system/starting';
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
    });
  }

  scheduleServiceArgs(token: ServiceRecord, args: StartArgs): void {
    const { startId } = args;
    this.send('scheduleServiceArgs', 'SERVICE_ARGS', 'sentArgs', { startId }, () => {
      const result = this.service!.onStartCommand(args);
      const report = (): void => startDone(this.world, token, { startId, result });
      this.main.callSystem('serviceDoneExecuting', 'callDoneExecuting', report);
    });
  }

  scheduleBindService(token: ServiceRecord, intent: string, rebind: boolean): void {
    this.send('scheduleBindService', 'BIND_SERVICE', rebind ? 'sentRebind' : 'sentBind', { intent }, () => {
      if (rebind) return this.service!.onRebind(intent);
      const binder = this.service!.onBind(intent);
      this.main.callSystem('publishService', 'callPublish', () => publishService(this.world, token, intent, binder));
    });
  }

  scheduleUnbindService(token: ServiceRecord, intent: string): void {
    this.send('scheduleUnbindService', 'UNBIND_SERVICE', 'sentUnbind', { intent }, () => {
      if (!this.service!.onUnbind(intent)) return;
      this.main.callSystem('unbindFinished', 'callUnbindFinished', () => unbindFinished(this.world, token, intent));
    });
  }

  scheduleStopService(): void {
    this.send('scheduleStopService', 'STOP_SERVICE', 'sentStop', {}, () => {
      this.service!.onDestroy();
      this.service = undefined;
    });
  }

  scheduleTimeoutService(token: ServiceRecord, type: string): void {
    const [method, message] =
      type === 'shortService'
        ? ['scheduleTimeoutService', 'TIMEOUT_SERVICE']
        : ['scheduleTimeoutServiceForType', 'TIMEOUT_SERVICE_FOR_TYPE'];
    this.send(method, message, 'sentTimeout', {}, () => {
      // The service asks the system first, in case it stopped while this message waited.
      if (token.timeLimit?.expired) this.service!.onTimeout(type);
    });
  }

  scheduleCrash(exception: string): void {
    this.send('scheduleCrash', 'SCHEDULE_CRASH', 'sentCrash', {}, () =>
      this.main.crash(exception, 'crashedBySystem', 'ActivityThread.H#handleMessage'),
    );
  }

  private send(name: string, message: string, why: ReasonId, details: Details, work: () => void): void {
    this.main.receive({ method: `ActivityThread.ApplicationThread#${name}`, message, why }, details, work);
  }
}
