// What can wake the app in the background, and the exemption that each brings.
import type { ReasonId } from '../../reason-ids';
import type { Origin } from '../../scenario';
import { SECOND } from '../../time';
import type { World } from '../world';
import { allowlist } from './uid';

export type Waker = Exclude<Origin, 'activity'>;

const WAKERS: Record<Waker, { why: ReasonId; exemptMs?: number; isSystemBroadcast?: boolean }> = {
  receiver: { why: 'wokenByBroadcast' },
  boot: { why: 'wokenByBoot', exemptMs: 20 * SECOND, isSystemBroadcast: true },
  packageReplaced: { why: 'wokenByUpdate', exemptMs: 20 * SECOND, isSystemBroadcast: true },
  exactAlarm: { why: 'wokenByExactAlarm', exemptMs: 10 * SECOND },
  inexactAlarm: { why: 'wokenByInexactAlarm' },
  notification: { why: 'wokenByNotification', exemptMs: 30 * SECOND },
  job: { why: 'wokenByJob' },
  // Play services chooses this time, so it is not in Android's source.
  pushMessage: { why: 'wokenByPush', exemptMs: 20 * SECOND },
};

export function wake(world: World, waker: Waker): void {
  const { why, exemptMs, isSystemBroadcast } = WAKERS[waker];
  world.journal.add({ kind: 'call', lane: 'system' }, why);
  if (!world.hasBackgroundLimits || !exemptMs) return;
  if (isSystemBroadcast && !world.rules.exemptsSystemBroadcasts) return;
  allowlist(world, exemptMs, waker === 'boot' ? 'boot' : 'granted');
  world.journal.add({ kind: 'decision', lane: 'system' }, 'exempted', { exemptMs });
}
