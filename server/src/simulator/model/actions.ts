// What each action of a scenario does.
import type { Details, Lane } from '../run';
import { STEP_DEFAULTS, stepLabel, type ScenarioStep } from '../scenario';
import type { Device } from './device';
import { CannotRun } from './journal';
import type { Looper } from './process/looper';
import { Thrown } from './records';
import { processDied } from './system/death';
import { setVisible } from './system/idle';
import type { World } from './world';

type StepOf<Name> = ScenarioStep & { do: Name };

export function perform(device: Device, step: ScenarioStep): void {
  const { world } = device;
  switch (step.do) {
    case 'startService':
    case 'startForegroundService':
    case 'stopService':
    case 'bindService':
    case 'unbindService':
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
    case 'foreground':
      setVisible(world, step.do === 'foreground');
      announce(world, step, 'app.main');
      return step.do === 'foreground' ? device.reopenIfDead() : undefined;
    case 'kill':
    case 'crash':
      return endProcess(device, step);
    case 'wait':
      return wait(world, step);
  }
}

function callAsClient(device: Device, step: StepOf<`${string}Service`>): void {
  const { world } = device;
  if (step.do === 'startForegroundService' && world.rules.foregroundDeadlineMs === undefined) {
    throw new CannotRun('noStartForegroundService', { api: world.api });
  }
  const given = { ...STEP_DEFAULTS, implicit: false, ...step };
  const { by, connection } = given;
  const intent = { label: given.intent, implicit: given.implicit };
  const activity = device.activity(by);
  announce(world, step, activity.main.lane, `ContextWrapper#${step.do}`, { by, connection, intent: intent.label });
  call(activity.main, step, () => {
    if (step.do === 'unbindService') return void activity.unbindService(connection);
    if (step.do === 'bindService') return activity.bindService(intent, connection, step.flags ?? ['BIND_AUTO_CREATE']);
    if (step.do === 'stopService') return activity.stopService(intent);
    return activity.startService(intent, step.do === 'startForegroundService') ? 'component' : null;
  });
}

function callAsService(device: Device, step: StepOf<'stopSelf' | 'startForeground' | 'stopForeground'>): void {
  const thread = device.threadOf(device.world.serviceProcess);
  const service = thread?.service;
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
  else processDied(world, main.process, false);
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
