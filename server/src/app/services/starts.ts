// What a service does about startForeground for one start, along each path through onCreate and onStartCommand.
import { atOnce, type Work } from '../../base/work';
import { CONSTRUCTOR, simpleName } from '../../parsing/names';
import type { FunctionDecl } from '../code/model';
import { isCutShort, type Event, type Outcome, type Tracker } from '../interpreter/events';
import { LOGS } from '../interpreter/platform';
import type { Path } from '../interpreter/progress';
import { Doubt, type Intent, type Value } from '../interpreter/values';
import { callsAmong, type ServiceCall } from './calls';
import { keyOfSpot, oncePer, workOncePer } from './lookup';
import { handsToLibrary, helperPromotions, promotionsByHelpers } from './outside-promotion';
import { receivedIntent } from './received';
import { subjectOf, type AppService } from './service';
import type { Survey } from './survey';

/**
 * `idle` and `busy` both still owe the call, but a busy path has set work going whose listeners might make it.
 * `promised` has left it to code that was not read, or to a lambda, which a library may run later or on the spot.
 */
export type Stage = 'idle' | 'busy' | 'promised' | 'promoted' | 'stopped';

export const owes = ({ stage }: Path): boolean => stage === 'idle' || stage === 'busy';
export const mayHavePaid = ({ stage }: Path): boolean => stage === 'promoted' || stage === 'promised';

export interface StartReading {
  events: Event[];
  /** As they stand when the last callback returns. */
  paths: Path[];
  promotions: Event[];
  incomplete: boolean;
}

/** How many callers up from a startForeground a function's name is still taken to promise one. */
const CALLER_DEPTH = 3;
const LIFECYCLE = /^(onCreate|onStartCommand|onStart|onHandleIntent)$/;
/** A media session passes the button on to callbacks of the app's. */
const PASSES_ON = /^(handleIntent|dispatchMediaButtonEvent)$/;
const SAYS_PROMOTES = /([sS]tart|set|To|go|enter|make|promote)\w*Foreground(?!Service)/;

export function intentOf({ event: { intents } }: ServiceCall): Value {
  return receivedIntent(intents.length === 1 ? intents[0] : undefined);
}

export function readStart(survey: Survey, service: AppService, intent: Value, isFresh = false): StartReading {
  const turns = [...service.turn('onCreate'), ...service.startTurns(intent)];
  return readingOf(service, service.interpretInTurn(turns, { tracker: trackerFor(survey, service), isFresh }));
}

/** Starts that send equal Intents share one reading. With no call, nothing is known of the Intent. */
export function readStartOf(survey: Survey, service: AppService, call?: ServiceCall): StartReading {
  const intent = call ? intentOf(call) : receivedIntent();
  const [{ action, extras, isOpen }] = intent as [Intent];
  const key = JSON.stringify([action, [...extras], isOpen]);
  const known = readings(service);
  if (!known.has(key)) known.set(key, readStart(survey, service, intent));
  return known.get(key)!;
}

const readings = oncePer<AppService, Map<string, StartReading>>(() => new Map());

/** Makes the readings that the rules will ask for, pausing between them. */
export function* readStarts(survey: Survey, service: AppService): Work<void> {
  const starts = survey.callsTo(service).filter(({ kind }) => /^(start|get)/.test(kind));
  if (!starts.some(({ kind }) => kind.includes('Foreground')) && service.callsOf(/^startForeground$/).length === 0)
    return;
  yield* promoterNames(service, survey);
  for (const call of [undefined, ...starts]) yield void readStartOf(survey, service, call);
}

function readingOf(service: AppService, outcomes: Outcome[]): StartReading {
  const events = outcomes.flatMap((outcome) => outcome.events);
  return {
    events,
    paths: outcomes.at(-1)?.paths ?? [{ stage: 'idle', doubt: 0 }],
    promotions: events.filter((event) => isPromotion(service, event)),
    // A function that was left out whole is judged by its name.
    incomplete: outcomes.some(isCutShort),
  };
}

/** A startForeground on the service, or on something that is not known to be another. */
function isPromotion(service: AppService, event: Event): boolean {
  if (event.kind !== 'call' || simpleName(event.name) !== 'startForeground') return false;
  const subject = subjectOf(event);
  return service.isSelf(subject) || subject.every(({ kind }) => kind !== 'instance');
}

export function isStop(service: AppService, event: Event): boolean {
  if (event.name !== 'stopService') return service.callsOf(/^stopSelf(Result)?$/, [event]).length > 0;
  const [target, more] = callsAmong(service.app, [event]).flatMap(({ targets }) => targets);
  return !more && target?.kind === 'service' && target.className === service.className;
}

/** Whether the event is code that was not read, and that may call startForeground. */
export function mayPromote(survey: Survey, service: AppService, event: Event): boolean {
  if (event.kind !== 'call' && event.kind !== 'unread') return false;
  const name = simpleName(event.name);
  if (SAYS_PROMOTES.test(name) || PASSES_ON.test(name) || handsToLibrary(service, event)) return true;
  return atOnce(promoterNames(service, survey)).has(name);
}

export function trackerFor(survey: Survey, service: AppService): Tracker {
  const after = (stage: string, event: Event): Stage => {
    if (stage !== 'idle' && stage !== 'busy') return stage as Stage;
    const isLater = (event.doubt & Doubt.Deferred) !== 0;
    if (isPromotion(service, event)) return isLater ? 'promised' : 'promoted';
    if (mayPromote(survey, service, event)) return 'promised';
    if (isStop(service, event) && !isLater) return 'stopped';
    return setsWorkGoing(event) ? 'busy' : stage;
  };
  return { firstStage: 'idle', after };
}

function setsWorkGoing({ kind, name, stack, guards }: Event): boolean {
  const asksOnly = LOGS.test(name) || /^(get|is|has|can|check|to)[A-Z]/.test(name);
  if (asksOnly || stack[0]?.code.name === 'onCreate') return false;
  return kind === 'unread' || (kind === 'call' && guards.length > 0);
}

function allPromotions(survey: Survey, service: AppService): Event[] {
  return [...service.callsOf(/^startForeground$/), ...promotionsByHelpers(survey, service)];
}

/** Whether some startForeground is one that no start was seen to reach, as in a player's listener. */
export function hasIndirectPromotion(survey: Survey, service: AppService): boolean {
  const direct = readStartOf(survey, service).promotions.map(({ spot }) => keyOfSpot(spot));
  const startsElsewhere = ({ stack }: Event): boolean =>
    /^on[A-Z]/.test(stack[0]!.code.name) && !LIFECYCLE.test(stack[0]!.code.name);
  return allPromotions(survey, service).some(
    (event) => !direct.includes(keyOfSpot(event.spot)) || startsElsewhere(event),
  );
}

/** The names of the functions that may lead to a service's startForeground. */
const promoterNames = workOncePer(function* (service: AppService, survey: Survey): Work<Set<string>> {
  yield* helperPromotions(survey);
  const isHelper = ({ name }: FunctionDecl): boolean => !LIFECYCLE.test(name);
  const onTheWay = allPromotions(survey, service).flatMap(({ stack }) => stack.map(({ code }) => code));
  const depths = new Map(onTheWay.filter(isHelper).map((code) => [code, 1]));
  for (const [code, depth] of depths) {
    if (depth >= CALLER_DEPTH) continue;
    for (const caller of survey.callersOf(code))
      if (isHelper(caller) && !depths.has(caller)) depths.set(caller, depth + 1);
    yield;
  }
  return new Set([...depths.keys()].map(({ name, owner }) => (name === CONSTRUCTOR ? (owner?.name ?? name) : name)));
});
