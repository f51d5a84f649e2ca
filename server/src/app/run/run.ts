// One run: what each kind of node evaluates to, and the events that it reports on the way.
import { NEWEST_API } from '../../lifecycle/releases';
import type { Code } from '../code';
import { CONSTRUCTOR, simpleName, type Lambda, type Node, type Spot } from '../code/model';
import { call } from './calls';
import { callClosure, enter, typed } from './enter';
import type { Event, Frame, Outcome } from './events';
import { assign, classValue, member, nameValue, thisValue } from './names';
import { negate, operate } from './operators';
import { relevanceIn, type Relevance } from './relevance';
import { declare, inner, type Scope } from './scope';
import { State } from './state';
import {
  constant,
  constantOf,
  Doubt,
  doubtOf,
  isNull,
  newInstance,
  NULL,
  union,
  unknown,
  withoutNull,
  type Closure,
  type Instance,
  type Value,
} from './values';

export interface RunOptions {
  /** The object that the function is called on. */
  self?: Instance;
  /** Those left out are unknown. */
  args?: Value[];
  /** The device's level, which decides tests of `SDK_INT`. */
  api?: number;
  /** Decides no test at all, so as to reach the code for older devices and the code that is switched off. */
  everyBranch?: boolean;
}

/** After this many nodes a run follows no more calls. */
const FOLLOW_BUDGET = 60_000;
/** Cases that run on into each other are read once for each way in, which this bounds. */
const HARD_BUDGET = 400_000;

export class Run {
  readonly state = new State();
  readonly events: Event[] = [];
  readonly returns: Outcome['returns'] = [];
  readonly entered: Outcome['entered'] = new Map();
  readonly api: number;
  readonly relevance: Relevance;
  self: Instance | undefined;
  stack: Frame[] = [];
  caught: string[] = [];
  conditions: string[] = [];
  incomplete = false;
  /** Above zero while code is read only to learn a field's value. */
  silence = 0;
  /** The one object of each class that the run needs but has not seen made. */
  readonly standIns = new Map<object, Instance>();
  readonly topLevelFields: Instance['fields'] = new Map();
  readonly called = new Set<Closure>();
  readonly calling = new Set<Lambda>();
  /** Lambdas and the methods of anonymous objects, to be read even if no call of them is seen. */
  readonly postponed: (() => void)[] = [];
  private steps = 0;

  constructor(
    readonly code: Code,
    private readonly options: RunOptions,
  ) {
    this.api = options.api ?? NEWEST_API;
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
    if (this.options.everyBranch) this.state.leaving = undefined;
    if (++this.steps > HARD_BUDGET) this.incomplete = true;
    if (this.state.leaving || this.steps > HARD_BUDGET) return [];
    const { state } = this;
    const { file } = scope;
    const read = (child: Node): Value => this.evaluate(child, scope);
    switch (node.kind) {
      case 'constant':
        return constant(node.value);
      case 'name':
        return nameValue(this, node.name, scope);
      case 'this':
      case 'super':
        return thisValue(this, node.kind === 'this' ? node.label : scope.owner?.name, scope);
      case 'member':
        return this.through(read(node.target), node, scope, (target) => member(this, target, node.name, scope));
      case 'call':
        if (!node.target) return call(this, node, undefined, scope);
        return this.through(read(node.target), node, scope, (target) => call(this, node, target, scope));
      case 'class':
        return classValue(this, node.type, scope);
      case 'lambda': {
        const closure: Closure = { kind: 'closure', lambda: node, scope, stack: this.stack };
        this.postpone(() => (this.called.has(closure) ? [] : callClosure(this, closure, [])));
        return [closure];
      }
      case 'object': {
        const self = newInstance(node.decl, true, node.decl, scope);
        for (const method of node.decl.functions) {
          const read = (): Value => enter(this, method, { self, args: [] });
          if (method.name === CONSTRUCTOR) read();
          else this.postpone(read);
        }
        return [self];
      }
      case 'cast': {
        const value = read(node.value);
        if (!node.safe && doubtOf(value) & Doubt.Input)
          this.report('cast', node.type, { file, at: node.at, end: node.at + node.type.length }, value);
        return value.map((atom) => (atom.kind === 'unknown' ? { ...atom, type: node.type, context: scope } : atom));
      }
      case 'not':
        return negate(read(node.value));
      case 'notNull':
        return this.through(read(node.value), node, scope, (value) => value);
      case 'binary':
        return this.binary(node, scope);
      case 'assign':
        return assign(this, node.target, node.value, scope);
      case 'local':
        declare(scope, node.name, node.value ? typed(read(node.value), node.type, scope) : [], node.type);
        return [];
      case 'block': {
        const own = inner(scope);
        return node.body.reduce<Value>((_, statement) => this.evaluate(statement, own), []);
      }
      case 'if':
        return this.choose(
          read(node.test),
          () => this.guarded(node.source, node.then, scope),
          () => (node.otherwise ? this.guarded(node.source && `!(${node.source})`, node.otherwise, scope) : []),
        );
      case 'try':
        return this.attempt(node, scope);
      case 'breakable': {
        const body = (): Value =>
          state.within((breakable) => this.evaluate(node.body, inner(scope, { breakable })), true);
        if (!node.isLoop) return body();
        // Read once, a loop's body would see only the first value of what it changes.
        for (const name of assignedIn(node.body)) assign(this, { kind: 'name', name, at: 0 }, undefined, scope);
        return state.maybe(0, body);
      }
      case 'exit': {
        const value = node.value ? read(node.value) : [];
        if (state.leaving) return [];
        const region = node.leaves === 'all' ? undefined : scope[node.leaves];
        if (region && region === scope.function && this.silence === 0)
          this.returns.push({ value, spot: { file, at: node.at } });
        state.exit(region, value);
        return [];
      }
      case 'other':
        return unknown(doubtOf(...node.parts.map(read)));
    }
  }

  private postpone(read: () => Value): void {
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

  /** Uses a value through `.`, `?.` or `!!`. */
  private through(
    target: Value,
    node: Node & { at: number; safe?: boolean },
    { file }: Scope,
    use: (target: Value) => Value,
  ): Value {
    if (this.state.leaving) return [];
    const present = withoutNull(target);
    this.state.hasSeenInput ||= target.some((atom) =>
      atom.kind === 'intent' ? atom.contentDoubt : node.safe && (atom.doubt ?? 0) & Doubt.Input,
    );
    const doubt = doubtOf(target);
    if (!node.safe) {
      // What Kotlin allows on a value that may be null is an extension that expects it.
      if (node.kind !== 'notNull' && file.isKotlin && constantOf(target) === null) return use(target);
      this.dereference(target, { file, at: node.at });
      return use(present.length > 0 ? present : unknown(doubt));
    }
    if (present.length === 0 && !this.options.everyBranch) return constant(null, doubt);
    const mayBeNull = present.length < target.length || present.some((atom) => atom.kind === 'unknown' && !atom.made);
    if (!mayBeNull) return use(present);
    return this.state.maybe(doubt, () => use(present.length > 0 ? present : unknown(doubt)), NULL);
  }

  private guarded(condition: string | undefined, node: Node, scope: Scope): Value {
    const before = this.conditions;
    if (condition) this.conditions = [...before, condition];
    const value = this.evaluate(node, scope);
    this.conditions = before;
    return value;
  }

  private choose(test: Value, then: () => Value, otherwise: () => Value): Value {
    if (this.state.leaving) return [];
    const known = this.options.everyBranch ? undefined : constantOf(test);
    this.state.hasSeenInput ||= (doubtOf(test) & Doubt.Input) !== 0;
    if (typeof known === 'boolean') return known ? then() : otherwise();
    return this.state.branch(doubtOf(test), then, otherwise);
  }

  private binary({ operator, ...node }: Node & { kind: 'binary' }, scope: Scope): Value {
    const left = this.evaluate(node.left, scope);
    const right = (): Value => this.evaluate(node.right, scope);
    if (operator === '&&') return this.choose(left, right, () => constant(false));
    if (operator === '||') return this.choose(left, () => constant(true), right);
    if (operator === '?:') return this.choose(operate('==', left, NULL), right, () => withoutNull(left));
    const other = right();
    this.state.hasSeenInput ||= operator !== '+' && (doubtOf(left, other) & Doubt.Input) !== 0;
    const [[object, more], [type]] = [left, other];
    if (operator === 'is' && object?.kind === 'instance' && !more && type?.kind === 'class' && type.decl) {
      const classes = [object.decl, ...(object.exact ? [] : this.code.subclasses(object.decl))];
      return union(...classes.map((decl) => constant(this.code.ancestry(decl).includes(type.decl!))));
    }
    return operate(operator, left, other);
  }

  private attempt({ body, catches, always }: Node & { kind: 'try' }, scope: Scope): Value {
    const { state } = this;
    let value = this.catching(
      catches.flatMap(({ types }) => types),
      () => this.evaluate(body, scope),
    );
    const leaving = state.isThrowing && catches.length > 0 ? undefined : state.leaving;
    state.leaving = undefined;
    for (const handler of catches) {
      value = state.maybe(0, () => state.doubting(Doubt.Recovering, () => this.evaluate(handler.body, scope)), value);
    }
    if (always) this.evaluate(always, scope);
    state.leaving ??= leaving;
    return value;
  }
}

function assignedIn(node: Node | undefined): string[] {
  switch (node?.kind) {
    case 'assign':
      return node.target.kind === 'name' ? [node.target.name] : [];
    case 'block':
      return node.body.flatMap(assignedIn);
    case 'if':
      return [node.then, node.otherwise].flatMap(assignedIn);
    case 'try':
      return assignedIn(node.body);
    case 'breakable':
      return node.isLoop ? assignedIn(node.body) : [];
    default:
      return [];
  }
}
