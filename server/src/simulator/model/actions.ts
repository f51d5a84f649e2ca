// What each action of a scenario does.
import type { Details, Lane } from '../run';
import { callerOf, STEP_DEFAULTS, stepLabel, type ScenarioStep } from '../scenario';
import type { Device } from './device';
import { CannotRun } from './journal';
import type { Client } from './process/client';
import type { Looper } from './process/looper';
import { ProcessGone, Thrown } from './records';
import { processDied } from './system/death';
import { wake, type Waker } from './system/origins';
import { install, scheduleJob, stopPackage } from './system/packages';
import { startService } from './system/starting';
import { leaveScreen } from './system/uid';
import type { World } from './world';

type StepOf<Name> = ScenarioStep & { do: Name };
type ClientStep = StepOf<`${string}Service` | 'enqueueWork' | 'scheduleJob'>;

export function perform(device: Device, step: ScenarioStep): void {
  const { world } = device;
  if (!device.isInstalled) throw new CannotRun('notInstalled');
  switch (step.do) {
    case 'startService':
    case 'startForegroundService':
    case 'stopService':
    case 'bindService':
    case 'unbindService':
    case 'enqueueWork':
    case 'scheduleJob':
      return callAsClient(device, step);
    case 'stopSelf':
    case 'startForeground':
    case 'stopForeground':
      return callAsService(device, step);
    case 'finish': {
      const by = step.by ?? STEP_DEFAULTS.by;
      announce(world, step, device.activity(by).main.lane, undefined, { by });
      return device.finish(by);
    }
    case 'background':
      leaveScreen(world);
      return announce(world, step, 'app.main');
    case 'foreground':
      announce(world, step, 'app.main');
      return device.open();
    case 'kill':
    case 'crash':
      return endProcess(device, step);
    case 'removeTask':
    case 'forceStop':
    case 'update':
    case 'reboot':
    case 'install':
      return actAsUser(device, step);
    case 'wait':
      if (step.ms > 0) device.dueBroadcast = undefined;
      return wait(world, step);
  }
}

function actAsUser(device: Device, step: StepOf<'removeTask' | 'forceStop' | 'update' | 'reboot' | 'install'>): void {
  const { world } = device;
  if (step.do === 'removeTask' && !world.hasTask) throw new CannotRun('noTask');
  announce(world, step, 'system');
  switch (step.do) {
    case 'removeTask':
      return device.removeTask();
    case 'forceStop':
      world.isStopped = true;
      world.hasTask = false;
      return stopPackage(world);
    case 'update':
      device.dueBroadcast = 'packageReplaced';
      return stopPackage(world);
    case 'reboot':
      device.dueBroadcast = 'boot';
      return device.reboot();
    case 'install':
      device.isInstalled = install(world);
  }
}

function callAsClient(device: Device, step: ClientStep): void {
  const { world } = device;
  if (step.do === 'startForegroundService' && world.rules.foregroundDeadlineMs === undefined) {
    throw new CannotRun('noStartForegroundService', { api: world.api });
  }
  const { by, from, pendingIntent } = { ...STEP_DEFAULTS, from: undefined, pendingIntent: false, ...step };
  const waker = from === 'activity' ? undefined : from;
  if (waker) {
    requireDue(device, waker);
    if (world.isStopped) return dropForStoppedApp(world, step);
    wake(world, waker);
  }
  if (pendingIntent) return sendPendingIntent(world, step, waker);
  const client = waker ? device.wokenBy(waker) : device.activity(by);
  callThrough(client, step);
  client.process.receiving = false;
}

function requireDue({ dueBroadcast }: Device, waker: Waker): void {
  if (waker === 'boot' && dueBroadcast !== waker) throw new CannotRun('bootNotDue');
  if (waker === 'packageReplaced' && dueBroadcast !== waker) throw new CannotRun('updateNotDue');
}

function dropForStoppedApp(world: World, step: ClientStep): void {
  announce(world, step, 'system', undefined, detailsOf(step));
  world.journal.add({ kind: 'skip', lane: 'system' }, 'packageStopped');
}

function detailsOf(step: ClientStep): Details {
  const { connection, intent } = { ...STEP_DEFAULTS, ...step };
  return { by: callerOf(step), connection, intent };
}

function callThrough(client: Client, step: ClientStep): void {
  const { world } = client.main;
  const { connection, intent: label, implicit } = { ...STEP_DEFAULTS, implicit: false, ...step };
  const intent = { label, implicit };
  requireFree(client.main);
  const method = step.do.endsWith('Service') ? `ContextWrapper#${step.do}` : undefined;
  announce(world, step, client.main.lane, method, detailsOf(step));
  call(client.main, step, () => {
    if (step.do === 'scheduleJob') return void scheduleJob(world);
    if (step.do === 'enqueueWork') return void client.enqueueWork(intent);
    if (step.do === 'unbindService') return void client.unbindService(connection);
    if (step.do === 'bindService') return client.bindService(intent, connection, step.flags ?? ['BIND_AUTO_CREATE']);
    if (step.do === 'stopService') return client.stopService(intent);
    return client.startService(intent, step.do === 'startForegroundService') ? 'component' : null;
  });
}

/** The system makes the call in the app's name, and keeps any failure to itself. */
function sendPendingIntent(world: World, step: ClientStep, origin: Waker | undefined): void {
  const details = detailsOf(step);
  announce(world, step, 'system', 'PendingIntentRecord#sendInner', details);
  try {
    const isForeground = step.do === 'startForegroundService';
    if (startService(world, { settings: {}, origin }, String(details.intent), isForeground)) return;
  } catch (error) {
    if (!(error instanceof Thrown)) throw error;
  }
  world.skip('PendingIntentRecord#sendInner', 'pendingIntentLost');
}

function requireFree({ process, world }: Looper): void {
  if (!process.blockedBy) return;
  const { callback, until } = process.blockedBy;
  throw new CannotRun('mainThreadBusy', { callback, leftMs: until - world.clock.now });
}

function callAsService(device: Device, step: StepOf<'stopSelf' | 'startForeground' | 'stopForeground'>): void {
  const thread = device.threadOf(device.world.serviceProcess);
  const service = thread?.service;
  if (thread) requireFree(thread.main);
  if (!thread || !service) throw new CannotRun('noInstance', { action: step.do });
  announce(device.world, step, thread.main.lane, `Service#${step.do === 'stopSelf' ? 'stopSelfResult' : step.do}`);
  call(thread.main, step, () =>
    step.do === 'stopSelf' ? service.stopSelf(step.startId) : void service.setForeground(step.do),
  );
}

/** Makes a call, and reports what it returns or throws. */
function call(thread: Looper, step: { uncaught?: boolean }, make: () => string | boolean | null | undefined): void {
  const { journal } = thread.world;
  const { cause } = journal;
  const finish = (result: string, why: 'returned' | 'threw'): void => {
    const since = journal.events.slice(cause);
    const askedSystem = since.some(({ lane }) => lane === 'system');
    const setOffWork = why === 'returned' && since.some(({ from }) => from === 'system');
    journal.cause = cause;
    journal.result(result);
    const from = askedSystem ? 'system' : undefined;
    const details = { result: result.replace('throws ', '') };
    journal.add(
      { kind: 'return', from, lane: thread.lane, label: result },
      setOffWork ? 'returnedEarly' : why,
      details,
    );
  };
  try {
    const result = make();
    if (result !== undefined) finish(String(result), 'returned');
  } catch (error) {
    if (error instanceof ProcessGone) return;
    if (!(error instanceof Thrown)) throw error;
    finish(`throws ${error.exception}`, 'threw');
    if (step.uncaught) thread.crash(error.exception);
  }
}

function endProcess(device: Device, step: StepOf<'kill' | 'crash'>): void {
  const { world } = device;
  const main = device.threadOf(world.serviceProcess)?.main;
  announce(world, step, `${world.serviceProcess}.main`);
  if (!main) world.journal.add({ kind: 'skip', lane: 'system' }, 'noProcess');
  else if (step.do === 'crash') main.crash('RuntimeException');
  else processDied(world, main.process, 'killed');
}

function wait(world: World, step: StepOf<'wait'>): void {
  const { journal, clock } = world;
  announce(world, step, 'system', undefined, { waitMs: step.ms });
  const before = journal.events.length;
  clock.runUntil(clock.now + step.ms);
  if (journal.events.length > before) return;
  journal.add({ kind: 'skip', lane: 'system' }, world.record?.restarter ? 'restartNotYetDue' : 'nothingDue');
}

function announce(world: World, step: ScenarioStep, lane: Lane, method?: string, details?: Details): void {
  world.journal.cause = undefined;
  world.journal.add({ kind: 'action', lane, label: stepLabel(step), method }, step.do, details);
}
