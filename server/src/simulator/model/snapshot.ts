import type { RecordState, Shortened } from '../run';
import type { ConnectionRecord, ServiceRecord, StartItem } from './records';

const SHOWN = 6;

export function recordState(record: ServiceRecord): RecordState {
  const { startRequested, isForeground, fgRequired, stopIfKilled, lastStartId, restartDelay, crashCount } = record;
  return {
    ...{ startRequested, isForeground, fgRequired, stopIfKilled, lastStartId, restartDelay, crashCount },
    pendingStarts: shortened(record.pendingStarts, startLabel),
    deliveredStarts: shortened(record.deliveredStarts, startLabel),
    connections: shortened(record.connections, ({ conn, binding, flags }) => ({
      name: conn.name,
      intent: binding.intent,
      autoCreate: flags.includes('BIND_AUTO_CREATE'),
    })),
    bindings: shortened(record.bindings, ([intent, { requested, received, hasBound, doRebind }]) => ({
      ...{ intent, requested, received, hasBound, doRebind },
    })),
  };
}

export function shortened<From, To>(
  all: Iterable<From> & ({ size: number } | { length: number }),
  show: (item: From) => To,
): Shortened<To> {
  const items: To[] = [];
  for (const item of all) if (items.push(show(item)) === SHOWN) break;
  return { items, length: 'size' in all ? all.size : all.length };
}

export function startLabel({ id, intent, taskRemoved }: StartItem): string {
  return `#${id} ${taskRemoved ? 'taskRemoved' : intent}`;
}

/** The names of some connections, for a sentence. */
export function connectionNames(connections: ConnectionRecord[] | Set<ConnectionRecord>): string {
  const { items, length } = shortened(connections, ({ conn }) => conn.name);
  return [...new Set(items)].join(', ') + (length > items.length ? ', …' : '');
}
