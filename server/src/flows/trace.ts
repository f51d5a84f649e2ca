// Grows a flow's tree, one goal at a time.
import type { Graph } from '../bridges/graph';
import { PROCESS_START } from '../bridges/process';
import { methodsNamed } from '../resolve/symbols';
import { classesDeclaring } from '../resolve/hierarchy';
import { Role } from '../sources/words';
import type { MethodDecl } from '../syntax/declarations';
import type { Work } from '../work';
import type { FlowDefinition, Goal, Leg } from './definitions';
import { absentMethod, followToGap } from './gaps';
import { Search, type Origin, type Outcome } from './search';
import { flatten, grow, lineageOf, type Branch, type Trace } from './tree';

/**
 * How much nearer a later goal must be to branch off one step earlier. Above 1, because the usual way
 * to `onBind` goes on from where the service was created, though a shorter one leaves before that.
 */
const DEPTH_BONUS = 1.5;

export function* traceFlow(graph: Graph, { legs }: FlowDefinition): Work<Trace> {
  const trace: Trace = { roots: [], ends: [] };
  for (const leg of legs) {
    const entries = entriesOf(graph, leg.entry);
    if (entries.length > 0) yield* new Tracer(graph, trace, entries, leg.thread).reachAll(leg.goals);
    else trace.ends.push(absentMethod(graph.resolver, leg.entry));
  }
  return trace;
}

export function* tracePath(graph: Graph, from: MethodDecl[], to: MethodDecl[]): Work<Trace> {
  const trace: Trace = { roots: [], ends: [] };
  yield* new Tracer(graph, trace, from, undefined).reach(to, to[0]!.symbol);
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
      const reached = yield* goal.throughProcessStart
        ? this.reachInNewProcess(methods, goal.symbol)
        : this.reach(methods, goal.symbol);
      if (!reached) return;
      reached.thread = goal.thread;
    }
  }

  *reach(
    goals: MethodDecl[],
    symbol: string,
    origins = this.origins(),
    barred = this.methodsInTree(),
  ): Work<Branch | undefined> {
    const outcome = yield* new Search(this.graph, origins, goals, barred).run();
    if (outcome.found) return this.add(outcome);
    const { origin, hops, end } = yield* followToGap(this.graph, origins, symbol, outcome);
    this.trace.ends.push({ ...end, after: this.add({ origin, hops }) });
    return undefined;
  }

  /** A process is started on the way to the service, so the launch branches off the chain that needs none. */
  private *reachInNewProcess(goals: MethodDecl[], symbol: string): Work<Branch | undefined> {
    const warm = yield* this.reach(goals, symbol);
    if (!warm) return undefined;
    const trunk = lineageOf(warm);
    const inServer = trunk.slice(
      0,
      trunk.findLastIndex(({ departure }) => departure?.via === 'binder'),
    );
    const origins = inServer
      .slice(
        Math.max(
          0,
          inServer.findIndex(({ departure }) => departure?.via === 'binder'),
        ),
      )
      .map((branch) => originAt(branch, 0));
    let reached = yield* this.reach(methodsNamed(this.graph.resolver, PROCESS_START), PROCESS_START, origins);
    const fork = reached && trunk.findLast((branch) => lineageOf(reached!).includes(branch));
    fork?.children.splice(fork.children.indexOf(trunk[trunk.indexOf(fork) + 1]!), 1);

    const mains = this.graph.processes.departures().flatMap((departure) => departure.targets());
    for (const [methods, name] of [
      [mains, 'android.app.ActivityThread#main'],
      [goals, symbol],
    ] as const) {
      reached &&= yield* this.reach([...methods], name, [originAt(reached, 0)], new Set());
    }
    return reached;
  }

  private add({ origin, hops }: Pick<Extract<Outcome, { found: true }>, 'origin' | 'hops'>): Branch {
    if (!this.root) this.trace.roots.push((this.root = { method: origin.method, thread: this.thread, children: [] }));
    return grow((origin as TreeOrigin).branch ?? this.root, hops);
  }

  private origins(): TreeOrigin[] {
    // Among overloads, the first is the one that people know.
    if (!this.root) return this.entries.map((method, index) => ({ method, cost: Math.min(index, 1) * 0.5 }));
    return flatten(this.root).map((branch) => originAt(branch, -DEPTH_BONUS * depthOf(branch)));
  }

  private methodsInTree(): Set<MethodDecl> {
    return new Set(this.root ? flatten(this.root).map(({ method }) => method) : []);
  }
}

interface TreeOrigin extends Origin {
  readonly branch?: Branch;
}

function originAt(branch: Branch, cost: number): TreeOrigin {
  return { method: branch.method, what: branch.what, cost, branch };
}

/** Only the steps before the work is handed back to the app count: what follows is its acknowledgement. */
function depthOf(branch: Branch): number {
  return lineageOf(branch).filter(({ method, parent }) => method.name !== parent?.method.name).length;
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
