import { ServiceRecord, Thrown, type ProcessRecord } from '../records';
import type { World } from '../world';

/** Finds the service's record, making one if asked. The record stays even when the caller is then refused. */
export function retrieveService(world: World, caller: ProcessRecord, create: boolean): ServiceRecord | undefined {
  const { declared, enabled, exported, permission } = world.service;
  if (!declared || !enabled) {
    world.skip('retrieveServiceLocked', declared ? 'disabled' : 'undeclared');
    return undefined;
  }
  if (create) world.record ??= new ServiceRecord(world.clock.now);
  if (!world.record) {
    world.skip('retrieveServiceLocked', 'noRecord');
    return undefined;
  }
  if (caller.id === 'other' && (!exported || permission !== undefined)) {
    if (exported) world.decide('retrieveServiceLocked', 'lacksPermission', { permission: permission! });
    else world.decide('retrieveServiceLocked', 'notExported');
    throw new Thrown('SecurityException');
  }
  return world.record;
}
