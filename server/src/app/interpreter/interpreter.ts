// The reading of one function: its state, its budget, and the events that it reports on the way.
import { simpleName } from '../../parsing/names';
import { NEWEST_API } from '../../simulator/releases';
import type { Code } from '../code';
import type { Lambda, Node, Spot } from '../code/model';
import type { Event, Outcome } from './events';
import type { Frame } from './frame';
import { relevanceIn, type Relevance } from './relevance';
import { State } from './state';
import type { Scope } from './values';
import { constantOf, Doubt, isNull, unknown, type Closure, type Instance, type Value } from './values';

/** What each kind of node evaluates to. It is handed in, since it calls back for the nodes within. */
type NodeValue = (interpreter: Interpreter, node: Node, scope: Scope) => Value;

export interface InterpreterOptions {
  /** The object that the function is called on. */
  self?: Instance;
  /** Those left out are unknown. */
  args?: Value[];
  /** The device's level, which decides tests of `SDK_INT`. */
  api?: number;
  /** Decides no test at all, so as to reach the code for older devices and the code that is switched off. */
  everyBranch?: boolean;
}

/** After this many nodes the interpreter follows no more calls. */
const FOLLOW_BUDGET = 60_000;
/** Cases that run on into each other are read once for each way in, which this bounds. */
const HARD_BUDGET = 400_000;

export class Interpreter {
  readonly state = new State();
  readonly events: Event[] = [];
  readonly returns: Outcome['returns'] = [];
  readonly entered: Outcome['entered'] = new Map();
  readonly api: number;
  readonly everyBranch: boolean;
  readonly relevance: Relevance;
  self: Instance | undefined;
  stack: Frame[] = [];
  caught: string[] = [];
  conditions: string[] = [];
  incomplete = false;
  /** Above zero while code is read only to learn a field's value. */
  silence = 0;
  /** The one object of each class that the interpreter needs but has not seen made. */
  readonly standIns = new Map<object, Instance>();
  readonly topLevelFields: Instance['fields'] = new Map();
  readonly called = new Set<Closure>();
  readonly calling = new Set<Lambda>();
  /** Lambdas and the methods of anonymous objects, to be read even if no call of them is seen. */
  readonly postponed: (() => void)[] = [];
  private steps = 0;

  constructor(
    readonly code: Code,
    private readonly nodeValue: NodeValue,
    options: InterpreterOptions,
  ) {
    this.api = options.api ?? NEWEST_API;
    this.everyBranch = options.everyBranch ?? false;
    this.relevance = relevanceIn(code);
  }

  get mayFollow(): boolean {
    this.incomplete ||= this.steps > FOLLOW_BUDGET;
    return this.steps <= FOLLOW_BUDGET;
  }

  report(kind: Event['kind'], name: string, spot: Spot, receiver: Value, args: Value[] = []): void {
    if (this.silence > 0) return;
    const intents = (args.find((arg) => arg.some((atom) => atom.kind === 'intent')) ?? unknown()).flatMap((atom) => {
      if (atom.kind !== 'intent') return isNull(atom) ? [] : [undefined];
      return [
        {
          component: atom.component.value,
          package: atom.package.value,
          action: atom.action.value,
          madeAt: atom.madeAt,
        },
      ];
    });
    this.events.push({
      kind,
      name,
      spot,
      receiver,
      args,
      intents,
      stack: this.stack,
      conditions: this.conditions,
      doubt: this.state.doubt,
      caught: this.caught,
    });
  }

  /** Notes a use that would throw, if the value can only be null. */
  dereference(value: Value, spot: Spot): void {
    if (constantOf(value) === null) this.report('dereference', '', spot, value);
  }

  /** Reads code only to learn a value: it reports nothing, and leaves no function. */
  silently(read: () => Value): Value {
    const { leaving } = this.state;
    this.silence++;
    const value = read();
    this.silence--;
    this.state.leaving = leaving;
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
    if (++this.steps > HARD_BUDGET) this.incomplete = true;
    if (this.state.leaving || this.steps > HARD_BUDGET) return [];
    return this.nodeValue(this, node, scope);
  }

  postpone(read: () => Value): void {
    if (this.silence > 0) return;
    const { stack, state } = this;
    const { doubt } = state;
    this.postponed.push(() => {
      const before = [this.stack, this.caught, state.leaving] as const;
      [this.stack, this.caught, state.leaving] = [stack, [], undefined];
      state.maybe(0, () => state.doubting(doubt | Doubt.Deferred, read));
      [this.stack, this.caught, state.leaving] = before;
    });
  }
}
