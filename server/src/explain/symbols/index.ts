// The written explanations, by qualified name: `pkg.Class`, `pkg.Class#method` or `pkg.Class#field`.
import { ACTIVE_SERVICES } from './active-services';
import { ACTIVITY_MANAGER } from './activity-manager';
import { ACTIVITY_THREAD } from './activity-thread';
import { CONNECTION } from './connection';
import { CONSTANTS } from './constants';
import { CONTEXT } from './context';
import { ENDINGS } from './endings';
import { ANY_STUB, type Entry, type Explanation, type Setting, type Variant } from './explanation';
import { FOREGROUND } from './foreground';
import { JOBS } from './jobs';
import { LAUNCH } from './launch';
import { PENDING_INTENT } from './pending-intent';
import { PLUMBING } from './plumbing';
import { PROCESSES } from './processes';
import { RECORDS } from './records';
import { SERVICE } from './service';
import { SYSTEM_SERVICES } from './system-services';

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
  ...ENDINGS,
  ...PENDING_INTENT,
  ...JOBS,
  ...LAUNCH,
  ...SYSTEM_SERVICES,
  ...PLUMBING,
];

const BY_SYMBOL = new Map(ENTRIES);

/** From API 31 many methods name the lock they need in place of `Locked`, and are otherwise the same. */
const LOCK_SUFFIX = /(LSP|LOSP)$/;

const AIDL_STUB = /^(.*\.)?I[A-Z]\w*\.Stub(?=#|$)|^.*Native(?=#asInterface$)/;

export function explanationOf(symbol: string, setting: Setting = {}): Explanation | undefined {
  const general = symbol.replace(LOCK_SUFFIX, 'Locked').replace(AIDL_STUB, ANY_STUB);
  const explanation = BY_SYMBOL.get(symbol) ?? BY_SYMBOL.get(general);
  const variant = explanation?.variants?.find((each) => fits(each, setting));
  return variant ? { ...explanation, ...variant } : explanation;
}

function fits({ levels, flow }: Variant, { apiLevel, name }: Setting): boolean {
  if (flow && flow !== name) return false;
  return !levels || (typeof apiLevel === 'number' && apiLevel >= levels[0] && apiLevel <= levels[1]);
}
