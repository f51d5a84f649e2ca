// What follows when the user swipes the app from Recents, once its activities are gone.
import { hasForegroundState, hostedBy, runsInForeground } from '../rank';
import type { ProcessRecord } from '../records';
import type { World } from '../world';
import { bringDownIfUnneeded, clearStarted } from './bring-down';
import { addTaskRemoval, sendStarts } from './bring-up';
import { processDied } from './death';

/** The code has moved between releases. */
function methodsOn(api: number): Record<'cleanUp' | 'spare' | 'kill' | 'killLater', string> {
  if (api < 29) {
    const removal = `${api < 26 ? 'ActivityManagerService' : 'ActivityStackSupervisor'}#cleanUpRemovedTaskLocked`;
    const killLater = 'ActivityManagerService#applyOomAdjLocked';
    return { cleanUp: 'cleanUpRemovedTaskLocked', spare: removal, kill: removal, killLater };
  }
  const supervisor = api < 31 ? 'ActivityStackSupervisor' : 'ActivityTaskSupervisor';
  return {
    cleanUp: 'cleanUpServices',
    spare: `${supervisor}#${api < 34 ? 'cleanUpRemovedTaskLocked' : 'killTaskProcessesIfPossible'}`,
    kill: 'ActivityManagerService.LocalService#killProcessesForRemovedTask',
    killLater: `OomAdjuster#${api < 31 ? 'applyOomAdjLocked' : 'applyOomAdjLSP'}`,
  };
}

/** The kill races with the callbacks that the clean-up sends. Here they win. */
export function cleanUpRemovedTask(world: World): void {
  const { rules, clock, journal } = world;
  const methods = methodsOn(world.api);
  const hasForegroundService = (): boolean => world.ownProcesses.some((it) => it.foregroundService !== 'none');
  const before = hasForegroundService();
  const processes = world.ownProcesses;
  tellService(world, methods.cleanUp);
  const isSpared = { no: false, beforeStops: before, afterStops: hasForegroundService() }[rules.foregroundSparesTask];
  if (isSpared) return world.skip(methods.spare, 'sparedForForeground');
  const { cause } = journal;
  clock.runUntil(clock.now);
  for (const process of processes.filter(({ thread }) => thread)) {
    journal.cause = cause;
    process.waitingToKill = true;
    if (isProtected(world, process)) world.skip(methods.kill, 'killPostponed', { process: process.name });
    else kill(world, process, methods.kill);
  }
}

function tellService(world: World, method: string): void {
  const { record } = world;
  if (!record?.startRequested) return world.skip(method, 'noStartedService');
  if (world.service.stopWithTask) {
    clearStarted(world, record);
    world.decide(method, 'stoppedWithTask');
    return bringDownIfUnneeded(world, record);
  }
  addTaskRemoval(world, record);
  world.decide(method, 'taskRemovalQueued');
  if (record.app) sendStarts(world, record, true);
}

/** Kills each process of a removed task that has lost what protected it. */
export function killWaiting(world: World): void {
  for (const process of world.ownProcesses) {
    if (process.waitingToKill && !isProtected(world, process)) kill(world, process, methodsOn(world.api).killLater);
  }
}

function isProtected(world: World, process: ProcessRecord): boolean {
  if (process.receiving) return true;
  switch (world.rules.killsRemovedTaskBy) {
    case 'schedGroup':
      return runsInForeground(world, process);
    case 'procState':
      return hasForegroundState(world, process);
    case 'procStateAndStarts':
      return hasForegroundState(world, process) || Boolean(hostedBy(world, process)?.startRequested);
  }
}

function kill(world: World, process: ProcessRecord, method: string): void {
  world.decide(method, 'killedWithTask', { process: process.name });
  processDied(world, process, 'killed');
}
