// Grows a flow's tree, one goal at a time.
import type { Work } from '../../base/work';
import { Role } from '../../sources/words';
import type { Graph } from '../bridges/graph';
import { PROCESS_START } from '../bridges/process';
import { ANY_MESSAGE } from '../bridges/what';
import { classesDeclaring } from '../resolve/hierarchy';
import { methodsNamed } from '../resolve/symbols';
import type { MethodDecl } from '../syntax/declarations';
import type { FlowDefinition, Goal, Leg } from './definitions';
import type { Chain, Label } from './frontier';
import { absentMethod } from './gaps';
import { processOf } from './lanes';
import { APP_MAIN, resumeAfterGap } from './resume';
import { Search, type Query } from './search';
import { followToGap } from './trail';
import { flatten, grow, keepOnly, lineageOf, type Branch, type Trace } from './tree';

/**
 * How much nearer a later goal must be to branch off one step earlier. The usual way to `onBind` goes on
 * from where the service was created, though a shorter one leaves before that, and a fork may lengthen it further.
 */
const DEPTH_BONUS = 3;

export function* traceFlow(graph: Graph, { legs }: FlowDefinition): Work<Trace> {
  const trace: Trace = { roots: [], ends: [] };
  for (const leg of legs) {
    const endsBefore = trace.ends.length;
    const entries = entriesOf(graph, leg.entry);
    if (entries.length > 0) yield* new Tracer(graph, trace, entries, leg.thread).reachAll(leg.goals);
    else trace.ends.push(absentMethod(graph.resolver, leg.entry));
    if (trace.ends.length > endsBefore) yield* resumeAfterGap(graph, trace, leg);
  }
  return trace;
}

export function* tracePath(graph: Graph, from: MethodDecl[], to: MethodDecl[]): Work<Trace> {
  const trace: Trace = { roots: [], ends: [] };
  const tracer = new Tracer(graph, trace, from, undefined);
  yield* tracer.reach(to, to[0]!.symbol, { thorough: true });
  // A flow is known to exist, so a gap explains it. Two methods may simply not be connected, gap or no gap.
  const [end] = trace.ends;
  if (end?.unless) trace.ends.push({ ...end.unless, after: end.after });
  return trace;
}

class Tracer {
  private root: Branch | undefined;

  constructor(
    private readonly graph: Graph,
    private readonly trace: Trace,
    private readonly entries: MethodDecl[],
    private readonly thread: Branch['thread'],
  ) {}

  *reachAll(goals: readonly Goal[]): Work<void> {
    for (const goal of goals) {
      const methods = methodsNamed(this.graph.resolver, goal.symbol);
      const reached =
        goal.through === 'process'
          ? yield* this.reachInNewProcess(methods, goal.symbol)
          : yield* this.reach(methods, goal.symbol, { throughTimer: goal.through === 'timer' });
      if (!reached) return;
      reached.thread = goal.thread;
    }
  }

  *reach(goals: readonly MethodDecl[], symbol: string, changes: Partial<Query> = {}): Work<Branch | undefined> {
    const query: Query = { origins: this.origins(), goals, barred: this.methodsInTree(), ...changes };
    const outcome = yield* new Search(this.graph, query).run();
    if (outcome.found) return this.add(outcome);
    const trail = yield* followToGap(this.graph, query.origins, symbol, outcome);
    this.trace.ends.push({ ...trail.end, after: this.add(trail) });
    return undefined;
  }

  /** The launch branches off the server's part of the chain that needs none, and replaces the rest of it. */
  private *reachInNewProcess(goals: MethodDecl[], symbol: string): Work<Branch | undefined> {
    const { resolver, processes } = this.graph;
    const warm = yield* this.reach(goals, symbol);
    if (!warm) return undefined;
    const inServer = lineageOf(warm).filter(({ method }) => processOf(method) === 'system_server');
    const origins = (inServer.length > 0 ? inServer : lineageOf(warm)).map((branch) => originAt(branch, 0));
    const launch = yield* this.reach(methodsNamed(resolver, PROCESS_START), PROCESS_START, { origins });
    if (!launch) return undefined;
    keepOnly(launch);

    const from = (branch: Branch): Partial<Query> => ({ origins: [originAt(branch, 0)], barred: new Set() });
    const mains = processes.departures().flatMap((departure) => departure.targets());
    const main = yield* this.reach(mains, APP_MAIN, from(launch));
    return main && (yield* this.reach(goals, symbol, from(main)));
  }

  private add({ origin, hops }: Chain): Branch {
    if (!this.root) this.trace.roots.push((this.root = { method: origin.method, thread: this.thread, children: [] }));
    return grow((origin as TreeOrigin).branch ?? this.root, hops);
  }

  private origins(): TreeOrigin[] {
    // Among overloads, the first is the one that people know.
    if (!this.root)
      return this.entries.map((method, index) => ({
        method,
        what: this.graph.handlers.takesMessage(method) ? ANY_MESSAGE : undefined,
        cost: Math.min(index, 1) * 0.5,
      }));
    return flatten(this.root).map((branch) => originAt(branch, -DEPTH_BONUS * depthOf(branch)));
  }

  private methodsInTree(): Set<MethodDecl> {
    return new Set(this.root ? flatten(this.root).map(({ method }) => method) : []);
  }
}

interface TreeOrigin extends Label {
  readonly branch?: Branch;
}

function originAt(branch: Branch, cost: number): TreeOrigin {
  return { method: branch.method, what: branch.what, cost, branch };
}

/** Only the steps before the work is handed back to the app count: what follows is its acknowledgement. */
function depthOf(branch: Branch): number {
  const steps = lineageOf(branch).filter(({ method, parent }) => method.name !== parent?.method.name);
  return steps.findLastIndex(({ method }) => processOf(method) === 'system_server') + 1 || steps.length;
}

function entriesOf({ resolver }: Graph, entry: Leg['entry']): MethodDecl[] {
  if (typeof entry === 'string') return methodsNamed(resolver, entry).sort((a, b) => a.arity - b.arity);
  const { program, hierarchy } = resolver;
  const knowing = new Set(program.snapshot.filesWhere(Role.Mention, entry.deathOf));
  const entries = program.snapshot.filesWhere(Role.DeclaresMethod, 'binderDied').filter((each) => knowing.has(each));
  return program
    .withoutCopies(entries)
    .flatMap(({ path }) => classesDeclaring(program.file(path), 'binderDied'))
    .filter(
      (decl) =>
        hierarchy.extends(decl, 'android.os.IBinder.DeathRecipient') &&
        decl.file.slice(decl.span).includes(entry.deathOf),
    )
    .flatMap((decl) => decl.methodsNamed('binderDied'));
}
