// The reading of one function: its state, its budget, and the events that it reports on the way.
import { simpleName } from '../../parsing/names';
import { NEWEST_API } from '../../simulator/releases';
import type { Code } from '../code';
import type { FunctionDecl, Lambda, Node, Spot } from '../code/model';
import type { Event, Outcome, Tracker } from './events';
import { stateOf } from './events';
import type { Frame } from './frame';
import { Progress } from './progress';
import { relevanceIn, type Relevance } from './relevance';
import { State } from './state';
import type { Scope } from './values';
import { constantOf, Doubt, isNull, unknown, type Closure, type Instance, type Value } from './values';

/** What each kind of node evaluates to. It is handed in, since it calls back for the nodes within. */
type NodeValue = (interpreter: Interpreter, node: Node, scope: Scope) => Value;

/** The code to read, and the level that it is built for. */
export interface Program {
  code: Code;
  targetSdk?: { value: number };
}

/** The newest device that is known, or that the app is built for. */
export const newestDevice = ({ targetSdk }: Program): number => Math.max(NEWEST_API, targetSdk?.value ?? 0);

export interface InterpreterOptions {
  /** The object that the function is called on. */
  self?: Instance;
  /** Those left out are unknown. */
  args?: Value[];
  /** The device's level, which decides tests of `SDK_INT`. */
  api?: number;
  /** Decides no test at all, so as to reach the code for older devices and the code that is switched off. */
  everyBranch?: boolean;
  /** The object has only just been made, so that its private fields hold what they are declared with. */
  isFresh?: boolean;
  tracker?: Tracker;
  /** Picks functions to follow, beside those that bear on services. */
  alsoFollows?: (decl: FunctionDecl) => boolean;
}

/**
 * A reading cannot pause, and a node takes a few microseconds. So as it grows long it follows fewer calls: first only
 * those within the object's own classes, then only those that themselves deal with services or Intents, then none.
 */
const FOLLOW_BUDGETS = { any: 2000, own: 4500, essential: 9000 };
/** Cases that run on into each other are read once for each way in, which this bounds. */
const HARD_BUDGET = 400_000;

export class Interpreter {
  readonly code: Code;
  readonly state: State;
  events: Event[] = [];
  returns: Outcome['returns'] = [];
  entered: Outcome['entered'] = new Map();
  unread: Outcome['unread'] = new Set();
  readonly api: number;
  readonly everyBranch: boolean;
  readonly relevance: Relevance;
  self: Instance | undefined;
  stack: Frame[] = [];
  caught: string[] = [];
  conditions: string[] = [];
  guards: string[] = [];
  /** Above zero while code is read only to learn a field's value. */
  silence = 0;
  /** The one object of each class that the interpreter needs but has not seen made. */
  readonly standIns = new Map<object, Instance>();
  readonly topLevelFields: Instance['fields'] = new Map();
  readonly called = new Set<Closure>();
  readonly calling = new Set<Lambda>();
  /** Lambdas and the methods of anonymous objects, to be read even if no call of them is seen. */
  readonly postponed: (() => void)[] = [];
  /** For each costly function, the arguments that it was read with and what it gave. */
  readonly readings = new Map<FunctionDecl, Map<string, Value>>();
  steps = 0;
  /** The events of code that runs later, which the tracker has yet to hear of. */
  private readonly promised: Event[] = [];

  constructor(
    program: Program,
    private readonly nodeValue: NodeValue,
    readonly options: InterpreterOptions,
  ) {
    this.code = program.code;
    this.state = new State(new Progress(options.tracker?.firstStage));
    this.api = options.api ?? newestDevice(program);
    this.everyBranch = options.everyBranch ?? false;
    this.relevance = relevanceIn(this.code);
  }

  mayFollow(decl: FunctionDecl): boolean {
    const { steps, self, code, relevance, options } = this;
    if (steps <= FOLLOW_BUDGETS.any) return true;
    const isOwn = self !== undefined && code.ancestry(self.decl).includes(decl.owner!);
    if (isOwn && steps <= FOLLOW_BUDGETS.own) return true;
    const isEssential = relevance.isEssential(decl) || options.alsoFollows?.(decl) === true;
    return isEssential && steps <= FOLLOW_BUDGETS.essential;
  }

  report(kind: Event['kind'], name: string, spot: Spot, receiver: Value, args: Value[] = []): void {
    if (this.silence > 0) return;
    const intents = (args.find((arg) => arg.some((atom) => atom.kind === 'intent')) ?? unknown())
      .filter((atom) => !isNull(atom))
      .map((atom) => (atom.kind === 'intent' ? stateOf(atom) : undefined));
    const { stack, conditions, guards, caught } = this;
    const { doubt, progress } = this.state;
    const event = {
      kind,
      name,
      spot,
      receiver,
      args,
      intents,
      stack,
      conditions,
      guards,
      doubt,
      caught,
      paths: progress.paths,
    };
    if (kind !== 'unread') this.events.push(event);
    if (doubt & Doubt.Deferred) this.promised.push(event);
    else this.track(event);
  }

  private track(event: Event): void {
    const { tracker } = this.options;
    if (tracker) this.state.progress.advance((stage) => tracker.after(stage, event));
  }

  /** Makes ready for the next callback of the same object. Fields keep their values, and paths their stages. */
  nextTurn(): void {
    this.events = [];
    this.returns = [];
    this.entered = new Map();
    this.unread = new Set();
    this.readings.clear();
    this.steps = 0;
    this.state.leaving = undefined;
    this.state.progress.paths = this.state.progress.paths.map(({ stage, doubt }) => ({ stage, doubt }));
  }

  /** Notes a use that would throw, if the value can only be null. */
  dereference(value: Value, spot: Spot): void {
    if (constantOf(value) === null) this.report('dereference', '', spot, value);
  }

  /** Reads code only to learn a value: it reports nothing, and leaves no function. */
  silently(read: () => Value): Value {
    const { leaving, progress } = this.state;
    const { paths } = progress;
    this.silence++;
    const value = read();
    this.silence--;
    this.state.leaving = leaving;
    progress.paths = paths;
    return value;
  }

  catching(types: string[], read: () => Value): Value {
    const before = this.caught;
    this.caught = [...before, ...types.map(simpleName)];
    const value = read();
    this.caught = before;
    return value;
  }

  runPostponed(from: number): void {
    while (this.postponed.length > from) for (const read of this.postponed.splice(from)) read();
  }

  evaluate(node: Node, scope: Scope): Value {
    if (this.everyBranch) this.state.leaving = undefined;
    if (++this.steps === HARD_BUDGET) for (const { code } of this.stack) this.unread.add(code);
    if (this.state.leaving || this.steps > HARD_BUDGET) return [];
    return this.nodeValue(this, node, scope);
  }

  postpone(read: () => Value): void {
    if (this.silence > 0) return;
    const { stack, guards, state } = this;
    const { doubt } = state;
    this.postponed.push(() => {
      const before = [this.stack, this.guards, this.caught, state.leaving, state.progress.paths] as const;
      [this.stack, this.guards, this.caught, state.leaving] = [stack, guards, [], undefined];
      state.maybe(0, () => state.doubting(doubt | Doubt.Deferred, read));
      [this.stack, this.guards, this.caught, state.leaving, state.progress.paths] = before;
      if (!(state.doubt & Doubt.Deferred)) for (const event of this.promised.splice(0)) this.track(event);
    });
  }
}
