// The shortest chain is often not the usual one. These costs say what makes a hop less likely to be the story.
import type { Departure } from '../bridges/departure';
import type { Graph } from '../bridges/graph';
import { ANY_MESSAGE } from '../bridges/what';
import { guardsOf, type Expr, type Guard } from '../syntax/constructs';
import type { MethodDecl } from '../syntax/declarations';
import { contains } from '../syntax/span';

const HOP = 1;
/** An overload that forwards to its namesake is hardly a step. */
const FORWARDING_HOP = 0.2;
const CONSTRUCTION = 2;
/** Only breaks ties, toward the site with fewer conditions. */
const CONDITION = 0.02;
/** `if (flag) … else …` has its special case first. */
const IN_SPECIAL_CASE = 1;
const IN_CATCH = 8;
const IN_FAILURE_BRANCH = 5;
/** Dearer than a round trip to another process, which is what a switch may put in the branch's place. */
const SWITCHED_OFF = 20;
/** The direct call that is left beside a post, for when there is no handler. */
const INSTEAD_OF_POSTING = 5;
const IN_UNPOSTED_LAMBDA = 2.5;
/** Preferring a handler to an executor, which an app has to ask for. */
const ON_EXECUTOR = 0.1;
/** The declared method has a body, so an override is the exception. */
const TO_OVERRIDE = 3;
const IN_TEST_OR_MOCK = 12;
const WITH_COMPUTED_MESSAGE = 4;
/** `Log.wtf` really can reach most of the system, but no chain is about that. */
const THROUGH_LOGGING = 30;

/** A name called from this many files or fewer is specific; each doubling beyond makes it more of a utility. */
const SPECIFIC_FILES = 6;
const PER_DOUBLING = 1.5;

const LOGGER = /^android\.util\.(Log|Slog|EventLog)$/;
const COMPLAINT = /\b(throw|(Sl|L)ogf?\.(w|e|wtf\w*))\b/;

interface GuardCost {
  cost: number;
  /** The other branch of the same `if` posts. */
  besidePost?: boolean;
}

export class Costs {
  private readonly guardCosts = new Map<Guard, GuardCost>();

  constructor(private readonly graph: Graph) {}

  ofLeaving(departure: Departure): number {
    const { via, site, inner, breadth = 1, deferred, queue, missing } = departure;
    const guards = new Set([...guardsOf(site), ...(inner ? guardsOf(inner) : [])]);
    let cost = via === 'call' && this.isForwarding(departure) ? FORWARDING_HOP : HOP;
    for (const guard of guards) cost += this.ofGuard(guard, departure);
    if (site.kind === 'new' && via === 'call') cost += CONSTRUCTION;
    if (departure.what === ANY_MESSAGE) cost += WITH_COMPUTED_MESSAGE;
    if (deferred) cost += IN_UNPOSTED_LAMBDA;
    if (via === 'dispatch' && !missing) cost += TO_OVERRIDE;
    if (via === 'post' && queue && !this.graph.handlers.isHandler(queue)) cost += ON_EXECUTOR;
    return cost + Math.log2(Math.max(1, breadth / 2)) / 2;
  }

  /** Also what keeps the search small: a utility's callers are looked up last, if ever. */
  ofPassing(method: MethodDecl): number {
    const { program } = this.graph.resolver;
    if (LOGGER.test(method.owner.qualifiedName)) return THROUGH_LOGGING;
    const doublings = Math.log2(Math.max(1, this.graph.callingFiles(method).length / SPECIFIC_FILES));
    return doublings * PER_DOUBLING + (program.isAuxiliary(method.owner) ? IN_TEST_OR_MOCK : 0);
  }

  private isForwarding({ site, from }: Departure): boolean {
    return site.kind === 'call' && site.name === from.name && (!site.target || site.target.kind === 'this');
  }

  private ofGuard(guard: Guard, { site, via }: Departure): number {
    const known = this.guardCosts.get(guard) ?? this.weigh(guard, site);
    this.guardCosts.set(guard, known);
    return known.besidePost && via !== 'post' && via !== 'message' ? INSTEAD_OF_POSTING : known.cost;
  }

  private weigh(guard: Guard, site: Expr): GuardCost {
    if (guard.kind === 'catch' || guard.kind === 'case') return { cost: guard.kind === 'catch' ? IN_CATCH : CONDITION };
    const byDefault = guard.subject && this.graph.resolver.defaults.truthOf(guard.subject);
    if (byDefault !== undefined) return { cost: byDefault === (guard.kind === 'then') ? CONDITION : SWITCHED_OFF };
    const other = site.code.body.guards.find((each) => each !== guard && each.test === guard.test);
    const isSpecial = other !== undefined && guard.kind === 'then' && guard.subject?.kind !== 'operator';
    const fails = guard.exits && complainsItself(guard, site);
    return {
      cost: fails ? IN_FAILURE_BRANCH : isSpecial ? IN_SPECIAL_CASE : CONDITION,
      besidePost: other && this.posts(other, site),
    };
  }

  private posts(guard: Guard, { code: { body } }: Expr): boolean {
    return body.invocations.some((call) => call.guard === guard && this.graph.posts.postingsAt(call).length > 0);
  }
}

/** Whether a branch logs a warning or throws, other than in a branch of its own. */
function complainsItself(guard: Guard, { code: { file, body } }: Expr): boolean {
  const nested = body.guards.filter(({ outer }) => outer === guard);
  return [...file.slice(guard).matchAll(new RegExp(COMPLAINT, 'g'))].some(
    ({ index }) => !nested.some((each) => contains(each, guard.start + index)),
  );
}
