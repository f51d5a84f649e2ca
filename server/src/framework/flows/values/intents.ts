// An intent's action. It survives the copies that the framework makes on the way, which no other value does.
import type { Resolver } from '../../resolve/resolver';
import { STRING } from '../../resolve/types';
import type { Call, Expr, Variable } from '../../syntax/constructs';
import type { Frame } from './frame';
import type { Source, Sources } from './sources';

export const INTENT = 'android.content.Intent';

const MAX_COPIES = 30;

export class Intents {
  constructor(
    private readonly resolver: Resolver,
    private readonly sources: Sources,
  ) {}

  isGetAction(call: Call): boolean {
    return call.name === 'getAction' && this.isIntent(call.target);
  }

  /** The expression that names the action, if the chain made the intent. */
  actionOf(intent: Expr, from: Frame | undefined): Source | undefined {
    let at: Source | undefined = this.sources.of(intent, from);
    for (let copies = 0; at && copies < MAX_COPIES; copies++) {
      const [set, ...alsoSet] = actionsSetOn(at.expr);
      if (set) return alsoSet.length === 0 && set.guard === at.expr.guard ? { expr: set, frame: at.frame } : undefined;
      const given = this.actionGivenBy(at.expr);
      if (given) return { expr: given, frame: at.frame };
      at = this.original(at);
    }
    return undefined;
  }

  private actionGivenBy(made: Expr): Expr | undefined {
    const givesAction = made.kind === 'new' || (made.kind === 'call' && made.name === 'setAction');
    const first = givesAction ? made.args[0] : undefined;
    return this.resolver.typing.classOf(first)?.name === STRING ? first : undefined;
  }

  /** The intent that this one is a copy of, or the same as. */
  private original({ expr, frame }: Source): Source | undefined {
    if (expr.kind === 'name' && expr.local && isOnlyReplacedByCopies(expr.local))
      return this.sources.passedAs(expr.local, frame);
    const isCopy = expr.kind === 'new' && expr.args.length === 1;
    const isBuilder = expr.kind === 'call' && /^(set|add|put)[A-Z]/.test(expr.name);
    const earlier = isCopy ? expr.args[0] : isBuilder ? expr.target : undefined;
    return earlier && this.isIntent(earlier) ? this.sources.of(earlier, frame) : undefined;
  }

  private isIntent(expr: Expr | undefined): boolean {
    return this.resolver.typing.classOf(expr)?.name === INTENT;
  }
}

/** The arguments of `setAction` on the local that holds a value. */
function actionsSetOn(value: Expr): Expr[] {
  const holds = (target: Expr | undefined): boolean =>
    target?.kind === 'name' &&
    (target.local?.values.includes(value) === true || (value.kind === 'name' && target.local === value.local));
  return value.code.body.invocations.flatMap((call) =>
    call.kind === 'call' && call.name === 'setAction' && holds(call.target) ? call.args : [],
  );
}

/** As in `intent = new Intent(intent)` and `intent = verify(intent)`. */
function isOnlyReplacedByCopies(variable: Variable): boolean {
  const takesItself = (value: Expr): boolean =>
    'args' in value && value.args.length === 1 && value.args[0]!.kind === 'name' && value.args[0].local === variable;
  return variable.values.every(takesItself);
}
