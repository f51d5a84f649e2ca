// One of the app's services: its manifest entry, its callbacks with the inherited ones, and what they do.
import { unique } from '../../base/memo';
import { atOnce, type Work } from '../../base/work';
import { CONSTRUCTOR, simpleName } from '../../parsing/names';
import { START_RESULTS, type StartResult } from '../../simulator/scenario';
import { codeIn, textOf, type ClassDecl, type FunctionDecl, type Spot } from '../code/model';
import { interpret, interpretInTurn, type Turn } from '../interpreter';
import type { Event, Outcome } from '../interpreter/events';
import type { InterpreterOptions } from '../interpreter/interpreter';
import { relevanceIn, SERVICE_API } from '../interpreter/relevance';
import { constantOf, Doubt, isNull, newInstance, unknown, type Atom, type Value } from '../interpreter/values';
import type { Attribute } from '../project/manifest';
import type { Component } from '../project/merge';
import type { App } from '../project/project';
import { receivedIntent } from './received';

/** What a callback may return, each with the line that says so. A value that is not known is undefined. */
export type Results<Result> = { value: Result | undefined; spot?: Spot }[];

/** Bases from outside the platform that add nothing to the lifecycle. */
const PLAIN_BASES = /^(LifecycleService|MediaBrowserServiceCompat)$/;
const START_NUMBERS: StartResult[] = [
  'START_STICKY_COMPATIBILITY',
  'START_STICKY',
  'START_NOT_STICKY',
  'START_REDELIVER_INTENT',
];

export class AppService {
  readonly name: string;
  /** The class and its superclasses, as far as they are the app's. */
  readonly classes: ClassDecl[];
  /** The first superclass that is not the app's. */
  readonly base: string | undefined;
  private outcomes: Outcome[] | undefined;
  private readonly callbacksRead = new Map<string, Outcome | undefined>();
  private allEvents: Event[] | undefined;

  constructor(
    readonly app: App,
    readonly className: string,
    readonly decl: ClassDecl | undefined,
    readonly component: Component | undefined,
  ) {
    this.name = simpleName(className);
    ({ classes: this.classes, base: this.base } = decl ? app.code.lineage(decl) : { classes: [], base: undefined });
  }

  /** How the inherited code behaves. Undefined for a library's class, which may do anything. */
  get behavesAs(): 'Service' | 'IntentService' | undefined {
    const { base = '' } = this;
    if (/^(android\.app\.)?IntentService$/.test(base)) return 'IntentService';
    return /^(Service|android\.(?!support).*Service)$/.test(base) || PLAIN_BASES.test(simpleName(base))
      ? 'Service'
      : undefined;
  }

  /** All of its code was read, so what was not seen is not there. */
  get isFullyKnown(): boolean {
    return this.behavesAs !== undefined && this.firstUnread === undefined;
  }

  /** The first of its code that could not be read, for a syntax error or a limit. */
  get firstUnread(): Spot | undefined {
    const damaged = this.classes.find(({ file }) => file.damage !== undefined)?.file;
    if (damaged) return { file: damaged, at: damaged.damage! };
    // What one reading had to leave out, another may have read whole.
    const isRead = (code: FunctionDecl): boolean => isReadWhole(code, this.everything);
    const matters = (code: FunctionDecl): boolean =>
      this.classes.includes(code.owner!) || SERVICE_API.test(textOf(code));
    return this.everything.flatMap(({ unread }) => [...unread]).find((code) => matters(code) && !isRead(code));
  }

  attribute(name: string): Attribute | undefined {
    return name === 'process' ? this.app.manifest.processOf(this.component) : this.component?.attributes.get(name);
  }

  callback(name: string, arity?: number): FunctionDecl | undefined {
    const wanted = arity ?? ARITIES[name];
    const methods = this.decl ? this.app.code.methods(this.decl, name) : [];
    return methods.find(({ body, params }) => body && params.length === (wanted ?? params.length));
  }

  /** Reads a callback as the system calls it. `intent` is its first argument, by default some Intent. */
  interpret(name: string, intent?: Value, arity?: number): Outcome | undefined {
    const read = (): Outcome | undefined => this.interpretInTurn(this.turn(name, intent, arity))[0];
    if (intent) return read();
    const key = `${name} ${arity}`;
    if (!this.callbacksRead.has(key)) this.callbacksRead.set(key, read());
    return this.callbacksRead.get(key);
  }

  /** The system's call of a callback, if the app overrides it. */
  turn(name: string, intent: Value = receivedIntent(), arity?: number): Turn[] {
    const code = this.callback(name, arity);
    const argumentFor = (type = ''): Value => (simpleName(type) === 'Intent' ? intent : unknown(Doubt.Input));
    return code ? [{ code, args: code.params.map(({ type }) => argumentFor(type)) }] : [];
  }

  /** The callbacks that one start leads to in a service that is running. */
  startTurns(intent?: Value): Turn[] {
    const onStartCommand = this.turn('onStartCommand', intent);
    // Service's own onStartCommand hands the intent to the older onStart.
    const handler = onStartCommand.length > 0 ? onStartCommand : this.turn('onStart', intent, 2);
    return [...handler, ...(this.behavesAs === 'IntentService' ? this.turn('onHandleIntent', intent) : [])];
  }

  /** Reads callbacks one after another, on one object. */
  interpretInTurn(turns: Turn[], options?: InterpreterOptions): Outcome[] {
    if (!this.decl) return [];
    return interpretInTurn(this.app, turns, { ...options, self: newInstance(this.decl, true, this.decl) });
  }

  /** What any of its code does, whoever calls it. */
  get events(): Event[] {
    return (this.allEvents ??= this.everything.flatMap(({ events }) => events));
  }

  /** The calls of one of Service's methods on this service, ServiceCompat's included. */
  callsOf(method: RegExp, events = this.events): Event[] {
    return events.filter(
      (event) => event.kind === 'call' && method.test(simpleName(event.name)) && this.isSelf(subjectOf(event)),
    );
  }

  isSelf(value: Value): boolean {
    return value.some((atom) => atom.kind === 'instance' && this.classes.includes(atom.decl));
  }

  startResults(intent?: Value): Results<StartResult> {
    const inherited = this.inheritedStartResult;
    return this.results('onStartCommand', inherited, intent, (atom) => {
      if (atom.kind === 'symbol') return START_RESULTS.find((name) => name === simpleName(atom.name));
      return START_NUMBERS[Number(constantOf([atom]) ?? NaN)];
    });
  }

  get bindResults(): Results<'binder' | 'none'> {
    const isBinder = (atom: Atom): boolean =>
      atom.kind === 'instance' || (atom.kind === 'unknown' && atom.made === true);
    return this.results('onBind', this.inheritedBindResult, undefined, (atom) =>
      isNull(atom) ? 'none' : isBinder(atom) ? 'binder' : undefined,
    );
  }

  get unbindResults(): Results<boolean> {
    return this.results('onUnbind', this.behavesAs && false, undefined, booleanOf);
  }

  get redelivery(): Results<boolean> {
    const calls = this.behavesAs === 'IntentService' ? this.callsOf(/^setIntentRedelivery$/) : [];
    return calls.length > 0
      ? calls.map(({ args, spot }) => ({ value: args[0]?.[0] && booleanOf(args[0][0]), spot }))
      : [{ value: false }];
  }

  private get inheritedStartResult(): StartResult | undefined {
    if (this.behavesAs !== 'IntentService') return this.behavesAs && 'START_STICKY';
    const { value: redelivers } = this.redelivery[0]!;
    if (redelivers === undefined) return undefined;
    return redelivers ? 'START_REDELIVER_INTENT' : 'START_NOT_STICKY';
  }

  private get inheritedBindResult(): 'binder' | 'none' | undefined {
    const { base = '' } = this;
    if (/^(Lifecycle|Intent)Service$/.test(simpleName(base))) return 'none';
    const isAbstract = /^(android\.app\.)?Service$/.test(base);
    return isAbstract ? undefined : this.behavesAs && 'binder';
  }

  private results<Result>(
    name: string,
    inherited: Result | undefined,
    intent: Value | undefined,
    read: (atom: Atom) => Result | undefined,
  ): Results<Result> {
    const outcome = this.interpret(name, intent);
    if (!outcome)
      return [
        {
          value: this.classes.some(({ file }) => file.damage !== undefined) ? undefined : inherited,
          spot: this.classes.at(-1),
        },
      ];
    const valueOf = (atom: Atom): Result | undefined =>
      atom.kind === 'symbol' && atom.name === `super.${name}` ? inherited : read(atom);
    const code = this.callback(name)!;
    const own = outcome.returns.filter(
      ({ spot }) => spot.file === code.file && code.start <= spot.at && spot.at < code.end,
    );
    return unique(outcome.result.map(valueOf)).map((value) => ({
      value,
      spot: own.findLast((each) => each.value.some((atom) => valueOf(atom) === value))?.spot ?? code,
    }));
  }

  /** The reading of each of its callbacks, and of each method that none of them calls. */
  get everything(): Outcome[] {
    return this.outcomes ?? atOnce(this.read());
  }

  /** Runs each piece of its code, once. */
  *read(): Work<Outcome[]> {
    if (this.outcomes) return this.outcomes;
    const ancestry = this.decl ? this.app.code.ancestry(this.decl) : [];
    const all = ancestry.flatMap((decl) => codeIn(decl));
    const isCallback = ({ name }: FunctionDecl): boolean => /^on[A-Z]/.test(name) || name === CONSTRUCTOR;
    const isOverridden = ({ owner, name, params }: FunctionDecl): boolean =>
      ancestry.includes(owner!) &&
      name !== CONSTRUCTOR &&
      (this.callback(name, params.length)?.owner ?? owner) !== owner;
    const outcomes: Outcome[] = [];
    for (const code of [...all.filter(isCallback), ...all.filter((each) => !isCallback(each))]) {
      // A helper counts as its callers use it, and an overridden method only if the override calls it.
      if (isOverridden(code) || (!isCallback(code) && isReadWhole(code, outcomes))) continue;
      if (relevanceIn(this.app.code).leadsToServiceCall(code) && this.isUnusedHelper(code)) continue;
      const self = ancestry.includes(code.owner!) ? newInstance(this.decl!, true, this.decl) : undefined;
      outcomes.push(interpret(this.app, code, { self }));
      yield;
    }
    for (const name of ['onStartCommand', 'onBind', 'onUnbind']) yield void this.interpret(name);
    // A start finds in the fields what onCreate left there, such as a reference to the service.
    const onCreate = this.turn('onCreate');
    if (onCreate.length > 0) outcomes.push(...this.interpretInTurn([...onCreate, ...this.startTurns()]).slice(1));
    return (this.outcomes = outcomes);
  }

  /** A method of a base class that only the other subclasses call, if any does. */
  private isUnusedHelper(helper: FunctionDecl, seen: FunctionDecl[] = []): boolean {
    const { owner, name } = helper;
    const isInherited = owner !== this.decl && this.classes.includes(owner!) && owner!.functions.includes(helper);
    const mayBeCalledBack = /^on[A-Z]|^</.test(name) || /@\w|\boverride\b/.test(textOf(helper).split(name)[0]!);
    if (!isInherited || mayBeCalledBack || seen.length > MAX_HELPER_CHAIN) return false;
    const siblings = this.app.code.subclasses(owner!).filter((decl) => !this.classes.includes(decl));
    return this.app.code
      .possibleCallers(helper)
      .every((caller) => siblings.includes(caller.owner!) || this.isUnusedHelper(caller, [...seen, helper]));
  }
}

function isReadWhole(code: FunctionDecl, outcomes: Outcome[]): boolean {
  return outcomes.some(({ entered, unread }) => entered.has(code) && !unread.has(code));
}

const MAX_HELPER_CHAIN = 2;

const ARITIES: Record<string, number | undefined> = {
  onCreate: 0,
  onStartCommand: 3,
  onBind: 1,
  onUnbind: 1,
  onRebind: 1,
  onHandleIntent: 1,
  onDestroy: 0,
};

function booleanOf(atom: Atom): boolean | undefined {
  return atom.kind === 'constant' && typeof atom.value === 'boolean' ? atom.value : undefined;
}

/** ServiceCompat's methods take the service first. */
export function isCompat({ name, receiver }: Event): boolean {
  return (
    name.includes('ServiceCompat.') ||
    receiver.some((atom) => atom.kind === 'symbol' && atom.name.endsWith('ServiceCompat'))
  );
}

export function subjectOf(event: Event): Value {
  return isCompat(event) ? (event.args[0] ?? []) : event.receiver;
}
