import type { ProcessRecord } from '../records';
import type { World } from '../world';
import { removeConnections } from './binding';
import { setVisible } from './idle';
import { restartOrGiveUp } from './restart';

/** The system learns that a process is gone, and clears up what it held and hosted. */
export function processDied(world: World, process: ProcessRecord, crashed: boolean): void {
  const hosted = world.record?.app === process ? world.record : undefined;
  if (hosted && crashed) {
    const ranLongEnough = world.clock.now - hosted.restartTime > world.rules.crashCountResetMs;
    hosted.crashCount = ranLongEnough ? 1 : hosted.crashCount + 1;
  }
  process.thread = undefined;
  world.processes.delete(process.id);
  if (process.id === 'app') setVisible(world, false);
  for (const recipient of [...process.deathRecipients]) recipient();

  const hop = { kind: 'hop', from: `${process.id}.main`, lane: 'system', via: 'binder', label: 'binderDied' } as const;
  const method = 'ActivityManagerService.AppDeathRecipient#binderDied';
  world.journal.add({ ...hop, method }, 'deathNoticed', { process: process.name });
  if (hosted) {
    hosted.app = undefined;
    for (const binding of hosted.bindings.values()) {
      Object.assign(binding, { binder: null, requested: false, received: false, hasBound: false });
    }
  }
  world.decide('killServicesLocked', hosted ? 'hostDied' : 'bystanderDied');
  removeConnections(world, ({ client }) => client === process);
  if (hosted && hosted === world.record) restartOrGiveUp(world, hosted);
}
