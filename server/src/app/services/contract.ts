// The ways in which a service can fail to answer startForegroundService with startForeground.
import { textOf, type Spot } from '../code/model';
import type { Event } from '../interpreter/events';
import { assignmentOf } from '../interpreter/fields';
import { constant, constantOf, Doubt } from '../interpreter/values';
import type { ServiceCall } from './calls';
import { demotionsThatLinger } from './demotions';
import { keyOfSpot } from './lookup';
import { isPromotedFromOutside } from './outside-promotion';
import { receivedIntent } from './received';
import type { AppService } from './service';
import {
  hasIndirectPromotion,
  intentOf,
  isStop,
  mayHavePaid,
  mayPromote,
  owes,
  readStart,
  readStartOf,
  type StartReading,
} from './starts';
import type { Survey } from './survey';

export type Breach =
  /** The service has no startForeground at all. */
  | { kind: 'never' }
  /** No path for this Intent has one. If another start `canPromote`, that one may have come first. */
  | { kind: 'unanswered'; action?: string; canPromote: boolean; stop?: Event }
  | { kind: 'stops'; stop: Event }
  | { kind: 'returns'; spot: Spot }
  /** The only startForeground is under a condition. */
  | { kind: 'conditional'; promotion: Event }
  /** The service lives on after stopForeground, and a start that comes then does not promote it again. */
  | { kind: 'secondStart'; promotion: Event; demotion: Event };

export const MEDIA_BUTTON = 'android.intent.action.MEDIA_BUTTON';

/** A test with no other doubt on it than this may go either way, whatever the Intent holds. */
const isFree = (doubt: number, allowed = 0): boolean => (doubt & ~(Doubt.Conditional | allowed)) === 0;
/** Words in a test that tell nothing of what it is about. */
const COMMON_WORD = /^(context|intent|false|equals|Build|VERSION\w*|SDK_INT|isEmpty|getBoolean|getString|getInstance)$/;
const ASKS_IF_RUNNING = /running|started|active|alive|foreground|playing|connected|bound|instance/i;

export function breachOf(survey: Survey, service: AppService, call: ServiceCall): Breach | undefined {
  if (!service.isFullyKnown) return undefined;
  if (neverPromotes(survey, service)) return { kind: 'never' };
  const start = readStartOf(survey, service, call);
  if (start.incomplete) return undefined;
  if (!start.paths.some(mayHavePaid) && start.promotions.length === 0) return unanswered(survey, service, call, start);

  const isChecked = (guards: string[]): boolean => callerChecks(survey, call, guards);
  return (
    stopsFirst(service, start, isChecked) ??
    returnsFirst(survey, service, start, isChecked) ??
    promotesConditionally(survey, service, call, start, isChecked) ??
    missesSecondStart(survey, service, call)
  );
}

/** The androidx receiver answers a headset's button with startForegroundService, whether or not anything plays. */
export function mediaButtonBreach(survey: Survey, service: AppService): Breach | undefined {
  if (!service.isFullyKnown || !service.component?.actions.includes(MEDIA_BUTTON)) return undefined;
  const start = readStart(survey, service, receivedIntent({ action: constant(MEDIA_BUTTON), extras: new Map() }), true);
  if (start.incomplete) return undefined;
  const early = start.paths.find((path) => path.stage === 'idle' && isFree(path.doubt) && isEarly(service, path.exit));
  return stopsFirst(service, start, () => false) ?? (early && { kind: 'returns', spot: early.exit!.spot });
}

export function neverPromotes(survey: Survey, service: AppService): boolean {
  return service.callsOf(/^startForeground$/).length === 0 && !isPromotedFromOutside(survey, service);
}

function unanswered(survey: Survey, service: AppService, call: ServiceCall, start: StartReading): Breach | undefined {
  const stop = start.events.find((event) => isStop(service, event) && event.doubt === 0);
  const isIndirect = hasIndirectPromotion(survey, service) || isPromotedFromOutside(survey, service);
  if (isIndirect && !stop) return undefined;
  const others = survey.callsTo(service).filter(({ kind }) => /^(start|get)/.test(kind));
  const canPromote = isIndirect || others.some((other) => readStartOf(survey, service, other).paths.some(mayHavePaid));
  // A notification's button is there only while the service is in the foreground.
  if (canPromote && (call.kind === 'getForegroundService' || mayKnowItRuns(survey, call))) return undefined;
  const action = constantOf(call.event.intents[0]?.action);
  return { kind: 'unanswered', action: typeof action === 'string' ? action : undefined, canPromote, stop };
}

type Check = (guards: string[]) => boolean;

function stopsFirst(service: AppService, { events }: StartReading, isChecked: Check): Breach | undefined {
  const stop = events.find(
    (event) =>
      isStop(service, event) && isFree(event.doubt, Doubt.State) && event.paths.every(owes) && !isChecked(event.guards),
  );
  return stop && { kind: 'stops', stop };
}

function returnsFirst(survey: Survey, service: AppService, start: StartReading, isChecked: Check): Breach | undefined {
  const early = start.paths.find((path) => {
    if (!owes(path) || !isFree(path.doubt) || !isEarly(service, path.exit)) return false;
    const { guards } = path.exit!;
    if (!canGoEitherWay(guards) || isChecked(guards)) return false;
    return path.stage === 'idle' || !hasIndirectPromotion(survey, service);
  });
  return early && { kind: 'returns', spot: early.exit!.spot };
}

/** A `return` that is not the last one in its callback. */
function isEarly(service: AppService, exit: { spot: Spot } | undefined): boolean {
  const code = service.callback('onStartCommand');
  if (!exit || exit.spot.file !== code?.file) return false;
  return /\breturn\b/.test(code.file.text.slice(exit.spot.at + 1, code.end));
}

/** A test for null is mostly a precaution, which never fails. */
const canGoEitherWay = (guards: string[]): boolean => guards.length > 0 && !/\bnull\b/.test(guards.at(-1)!);

function promotesConditionally(
  survey: Survey,
  service: AppService,
  call: ServiceCall,
  { promotions, paths }: StartReading,
  isChecked: Check,
): Breach | undefined {
  const [promotion] = promotions;
  // Two calls may be under opposite conditions, and a start under a condition may be under the same one.
  const isOnly = new Set(promotions.map(({ spot }) => keyOfSpot(spot))).size === 1;
  if (!promotion || !isOnly || call.event.guards.length > 0) return undefined;
  if (!isFree(promotion.doubt) || !canGoEitherWay(promotion.guards) || isChecked(promotion.guards)) return undefined;
  const isSkipped = paths.some((path) => owes(path) && isFree(path.doubt));
  return isSkipped && !hasIndirectPromotion(survey, service) ? { kind: 'conditional', promotion } : undefined;
}

function missesSecondStart(survey: Survey, service: AppService, call: ServiceCall): Breach | undefined {
  // Whoever calls a public method may stop the service next.
  const demotions = demotionsThatLinger(service).filter(({ stack }) => /^on[A-Z]/.test(stack[0]!.code.name));
  if (demotions.length === 0 || call.kind !== 'startForegroundService' || mayKnowItRuns(survey, call)) return undefined;
  const [first, second] = [service.startTurns(intentOf(call)), service.startTurns(intentOf(call))];
  const turns = [...service.turn('onCreate'), ...first, ...second];
  const outcomes = service.interpretInTurn(turns, { isFresh: true });
  const later = outcomes.slice(turns.length - second.length).flatMap(({ events }) => events);
  const promotesAgain = later.some((event) => mayPromote(survey, service, event));
  if (promotesAgain || outcomes.some(({ incomplete }) => incomplete) || hasIndirectPromotion(survey, service))
    return undefined;

  const [promotion] = service.callsOf(
    /^startForeground$/,
    outcomes.flatMap(({ events }) => events),
  );
  if (!promotion) return undefined;
  const flags = wordsIn(promotion.stack.map(({ code }) => textOf(code))).filter((word) =>
    survey.app.code.fields(service.decl!).has(word),
  );
  const resetsFlag = ({ stack }: Event): boolean =>
    stack.some(({ code }) => flags.some((flag) => assignmentOf(flag).test(textOf(code))));
  const isInOnCreate = promotion.stack[0]!.code.name === 'onCreate';
  const demotion = demotions.find((each) => isInOnCreate || !resetsFlag(each));
  return demotion && { kind: 'secondStart', promotion, demotion };
}

const wordsIn = (texts: string[]): string[] => [...new Set(texts.join(' ').match(/\w+/g))];

/** The code that makes a start, and the code that calls that. */
function codeLeadingTo(survey: Survey, { event }: ServiceCall): string[] {
  const callers = survey.callersOf(event.stack[0]!.code).filter(() => !/^on[A-Z]/.test(event.stack[0]!.code.name));
  return [...event.stack.map(({ code }) => code), ...callers].map(textOf);
}

/** Whether the starting code seems to make the same test as the service, so that it cannot fail there. */
function callerChecks(survey: Survey, call: ServiceCall, guards: string[]): boolean {
  const telling = wordsIn(guards).filter((word) => word.length > 4 && !COMMON_WORD.test(word));
  const used = new Set(wordsIn(codeLeadingTo(survey, call)));
  return telling.some((word) => used.has(word));
}

function mayKnowItRuns(survey: Survey, call: ServiceCall): boolean {
  const tests = codeLeadingTo(survey, call).flatMap((text) => text.match(/\b(if|when|switch)\s*\(.*/g) ?? []);
  return tests.some((test) => ASKS_IF_RUNNING.test(test.replace(/startForegroundService/g, '')));
}
