// The written explanations, by qualified name: `pkg.Class`, `pkg.Class#method` or `pkg.Class#field`.
import { ACTIVE_SERVICES } from './active-services';
import { ACTIVITY_MANAGER } from './activity-manager';
import { ACTIVITY_THREAD } from './activity-thread';
import { CONNECTION } from './connection';
import { CONSTANTS } from './constants';
import { CONTEXT } from './context';
import type { Entry, Explanation } from './explanation';
import { FOREGROUND } from './foreground';
import { PROCESSES } from './processes';
import { RECORDS } from './records';
import { SERVICE } from './service';

export const ENTRIES: readonly Entry[] = [
  ...SERVICE,
  ...CONSTANTS,
  ...CONTEXT,
  ...CONNECTION,
  ...ACTIVITY_THREAD,
  ...ACTIVITY_MANAGER,
  ...ACTIVE_SERVICES,
  ...FOREGROUND,
  ...PROCESSES,
  ...RECORDS,
];

const BY_SYMBOL = new Map(ENTRIES);

/** From API 31 many methods name the lock they need in place of `Locked`, and are otherwise the same. */
const LOCK_SUFFIX = /(LSP|LOSP)$/;

export function explanationOf(symbol: string): Explanation | undefined {
  return BY_SYMBOL.get(symbol) ?? BY_SYMBOL.get(symbol.replace(LOCK_SUFFIX, 'Locked'));
}
