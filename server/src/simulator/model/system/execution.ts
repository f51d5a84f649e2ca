// The time that a process has to answer a call to one of its service's callbacks.
import { SECOND } from '../../time';
import type { ProcessRecord, ServiceRecord } from '../records';
import type { World } from '../world';
import { expectRanking } from './uid';

const TIMEOUT_MS = 20 * SECOND;
const BACKGROUND_TIMEOUT_MS = 200 * SECOND;

const timeoutOf = ({ execServicesFg }: ProcessRecord): number => (execServicesFg ? TIMEOUT_MS : BACKGROUND_TIMEOUT_MS);

export function beginExecuting(world: World, record: ServiceRecord, execInFg: boolean): void {
  const process = record.app!;
  const isFirst = process.executing.size === 0;
  const turnsUrgent = record.executeNesting > 0 && execInFg && !process.execServicesFg;
  expectRanking(world);
  process.executing.add(record);
  process.execServicesFg ||= execInFg;
  record.executeFg ||= execInFg;
  record.executeNesting++;
  record.executingStart = world.clock.now;
  if (isFirst || turnsUrgent) setTimer(world, process, timeoutOf(process));
}

export function doneExecuting(record: ServiceRecord, process: ProcessRecord): void {
  if (--record.executeNesting > 0) return;
  process.executing.delete(record);
  process.execServicesFg = record.executeFg && [...process.executing].some(({ executeFg }) => executeFg);
  record.executeFg = false;
  if (process.executing.size === 0) process.executionTimer?.cancel();
}

function setTimer(world: World, process: ProcessRecord, delayMs: number): void {
  process.executionTimer?.cancel();
  process.executionTimer = world.after(delayMs, () => checkTimeout(world, process));
}

/** The time counts from the latest call sent to the service, not from the one that is stuck. */
function checkTimeout(world: World, process: ProcessRecord): void {
  const method = 'serviceTimeout';
  const timeoutMs = timeoutOf(process);
  const leftMs = [...process.executing].map(({ executingStart }) => executingStart + timeoutMs - world.clock.now);
  if (Math.min(...leftMs) <= 0) {
    const why = process.execServicesFg ? 'anrForCallback' : 'anrForBackgroundCallback';
    return world.journal.fault('system', 'anr', `ActiveServices#${method}`, why, { timeoutMs });
  }
  if (process.execServicesFg && world.rules.losesMovedDeadline) return world.skip(method, 'executionDeadlineLost');
  world.skip(method, 'executionDeadlineMoved', { leftMs: Math.max(...leftMs) });
  setTimer(world, process, Math.max(...leftMs));
}
