// startForeground and stopForeground. The order of the checks matters: only the first two leave the deadline running.
import { namedTypes, permissionsFor } from '../../foreground-types';
import type { ReasonId } from '../../reason-ids';
import type { Details } from '../../run';
import { Thrown, type ServiceRecord } from '../records';
import type { World } from '../world';
import { isRefusedForeground, recheckAllowance } from './allowance';
import { dropDeadline } from './deadline';
import { hasShortType, isShortService, spentType, startTimeLimit, stopTimeLimit } from './time-limits';

const METHOD = 'setServiceForegroundLocked';

export function startForeground(world: World, record: ServiceRecord): void {
  if (record !== world.record) return world.skip(METHOD, 'staleToken');
  if (world.rules.enforces('foregroundPermission')) requireOneOf(world, ['FOREGROUND_SERVICE']);
  if (world.rules.hasForegroundTypes) requireDeclaredTypes(world);
  const wasOwed = record.fgRequired;
  if (wasOwed) {
    record.fgRequired = false;
    dropDeadline(record);
  }
  if (hasShortType(world) && !record.startRequested) {
    refuse(world, 'StartForegroundCalledOnStoppedServiceException', 'shortServiceNotStarted');
  }
  recheckAllowance(world, record.app!, record);
  const refused = isRefusedForeground(world, record);
  if (refused && !isShortService(world, record)) {
    refuse(world, 'ForegroundServiceStartNotAllowedException', 'foregroundFromBackground');
  }
  const type = spentType(world);
  if (type) refuse(world, 'ForegroundServiceStartNotAllowedException', 'budgetSpent', { type });
  if (world.rules.enforces('foregroundTypes')) checkTypes(world);

  if (!record.isForeground) record.startForegroundCount++;
  record.isForeground = true;
  world.decide(METHOD, wasOwed ? 'promotedInTime' : 'promoted');
  // A short service that could not start now may call again, but gains no time by it.
  if (refused && record.timeLimit) world.skip(METHOD, 'shortServiceNotExtended');
  else startTimeLimit(world, record);
}

export function stopForeground(world: World, record: ServiceRecord): void {
  if (record !== world.record) return world.skip(METHOD, 'staleToken');
  if (!record.isForeground) return world.skip(METHOD, 'notForeground');
  stopTimeLimit(world, record);
  record.isForeground = false;
  record.allowStartForeground = false;
  world.decide(METHOD, 'demoted');
}

function requireDeclaredTypes(world: World): void {
  const declared = namedTypes(world.service.foregroundServiceType);
  const type = namedTypes(world.service.startForegroundType).find((passed) => !declared.includes(passed));
  if (type) refuse(world, 'IllegalArgumentException', 'typeNotDeclared', { type });
}

function checkTypes(world: World): void {
  const types = world.foregroundTypes;
  if (types.length === 0) refuse(world, 'MissingForegroundServiceTypeException', 'typeMissing');
  for (const group of types.flatMap(permissionsFor)) requireOneOf(world, group);
}

function requireOneOf(world: World, wanted: readonly string[]): void {
  const held = world.scenario.permissions?.map((name) => name.replace(/^android\.permission\./, ''));
  if (!held || wanted.some((name) => held.includes(name))) return;
  refuse(world, 'SecurityException', 'permissionMissing', { permission: wanted.join(' / ') });
}

function refuse(world: World, exception: string, why: ReasonId, details?: Details): never {
  world.decide(METHOD, why, details);
  throw new Thrown(exception);
}
