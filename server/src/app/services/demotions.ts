// Where a service leaves the foreground and stays started.
import type { Event } from '../interpreter/events';
import { Doubt } from '../interpreter/values';
import { oncePer, outermostSpot, testsAround } from './lookup';
import type { AppService } from './service';

/** Callbacks after which a service is on its way out anyway. */
const ENDING = /^on(Destroy|Timeout|TaskRemoved|Revoke|HandleIntent)$/;
const LEAVES_OR_RETURNS = /(stopSelf(Result)?|stopService|killProcess|exit(Process)?|startForeground)$/;

/** The calls of stopForeground with no stop or new startForeground beside them. */
export const demotionsThatLinger = oncePer((service: AppService): Event[] => {
  if (service.behavesAs !== 'Service') return [];
  return service.everything.flatMap(({ events }) =>
    service.callsOf(/^stopForeground$/, events).filter((demotion) => {
      const { name } = demotion.stack[0]!.code;
      if (ENDING.test(name) || demotion.doubt & Doubt.Recovering) return false;
      return !events.some((other) => LEAVES_OR_RETURNS.test(other.name) && isBeside(demotion, other, events));
    }),
  );
});

/** Whether the other call may be made on the same path: under the same tests, or some of them, or more. */
function isBeside(demotion: Event, other: Event, events: Event[]): boolean {
  const isBefore = events.indexOf(other) < events.indexOf(demotion);
  if (isBefore && other.name.endsWith('startForeground')) return false;
  const [own, others] = [testsAround(demotion), testsAround(other)];
  const isSameBranch = own.every((test) => others.includes(test)) || others.every((test) => own.includes(test));
  // The arms of a `when` or a `switch` have no tests to tell them apart, but lead to different lines of the callback.
  return isSameBranch && isSameArm(demotion, other);
}

function isSameArm(a: Event, b: Event): boolean {
  const [first, second] = [outermostSpot(a), outermostSpot(b)];
  const between = first.file.text.slice(Math.min(first.at, second.at), Math.max(first.at, second.at));
  return !/->|\bcase\b|\bdefault\s*:/.test(between);
}
