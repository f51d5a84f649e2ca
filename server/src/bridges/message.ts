// From the method that names a message's constant, through any wrappers, to the handler that takes it.
import { lazy, memoize, unique } from '../memo';
import { classesDeclaring } from '../resolve/hierarchy';
import type { Resolver } from '../resolve/resolver';
import { ownType, unboxed } from '../resolve/types';
import { isParameter } from '../resolve/values';
import { Role } from '../sources/words';
import type { MethodDecl } from '../syntax/declarations';
import type { Call, Expr } from '../syntax/facts';
import { wordPattern } from '../syntax/file';
import type { Anchor, Departure } from './departure';
import type { DispatchBridge } from './dispatch';
import { CONSTANT_NAME, HANDLER, type Handlers } from './handlers';
import { ANY_MESSAGE, BLANK_MESSAGE, type What } from './what';

/** A value becomes the `what` of a message bound for some handlers. `null` is the handler that runs this code. */
interface Naming {
  readonly what: Expr;
  readonly handlers: readonly (Expr | null)[];
}

const TAKES_WHAT_FIRST = /^(obtainMessage|sendEmptyMessage\w*)$/;
const SENDS = /^(sendMessage\w*|executeOrSendMessage)$/;
const MENTIONS_MESSAGES = /[mM](essage|sg)|\bwhat\b|[sS]end|[qQ]ueue|[pP]ost|[sS]chedule/;
const MAY_SEND = /\b(send|obtain)\w*\s*\(|\.what\s*=[^=]/g;
const SENDS_WITHOUT_CONSTANT = /(?:(?:obtainMessage|sendEmptyMessage\w*)\(|\.what\s*=|obtain\(\w+,)\s*[a-z\d]/g;
const MAX_WRAPPER_DEPTH = 4;

export class MessageBridge {
  private wrapperDepth = 0;

  constructor(
    private readonly resolver: Resolver,
    private readonly handlers: Handlers,
    private readonly dispatch: DispatchBridge,
  ) {}

  departuresAt(anchor: Anchor): Departure[] {
    const named = this.namingsAt(anchor, (arg) => this.namesConstant(arg)).flatMap(({ what, handlers }) =>
      this.resolver.values.localOriginsOf(what).flatMap((origin) => {
        const constant = this.handlers.whatOf(origin);
        if (constant) return this.departure(origin, handlers, constant);
        return this.isComputed(origin) ? this.departure(origin, handlers, ANY_MESSAGE) : [];
      }),
    );
    const blank = anchor.kind === 'call' && this.handlerOfUnnamed(anchor);
    return blank === false ? named : [...named, this.departure(anchor, [blank], BLANK_MESSAGE)];
  }

  /** Code that may send a method a message: whatever names the constant, and its own file's other senders. */
  possibleSenders(receiver: MethodDecl, what: What | undefined): MethodDecl[] {
    const { program, uses } = this.resolver;
    const naming = ({ constant }: What): MethodDecl[] => {
      const pattern = constant && wordPattern(constant.variable.name, String.raw`(?!\s*(:|->))`);
      return pattern ? uses.mentioningFiles(constant).flatMap((path) => program.file(path).codeMatching(pattern)) : [];
    };
    const wanted = what ? [what] : this.handlers.casesOf(receiver).flatMap(({ whats }) => whats);
    return unique([
      ...wanted.flatMap(naming),
      ...receiver.file.codeMatching(what?.constant ? SENDS_WITHOUT_CONSTANT : MAY_SEND),
    ]);
  }

  /** A wrapper's parameter is not: its callers name the constants, and the hops start there. */
  private isComputed(what: Expr): boolean {
    const { typing, values } = this.resolver;
    const passed = new Set([what]);
    for (const each of passed) {
      if (this.namesConstant(each)) return false;
      const parameter = each.kind === 'name' && each.local && isParameter(each.local) ? each.local : undefined;
      if (parameter && this.resolver.hierarchy.overridden(parameter.code).some(({ owner }) => !owner.isInterface))
        return false;
      if (parameter && passed.size < MAX_WRAPPER_DEPTH * 10)
        for (const arg of values.passedAs(parameter)) passed.add(arg);
    }
    return unboxed(typing.typeOf(what)) === 'int' && what.code.file.packageName !== 'android.os';
  }

  private departure(site: Expr, handlers: Naming['handlers'], what: What): Departure {
    const find = lazy(() => this.receivers(site, handlers, what), []);
    return {
      via: 'message',
      from: site.code,
      site,
      what,
      channel: what.label,
      queue: handlers[0] ?? undefined,
      targets: find,
      reaches: (method) => this.handlers.takesMessage(method) && find().includes(method),
    };
  }

  private receivers(site: Expr, handlers: Naming['handlers'], what: What): MethodDecl[] {
    const known = handlers.flatMap((handler) =>
      handler ? this.handlers.receiversOf(handler) : this.ownReceiver(site),
    );
    const { constant } = what;
    if (!constant) return unique(known);
    const taking = known.filter((method) => this.handlers.caseFor(method, what));
    if (known.length > 0) return unique(taking.length > 0 ? taking : known);

    // Values repeat across handlers, so without the handler only the very same constant will do.
    const { program, uses } = this.resolver;
    const handling = new Set(
      program.snapshot.filesWhere(Role.DeclaresMethod, 'handleMessage', 1).map(({ path }) => path),
    );
    return uses
      .mentioningFiles(constant)
      .filter((path) => handling.has(path))
      .flatMap((path) => classesDeclaring(program.file(path), 'handleMessage'))
      .flatMap((decl) => decl.methodsNamed('handleMessage'))
      .filter((method) => this.handlers.caseFor(method, what)?.whats.some((each) => each.constant === constant));
  }

  private ownReceiver({ code }: Expr): MethodDecl[] {
    for (let decl = code.owner; ; decl = decl.outer) {
      if (this.resolver.hierarchy.extends(decl, HANDLER)) return this.handlers.handleMessageOf(ownType(decl));
      if (!decl.outer) return [];
    }
  }

  /** `isWanted` picks the arguments for which it is worth looking inside the method called. */
  private namingsAt(anchor: Anchor, isWanted: (arg: Expr) => boolean): Naming[] {
    if (anchor.kind === 'assign') {
      const { target, value } = anchor;
      const setsWhat = target.kind === 'select' && target.name === 'what' && this.handlers.isMessage(target.target);
      return setsWhat ? [{ what: value, handlers: this.handlersOfMessage(target.target) }] : [];
    }
    if (anchor.kind !== 'call') return [];
    const [first, second] = anchor.args;
    if (first && TAKES_WHAT_FIRST.test(anchor.name) && this.isOnHandler(anchor) && !this.isWrapper(anchor)) {
      return [{ what: first, handlers: [anchor.target ?? null] }];
    }
    if (anchor.name === 'obtain' && this.handlers.isMessage(anchor.target)) {
      if (!first || !second) return [];
      return [{ what: second, handlers: first.kind === 'literal' ? this.sendersIn(anchor.code) : [first] }];
    }
    if (first && anchor.name === 'setWhat' && this.handlers.isMessage(anchor.target))
      return [{ what: first, handlers: this.sendersIn(anchor.code) }];
    return anchor.args.flatMap((what, index) => {
      const handlers = isWanted(what) && this.wrappedHandlers(anchor, index);
      return handlers ? [{ what, handlers }] : [];
    });
  }

  private isWrapper(call: Call): boolean {
    const method = this.resolver.calls.methodOf(call);
    return method !== undefined && method.owner.qualifiedName !== HANDLER;
  }

  /** The handlers that a call's argument reaches as a `what`, if it is one. */
  private wrappedHandlers(call: Call, index: number): Naming['handlers'] | undefined {
    const { receiver, methods } = this.resolver.calls.resolve(call);
    const declared = methods[0]?.member;
    if (!declared || !receiver || declared.signature.parameters[index]?.type?.names[0] !== 'int') return undefined;
    if (!mayWrapMessages(declared) || this.wrapperDepth >= MAX_WRAPPER_DEPTH) return undefined;
    const bodies = declared.isAbstract ? this.dispatch.implementations(receiver, declared) : [declared];
    const found = bodies.flatMap((method) => this.whatParameters(method).filter((each) => each.index === index));
    if (found.length === 0) return undefined;
    // A wrapper may be a method of the handler, or be handed the handler.
    return found
      .flatMap(({ handlers }) => handlers)
      .map((handler) => {
        const position =
          handler?.kind === 'name' && handler.local ? declared.signature.parameters.indexOf(handler.local) : -1;
        return handler === null || handler.kind === 'this' ? (call.target ?? null) : (call.args[position] ?? handler);
      });
  }

  private readonly whatParameters = memoize((method: MethodDecl): { index: number; handlers: Naming['handlers'] }[] => {
    const indexOf = (expr: Expr): number =>
      expr.kind === 'name' && expr.local ? method.signature.parameters.indexOf(expr.local) : -1;
    const { invocations, assignments } = method.body;
    this.wrapperDepth++;
    try {
      return [...invocations, ...assignments]
        .flatMap((anchor) => this.namingsAt(anchor, (arg) => indexOf(arg) >= 0))
        .map(({ what, handlers }) => ({ index: indexOf(what), handlers }))
        .filter(({ index }) => index >= 0);
    } finally {
      this.wrapperDepth--;
    }
  }, []);

  private namesConstant(arg: Expr): boolean {
    return this.resolver.values
      .localOriginsOf(arg)
      .some((origin) =>
        origin.kind === 'literal' ? origin.type === 'int' : 'name' in origin && CONSTANT_NAME.test(origin.name),
      );
  }

  private isOnHandler(call: Call): boolean {
    return this.resolver.hierarchy.extends(this.resolver.calls.resolve(call).receiver, HANDLER);
  }

  private sendersIn({ body }: MethodDecl): (Expr | null)[] {
    return body.invocations.flatMap((call) =>
      call.kind === 'call' && SENDS.test(call.name) && this.isOnHandler(call) ? [call.target ?? null] : [],
    );
  }

  private handlersOfMessage(message: Expr): (Expr | null)[] {
    const bound = this.resolver.values.localOriginsOf(message).flatMap((origin) => {
      if (origin.kind !== 'call') return [];
      if (origin.name === 'obtainMessage') return [origin.target ?? null];
      return origin.args.filter((arg) => this.handlers.isHandler(arg));
    });
    return bound.length > 0 ? bound : this.sendersIn(message.code);
  }

  /** For a send of a fresh message that is given no `what`, the handler; otherwise false. */
  private handlerOfUnnamed(call: Call): Expr | null | false {
    const message = call.name === 'sendToTarget' ? call.target : SENDS.test(call.name) ? call.args[0] : undefined;
    if (!message || !this.handlers.isMessage(message)) return false;
    if (message.kind === 'name' && (!message.local || isParameter(message.local))) return false;
    const isBlank = (origin: Expr): boolean =>
      origin.kind === 'new' ||
      (origin.kind === 'call' &&
        /^obtain(Message)?$/.test(origin.name) &&
        origin.args.every((arg) => this.handlers.isHandler(arg)));
    const setsWhat = call.code.body.assignments.some(
      ({ target }) => target.kind === 'select' && target.name === 'what',
    );
    if (setsWhat || !this.resolver.values.localOriginsOf(message).every(isBlank)) return false;
    const [handler = false] = this.handlersOfMessage(message);
    return handler;
  }
}

/** Spares parsing every method that is passed a constant. A wrapper may say nothing itself and only call its namesake. */
function mayWrapMessages({ isAbstract, name, owner, file }: MethodDecl): boolean {
  return (
    MENTIONS_MESSAGES.test(name) ||
    (!isAbstract && owner.methodsNamed(name).some(({ span }) => MENTIONS_MESSAGES.test(file.slice(span))))
  );
}
