// The places where an app starts, stops and binds services, each with the service it means.
import type { Work } from '../../base/work';
import { simpleName } from '../../parsing/names';
import { codeIn, isSameSpot, textOf, type ClassDecl, type FunctionDecl, type Spot } from '../code/model';
import { interpret } from '../interpreter';
import type { Event, Outcome } from '../interpreter/events';
import { SERVICE_API } from '../interpreter/relevance';
import { Doubt, doubtOf, newInstance, OWN_PACKAGE, type Value } from '../interpreter/values';
import type { App } from '../project/project';
import { byComponent, plausible, targetsOf, type Target } from './targets';

/** The last three leave the call to the system, for later. */
export type CallKind =
  | 'startService'
  | 'startForegroundService'
  | 'stopService'
  | 'bindService'
  | 'unbindService'
  | 'getService'
  | 'getForegroundService'
  | 'enqueueWork';

export interface ServiceCall {
  kind: CallKind;
  event: Event;
  /** The line that chooses the service: the call itself, or the call of a helper that is told which. */
  spot: Spot;
  /** More than one when the code chooses as it runs. None for `unbindService`. */
  targets: Target[];
  /** The object whose method the run began in. */
  caller?: ClassDecl;
  /** False for code that only older devices reach, or that nothing does. */
  isLive: boolean;
}

const CALL_NAME =
  /\b(?:(?:start|startForeground|stop|bind|bindIsolated|unbind|get|getForeground)Service(?:AsUser)?|enqueueWork)\b/;
/** How many helpers deep an Intent is followed back, and through how many callers of each. */
const MAX_HELPERS = 4;
const MAX_CALLERS = 200;

/** The call that an event is, if it is one of a Context's and not a namesake. */
function kindOf({ kind, name, args, receiver }: Event): CallKind | undefined {
  if (kind !== 'call' || CALL_NAME.exec(name)?.[0] !== name) return undefined;
  const method = name.replace(/Isolated|AsUser/, '') as CallKind;
  const isIntent = (value: Value | undefined): boolean =>
    value?.some(
      (atom) =>
        atom.kind === 'intent' ||
        (atom.kind === 'symbol' && /intent/i.test(atom.name)) ||
        (atom.kind === 'unknown' && simpleName(atom.type ?? 'Intent') === 'Intent'),
    ) ?? false;
  const isStatic = receiver.every((atom) => atom.kind === 'symbol' && /PendingIntent/.test(atom.name));
  const fits = {
    startService: isIntent(args[0]),
    startForegroundService: isIntent(args.at(-1)) || isIntent(args[0]),
    stopService: isIntent(args[0]),
    bindService: args.length >= 3 && isIntent(args[0]),
    unbindService: args.length === 1,
    getService: args.length >= 4 && isStatic,
    getForegroundService: args.length >= 4 && isStatic,
    enqueueWork: args.length === 4,
  };
  return fits[method] ? method : undefined;
}

/** The events of a run that are service calls. */
export function callsAmong(app: App, events: Event[], caller?: ClassDecl, isLive = true): ServiceCall[] {
  return events.flatMap((event) => {
    const kind = kindOf(event);
    return kind ? [{ kind, event, spot: event.spot, targets: targetsOfCall(app, kind, event), caller, isLive }] : [];
  });
}

function targetsOfCall(app: App, kind: CallKind, { args, intents }: Event): Target[] {
  if (kind === 'unbindService') return [];
  if (kind !== 'enqueueWork') {
    const targets = intents.flatMap((intent) => targetsOf(app, intent, doubtOf(...args)));
    return plausible(app, targets);
  }
  return args[1]!.flatMap((atom) =>
    byComponent(app, atom.kind === 'component' ? atom : { kind: 'component', package: OWN_PACKAGE, className: [atom] }),
  );
}

/** The connection is the last argument of the overloads that take an executor, and the second of the others. */
export function connectionOf({ kind, event: { args } }: ServiceCall): Value {
  if (kind === 'unbindService') return args[0]!;
  return args.length > 3 && args[1]!.every(({ kind }) => kind === 'symbol' || kind === 'constant')
    ? args.at(-1)!
    : args[1]!;
}

export const flagsArgumentOf = (call: ServiceCall): Value =>
  call.event.args[connectionOf(call) === call.event.args[1] ? 2 : 1]!;

/** Every service call that one function leads to, on any device. */
export function* callsFrom(
  app: App,
  code: FunctionDecl,
  caller = code.owner,
): Work<{ calls: ServiceCall[]; entered: Outcome['entered'] }> {
  const run = (everyBranch: boolean): Outcome =>
    interpret(app, code, { everyBranch, self: caller && newInstance(caller, caller !== code.owner, caller) });
  const { events, entered } = run(false);
  const live = callsAmong(app, events, caller);
  yield;
  const rest = callsAmong(app, run(true).events, caller, false).filter(
    ({ event }) => !live.some((call) => isSameSpot(call.event.spot, event.spot)),
  );
  return { calls: [...live, ...rest], entered };
}

/**
 * Starts at each function that makes a call. Where the service, or whether the call is made, is up to that
 * function's arguments or to a subclass, it is read again from each caller and as each subclass.
 */
export function* findCalls(app: App): Work<ServiceCall[]> {
  const found: ServiceCall[] = [];
  // The first run would parse all of these at once.
  for (const source of app.code.filesMatching(SERVICE_API)) yield* source.read();
  for (const source of app.code.filesMatching(CALL_NAME)) {
    for (const code of codeIn(source.file)) {
      if (!CALL_NAME.test(textOf(code))) continue;
      yield;
      const direct = (yield* callsFrom(app, code)).calls.filter(
        ({ event }) =>
          event.stack.every(({ site }) => !site || isWithinCode(site, code)) && isWithinCode(event.spot, code),
      );
      found.push(...(yield* withCallers(app, code, direct, 0)));
    }
    yield;
  }
  // A caller that does not know the service either is not the line that chooses it.
  return found.map((call) =>
    call.targets.every(({ kind }) => kind === 'unknown') ? { ...call, spot: call.event.spot } : call,
  );
}

function* withCallers(app: App, helper: FunctionDecl, calls: ServiceCall[], depth: number): Work<ServiceCall[]> {
  const isUnknown = ({ targets }: ServiceCall): boolean =>
    targets.some((target) => target.kind === 'unknown' && target.doubt & (Doubt.Parameter | Doubt.Construction));
  const hasSwitch = depth === 0 && helper.params.some(({ type }) => type?.toLowerCase() === 'boolean');
  const open = calls.filter((call) => isUnknown(call) || (hasSwitch && call.event.doubt & Doubt.Parameter));
  if (open.length === 0 || depth >= MAX_HELPERS) return calls;

  const subclasses = depth === 0 && helper.owner && open.some(isUnknown) ? app.code.subclasses(helper.owner) : [];
  const starts = [
    ...subclasses.filter(({ abstract }) => !abstract).map((caller) => ({ code: helper, caller })),
    ...app.code.possibleCallers(helper).map((code) => ({ code, caller: code.owner })),
    ...inheritedCallers(app, helper).map((code) => ({ code, caller: helper.owner })),
  ];
  const better: ServiceCall[] = [];
  let isCalled = false;
  for (const { code, caller } of starts.slice(0, MAX_CALLERS)) {
    yield;
    const { calls, entered } = yield* callsFrom(app, code, caller);
    isCalled ||= entered.has(helper);
    const again = calls.flatMap((call) => {
      const known = open.find(({ event }) => isSameSpot(event.spot, call.event.spot));
      const [outermost] = call.event.stack.filter(({ site }) => site);
      if (!known || (code !== helper && outermost?.code !== helper)) return [];
      // A base class's line serves all its subclasses, so the override stays the place of the call.
      const choosesService = isUnknown(known) && (code === helper || caller === code.owner);
      return [{ ...call, spot: choosesService ? (outermost?.site ?? known.spot) : known.spot }];
    });
    better.push(...(code === helper ? again : yield* withCallers(app, code, again, depth + 1)));
  }
  if (!isCalled) return calls;
  const unreached = open.filter(({ event }) => !better.some((call) => isSameSpot(call.event.spot, event.spot)));
  return [
    ...calls.filter((call) => !open.includes(call)),
    ...better,
    ...unreached.map((call) => ({ ...call, isLive: false })),
  ];
}

/** The methods of the superclasses that may call an override, though they never name its class. */
function inheritedCallers({ code }: App, { owner, name }: FunctionDecl): FunctionDecl[] {
  const inherited = owner
    ? code
        .ancestry(owner)
        .slice(1)
        .flatMap(({ functions }) => functions)
    : [];
  if (!inherited.some((each) => each.name === name)) return [];
  return inherited.filter((each) => each.name !== name && textOf(each).includes(`${name}(`));
}

export function isWithinCode({ file, at }: Spot, code: FunctionDecl | ClassDecl): boolean {
  return file.path === code.file.path && code.start <= at && at < code.end;
}
