// startForeground and stopForeground. The order of the checks matters: only the first two leave the deadline running.
import { BOOT_TYPES, holds, namedTypes, permissionsOn, WHILE_IN_USE_TYPES } from '../../foreground-types';
import type { ReasonId } from '../../reason-ids';
import type { Details } from '../../run';
import { noteForeground } from '../rank';
import { Thrown, type ServiceRecord } from '../records';
import type { World } from '../world';
import { isRefusedForeground, recheckAllowance, resetAllowance } from './allowance';
import { budgetedType, isBudgetSpent, startBudget, stopBudget } from './budget';
import { dropDeadline } from './deadline';
import { isShortService, startShortLimit, stopShortLimit } from './short-service';
import { updateUid } from './uid';

const METHOD = 'setServiceForegroundLocked';
const NOT_ALLOWED = 'ForegroundServiceStartNotAllowedException';

export function startForeground(world: World, record: ServiceRecord): void {
  if (record !== world.record) return world.skip(METHOD, 'staleToken');
  const { rules } = world;
  if (rules.enforces('foregroundPermission')) requireOneOf(world, ['FOREGROUND_SERVICE']);
  if (rules.hasForegroundTypes) requireDeclaredTypes(world);
  const wasOwed = record.fgRequired;
  if (wasOwed) {
    record.fgRequired = false;
    dropDeadline(record);
  }
  const types = world.foregroundTypes.filter((type) => type !== 'shortService' || rules.hasShortService);
  const mayExtend = checkTiming(world, record, types);
  if (rules.enforces('foregroundTypes')) checkTypes(world, record, types);

  const previousTypes = record.foregroundTypes;
  if (!record.isForeground) record.startForegroundCount++;
  record.isForeground = true;
  record.foregroundTypes = types;
  rankAnew(world, record);
  world.decide(METHOD, wasOwed ? 'promotedInTime' : 'promoted');
  const type = typeNotInUse(record, types);
  if (type && rules.withholdsWhileInUse) world.skip(METHOD, 'accessWithheld', { type });
  if (!isShortService(record)) startBudget(world, record, previousTypes);
  else if (mayExtend || !record.shortLimit) startShortLimit(world, record);
  else world.skip(METHOD, 'shortServiceNotExtended');
}

export function stopForeground(world: World, record: ServiceRecord): void {
  if (record !== world.record) return world.skip(METHOD, 'staleToken');
  if (!record.isForeground) return world.skip(METHOD, 'notForeground');
  stopShortLimit(record);
  stopBudget(world, record);
  record.isForeground = false;
  record.foregroundTypes = [];
  resetAllowance(record);
  rankAnew(world, record);
  world.decide(METHOD, 'demoted');
}

function rankAnew(world: World, record: ServiceRecord): void {
  noteForeground(record);
  updateUid(world);
}

/** Refuses a call that comes at the wrong moment. False for a running short service that is let off, but gains no time. */
function checkTiming(world: World, record: ServiceRecord, types: string[]): boolean {
  const isFromBoot = record.allowance === 'boot' && world.rules.enforces('bootTypes');
  if (isFromBoot && !types.some((type) => BOOT_TYPES.includes(type))) {
    refuse(world, NOT_ALLOWED, 'typeNotAllowedAtBoot', { type: types.join('|') || 'none' });
  }
  if (types[0] === 'shortService' && !record.startRequested) {
    refuse(world, 'StartForegroundCalledOnStoppedServiceException', 'shortServiceNotStarted');
  }
  const type = budgetedType(world, types);
  recheckAllowance(world, record, isShortService(record) || type !== undefined);
  if (!isRefusedForeground(world, record)) {
    if (type && isBudgetSpent(world, record.app!)) refuse(world, NOT_ALLOWED, 'budgetSpent', { type });
    return true;
  }
  if (isShortService(record)) return false;
  rankAnew(world, record);
  refuse(world, NOT_ALLOWED, 'foregroundFromBackground');
}

function requireDeclaredTypes(world: World): void {
  const declared = namedTypes(world.service.foregroundServiceType);
  const type = namedTypes(world.service.startForegroundType).find((passed) => !declared.includes(passed));
  if (type) refuse(world, 'IllegalArgumentException', 'typeNotDeclared', { type });
}

function checkTypes(world: World, record: ServiceRecord, types: string[]): void {
  const { api, rules, service } = world;
  if (service.startForegroundType === 'none') refuse(world, 'InvalidForegroundServiceTypeException', 'typeNone');
  if (types.length === 0) refuse(world, 'MissingForegroundServiceTypeException', 'typeMissing');
  if (types.includes('mediaProcessing') && !rules.hasMediaProcessing && !types.includes('specialUse')) {
    refuse(world, 'InvalidForegroundServiceTypeException', 'typeUnknown', { type: 'mediaProcessing', api });
  }
  for (const group of types.flatMap((type) => permissionsOn(api, rules, type))) requireOneOf(world, group);
  const type = typeNotInUse(record, types);
  if (type) refuse(world, 'SecurityException', 'notInUse', { type });
}

function typeNotInUse({ allowWhileInUse }: ServiceRecord, types: string[]): string | undefined {
  return allowWhileInUse ? undefined : types.find((type) => WHILE_IN_USE_TYPES.includes(type));
}

function requireOneOf(world: World, wanted: readonly string[]): void {
  const held = world.scenario.permissions;
  if (!held || wanted.some((name) => holds(held, name))) return;
  refuse(world, 'SecurityException', 'permissionMissing', { permission: wanted.join(' / ') });
}

function refuse(world: World, exception: string, why: ReasonId, details?: Details): never {
  world.decide(METHOD, why, details);
  throw new Thrown(exception);
}
