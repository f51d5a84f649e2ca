// How the system ranks a process: the part of OomAdjuster that the rules for services depend on.
import type { Caller, ConnectionRecord, ProcessRecord, ServiceRecord } from './records';
import type { World } from './world';

/** The system looks only when it creates or ends a service, and at startForeground and stopForeground. */
export function noteForeground(record: ServiceRecord): void {
  const isShort = record.foregroundTypes[0] === 'shortService';
  const counts = record.isForeground || record.fgRequired;
  record.app!.foregroundService = !counts ? 'none' : isShort ? 'short' : 'full';
}

/** The record whose instance a process hosts. */
export function hostedBy({ record }: World, process: ProcessRecord): ServiceRecord | undefined {
  return record?.app === process ? record : undefined;
}

/** Another app is always on screen. */
export function isTop(world: World, process: ProcessRecord): boolean {
  return process === world.onScreen || process.id === 'other';
}

/** A short service loses this rank soon after its timeout. */
export function hasForegroundRank(world: World, process: ProcessRecord): boolean {
  if (process.foregroundService !== 'short') return process.foregroundService === 'full';
  const limit = hostedBy(world, process)?.shortLimit;
  return limit !== undefined && !limit.demoted;
}

/** The bindings from other processes, one of each kind. */
export function outsideConnections(world: World, process: ProcessRecord): ConnectionRecord[] {
  const connections = hostedBy(world, process)?.connections.oneOfEachKind() ?? [];
  return connections.filter(({ conn }) => conn.client !== process);
}

export function isBoundByTop(world: World, process: ProcessRecord): boolean {
  return outsideConnections(world, process).some(({ conn, flags }) => {
    const lendsState = !flags.includes('BIND_WAIVE_PRIORITY') && !flags.includes('BIND_NOT_FOREGROUND');
    return lendsState && isTop(world, conn.client);
  });
}

/** Whether its process state is above the background ones, which keeps its app active. */
export function hasForegroundState(world: World, process: ProcessRecord): boolean {
  return isTop(world, process) || hasForegroundRank(world, process) || isBoundByTop(world, process);
}

/** Whether it is outside the background scheduling group. */
export function runsInForeground(world: World, process: ProcessRecord): boolean {
  return process.execServicesFg || hasForegroundState(world, process);
}

export function isCallerInForeground(world: World, { process }: Caller): boolean {
  return !process || runsInForeground(world, process);
}
