// Finds the methods that the model's events stand for in the sources that are open.
import type { Analysis } from '../framework/analysis';
import type { MethodDecl } from '../framework/syntax/declarations';
import type { Flow, Place, Step } from '../protocol/flows';
import type { RunEvent } from '../simulator/run';
import { anchorKey, ANCHORS, namesOf, SILENT, type Trail } from './anchors';
import { headerOf, qualified, symbolOf, type Code } from './code';

export interface Tie {
  /** The method's name in these sources. */
  symbol: string;
  /** Absent, like the place, when the sources lack it. */
  method?: MethodDecl;
  /** Its declaration, or for a message the `case` that takes it. */
  place?: Place;
}

export function entryOf(step: Step): Place {
  const { file, line, column } = step.branch ?? step;
  return { file, line, column };
}

export class Ties {
  private readonly ties = new Map<string, Tie>();
  private readonly flows = new Map<string, Flow | undefined>();
  private readonly eventMethods = new Set<string>();

  private constructor(
    private readonly analysis: Analysis,
    private readonly code: Code,
  ) {}

  /** Looks up what these events stand for, tracing only the flows they need. */
  static async of(events: RunEvent[], analysis: Analysis, code: Code): Promise<Ties> {
    const ties = new Ties(analysis, code);
    for (const { method, label } of events) if (method) await ties.tie(method, anchorKey(method, label));
    // Knowing the other anchors of those flows keeps a route from passing one that the run did not.
    for (const [key, { trail }] of Object.entries(ANCHORS)) {
      if (key.includes('#') && ties.flows.has(trail.flow ?? '')) await ties.tie(key, key);
    }
    return ties;
  }

  for({ method, label }: RunEvent): Tie | undefined {
    return method === undefined ? undefined : this.ties.get(anchorKey(method, label));
  }

  /** Whether passing through a method would have made an event. */
  hasEvents(symbol: string): boolean {
    return this.eventMethods.has(symbol) || (symbol in ANCHORS && !SILENT.has(symbol));
  }

  /** Each visit of the traced flows to a method, as the steps that lead there. Those to the tied overload come first. */
  visitsOf({ symbol, place }: Tie): Step[][] {
    const isTied = (step: Step): boolean => entryOf(step).line === place?.line;
    const isVisit = (step: Step): boolean => symbolOf(step) === symbol && (!step.branch || isTied(step));
    return [...this.flows.values()]
      .flatMap((flow) => flow?.steps.filter(isVisit).map((step) => lineage(flow.steps, step)) ?? [])
      .sort((a, b) => Number(isTied(b.at(-1)!)) - Number(isTied(a.at(-1)!)));
  }

  /** The implementations that the traced flows reach by virtual calls, such as ContextImpl's. */
  implementations(): MethodDecl[] {
    const steps = [...this.flows.values()].flatMap((flow) => flow?.steps ?? []);
    return steps.filter(({ via }) => via === 'dispatch').flatMap((step) => this.code.methodAt(step) ?? []);
  }

  private async tie(method: string, key: string): Promise<void> {
    if (this.ties.has(key)) return;
    const tie = await this.find(method, key);
    this.ties.set(key, tie);
    if (!SILENT.has(key)) this.eventMethods.add(tie.symbol);
  }

  private async find(name: string, key: string): Promise<Tie> {
    const { code } = this;
    const step = await this.findInFlow(name, key);
    if (step) return { symbol: symbolOf(step), method: code.methodAt(step), place: entryOf(step) };
    // Every release has the handler, but not every message: one that is never sent has no place there.
    const sender = key === name ? undefined : ANCHORS[key]?.trail.from;
    if (sender && code.named(sender).length === 0) return { symbol: `H.${key}` };
    const [method] = namesOf(name).flatMap((each) => code.named(each));
    return method ? { symbol: symbolOf(method), method, place: headerOf(method) } : { symbol: name };
  }

  private async findInFlow(method: string, key: string): Promise<Step | undefined> {
    const anchor = ANCHORS[key];
    if (!anchor) return undefined;
    const { steps, isWhole } = await this.follow(anchor.trail);
    const named = key === method ? steps.filter((step) => symbolOf(step) === method) : [];
    // Of overloads that forward to one another, a caller enters the first and the last does the work.
    if (named[0]) return named[0].via === 'call' ? named.at(-1) : named[0];
    if (!isWhole) return undefined;
    return anchor.landmark?.(steps, anchor.other ? (await this.follow(anchor.other)).steps : []);
  }

  /** The steps to a trail's goal, or failing that all that its flow has. */
  private async follow({ flow: name, goal, from }: Trail): Promise<{ steps: Step[]; isWhole: boolean }> {
    const toGoal = (flow: Flow | undefined): Step[] | undefined => {
      const last = flow?.steps.find((step) => symbolOf(step) === goal);
      return last && lineage(flow!.steps, last);
    };
    const flow = name && (await this.cached(name, () => this.analysis.trace(name)));
    let steps = toGoal(flow);
    // A landmark counts from where its trail begins, and a resumed chain begins in the middle of it.
    if (steps?.[0]?.resumed && !from) steps = undefined;
    if (!steps && from && goal) steps = toGoal(await this.cached(`${from} ${goal}`, () => this.path(from, goal)));
    return { steps: steps ?? flow?.steps ?? [], isWhole: steps !== undefined };
  }

  private async path(from: string, to: string): Promise<Flow | undefined> {
    const hasBoth = [from, to].every((method) => this.code.named(method).length > 0);
    return hasBoth ? this.analysis.path(qualified(from), qualified(to)) : undefined;
  }

  private async cached(key: string, trace: () => Promise<Flow | undefined>): Promise<Flow | undefined> {
    if (!this.flows.has(key)) this.flows.set(key, await trace());
    return this.flows.get(key);
  }
}

/** The steps from a root of a flow to one of its steps. */
function lineage(steps: Step[], step: Step): Step[] {
  return step.parent === null ? [step] : [...lineage(steps, steps[step.parent]!), step];
}
