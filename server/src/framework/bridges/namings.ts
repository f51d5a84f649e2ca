// The sending end of a message: which argument or assignment says what it is, and which handler it is for.
import { memoize } from '../../base/memo';
import type { Resolver } from '../resolve/resolver';
import { isParameter } from '../resolve/values';
import type { Call, Expr } from '../syntax/constructs';
import type { MethodDecl } from '../syntax/declarations';
import type { Anchor } from './departure';
import type { DispatchBridge } from './dispatch';
import { CONSTANT_NAME, HANDLER, type Handlers } from './handlers';

/** A value becomes the `what` of a message bound for some handlers. `null` is the handler that runs this code. */
export interface Naming {
  readonly what: Expr;
  readonly handlers: readonly (Expr | null)[];
}

const TAKES_WHAT_FIRST = /^(obtainMessage|sendEmptyMessage\w*)$/;
const SENDS = /^(sendMessage\w*|executeOrSendMessage)$/;
const MENTIONS_MESSAGES = /[mM](essage|sg)|\bwhat\b|[sS]end|[qQ]ueue|[pP]ost|[sS]chedule/;

export class Namings {
  constructor(
    private readonly resolver: Resolver,
    private readonly handlers: Handlers,
    private readonly dispatch: DispatchBridge,
  ) {}

  /** `isWanted` picks the arguments for which it is worth looking inside the method called. */
  at(anchor: Anchor, isWanted = (arg: Expr) => this.namesConstant(arg)): Naming[] {
    if (anchor.kind === 'assign') {
      const { target, value } = anchor;
      const setsWhat = target.kind === 'select' && target.name === 'what' && this.handlers.isMessage(target.target);
      return setsWhat ? [{ what: value, handlers: this.handlersOfMessage(target.target) }] : [];
    }
    if (anchor.kind !== 'call') return [];
    if (anchor.name.startsWith('obtain') && this.isNeverQueued(anchor)) return [];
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

  private isNeverQueued(made: Call): boolean {
    const { invocations } = made.code.body;
    return (
      invocations.some((call) => this.handlers.handedOverBy(call).includes(made)) &&
      !invocations.some(({ name }) => name === 'sendToTarget' || SENDS.test(name))
    );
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
    if (!mayWrapMessages(declared)) return undefined;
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
    return [...invocations, ...assignments]
      .flatMap((anchor) => this.at(anchor, (arg) => indexOf(arg) >= 0))
      .map(({ what, handlers }) => ({ index: indexOf(what), handlers }))
      .filter(({ index }) => index >= 0);
  }, []);

  namesConstant(arg: Expr): boolean {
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
  handlerOfUnnamed(call: Call): Expr | null | false {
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
