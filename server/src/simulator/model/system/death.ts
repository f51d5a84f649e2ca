import type { ProcessRecord } from '../records';
import type { World } from '../world';
import { removeConnections } from './binding';
import { restartOrGiveUp } from './restart';
import { forgetUidIfEmpty, keepStaleRank, leaveScreen } from './uid';

/** The system learns that a process is gone, and clears up what it held and hosted. */
export function processDied(world: World, process: ProcessRecord, how: 'killed' | 'crashed' | 'stopped'): void {
  const hosted = world.record?.app === process ? world.record : undefined;
  if (hosted && how === 'crashed') {
    const ranLongEnough = world.clock.now - hosted.restartTime > world.rules.crashCountResetMs;
    hosted.crashCount = ranLongEnough ? 1 : hosted.crashCount + 1;
  }
  process.thread = undefined;
  world.processes.delete(process.id);
  process.executionTimer?.cancel();
  if (world.onScreen === process) leaveScreen(world);
  forgetUidIfEmpty(world);
  for (const recipient of [...process.deathRecipients]) recipient();

  const hop = { kind: 'hop', from: `${process.id}.main`, lane: 'system', via: 'binder', label: 'binderDied' } as const;
  const method = 'ActivityManagerService.AppDeathRecipient#binderDied';
  world.journal.add({ ...hop, method }, 'deathNoticed', { process: process.name });
  if (hosted) {
    hosted.app = undefined;
    hosted.executeNesting = 0;
    for (const binding of hosted.bindings.values()) {
      Object.assign(binding, { binder: null, requested: false, received: false, hasBound: false });
    }
  }
  world.decide('killServicesLocked', hosted ? 'hostDied' : 'bystanderDied');
  const wasClient = removeConnections(world, ({ client }) => client === process);
  const ranksHost = wasClient && world.record?.app !== undefined;
  if (!world.rules.ranksAfterDeath && !ranksHost && how !== 'stopped') keepStaleRank(world);
  if (hosted && hosted === world.record && how !== 'stopped') restartOrGiveUp(world, hosted);
}
