// How well the service's process is protected when memory is short, by OomAdjuster's rules for oom_score_adj.
import { IMPORTANCE_LEVELS, type Importance } from '../importance';
import type { BindFlag } from '../scenario';
import { MINUTE } from '../time';
import { hasForegroundRank, hostedBy, isTop, outsideConnections } from './rank';
import type { ConnectionRecord, ProcessRecord, ServiceRecord } from './records';
import type { World } from './world';

const MAX_SERVICE_INACTIVITY_MS = 30 * MINUTE;

/** The best claim that the process has. Of equal ones, the first explains it. */
export function importanceOf(world: World): Importance | undefined {
  const process = world.processes.get(world.serviceProcess);
  if (!process) return undefined;
  const claims: Importance[] = [
    ...ownClaims(world, process),
    ...outsideConnections(world, process).map((connection) => lentBy(world, connection)),
    { level: 'cached', why: hostedBy(world, process) ? 'boundOnlyFromWithin' : 'noService' },
  ];
  const height = ({ level }: Importance): number => IMPORTANCE_LEVELS.indexOf(level);
  return claims.reduce((best, claim) => (height(claim) < height(best) ? claim : best));
}

function* ownClaims(world: World, process: ProcessRecord): Iterable<Importance> {
  const record = hostedBy(world, process);
  if (isTop(world, process)) yield { level: 'top', why: 'onScreen' };
  if (process.receiving) yield { level: 'top', why: 'receiving' };
  if (process.blockedBy) yield { level: 'top', why: 'inCallback' };
  if (hasForegroundRank(world, process)) {
    const why = record?.isForeground ? 'foregroundService' : 'promisedForeground';
    yield { level: 'foregroundService', why };
  }
  if (!record?.startRequested) return;
  if (process.hasShownUi) yield { level: 'cached', why: 'startedBesideUi' };
  else if (isInactive(world, record)) yield { level: 'cached', why: 'startedLongAgo' };
  else yield { level: 'service', why: 'started' };
}

function lentBy(world: World, { conn, flags, service }: ConnectionRecord): Importance {
  const client = conn.name;
  const has = (...wanted: BindFlag[]): BindFlag | undefined => wanted.find((flag) => flags.includes(flag));
  if (!isTop(world, conn.client)) return { level: 'cached', why: 'clientOffScreen', client };
  if (has('BIND_ADJUST_WITH_ACTIVITY')) {
    return { level: 'top', why: 'boundAsClient', client, flag: 'BIND_ADJUST_WITH_ACTIVITY' };
  }
  const isLeftToItself = service.app!.hasShownUi || isInactive(world, service);
  const waiver = has('BIND_WAIVE_PRIORITY') ?? (isLeftToItself ? has('BIND_ALLOW_OOM_MANAGEMENT') : undefined);
  if (waiver) return { level: 'cached', why: 'boundWithoutRank', client, flag: waiver };
  const raiser = has('BIND_ABOVE_CLIENT', 'BIND_IMPORTANT');
  if (raiser) return { level: 'top', why: 'boundAsClient', client, flag: raiser };
  if (world.rules.hasNotPerceptible && has('BIND_NOT_PERCEPTIBLE')) {
    return { level: 'perceptible', why: 'boundLower', client, flag: 'BIND_NOT_PERCEPTIBLE' };
  }
  const flag = has('BIND_NOT_FOREGROUND');
  return flag
    ? { level: 'visible', why: 'boundNotForeground', client, flag }
    : { level: 'visible', why: 'bound', client };
}

function isInactive({ clock }: World, record: ServiceRecord): boolean {
  return clock.now >= record.lastActivity + MAX_SERVICE_INACTIVITY_MS;
}
