// What one side of a search has reached, and what it will look at next.
import TinyQueue from 'tinyqueue';
import type { Departure } from '../bridges/departure';
import type { What } from '../bridges/what';
import type { MethodDecl } from '../syntax/declarations';

/** A method, and the message it is handling if that decides which of its cases run. */
export interface Stop {
  readonly method: MethodDecl;
  readonly what?: What;
}

export interface Hop extends Stop {
  readonly departure: Departure;
}

export interface Chain {
  origin: Stop;
  hops: Hop[];
}

export interface Label extends Stop {
  readonly cost: number;
  /** Whether the way here had the timer that the query asks for. */
  readonly waited?: boolean;
  /** The neighbour toward this side's end of the chain, and the departure between the two. */
  readonly link?: { readonly label: Label; readonly departure: Departure };
}

export interface Pending {
  readonly cost: number;
  readonly label: Label;
  /** Set when this stands for listing the targets of one departure, which is put off until it is due. */
  readonly departure?: Departure;
}

export class Frontier {
  readonly queue = new TinyQueue<Pending>([], (a, b) => a.cost - b.cost);
  effort = 0;
  /** The last label that this side went on from. */
  latest: Label | undefined;
  private readonly labels = new Map<MethodDecl, Map<string, Label>>();

  /** Takes a label unless a cheaper way to the same state is known. */
  improve(label: Label): boolean {
    const states = this.labels.get(label.method) ?? new Map<string, Label>();
    if (label.cost >= (states.get(stateOf(label))?.cost ?? Infinity)) return false;
    this.labels.set(label.method, states.set(stateOf(label), label));
    this.queue.push({ cost: label.cost, label });
    return true;
  }

  /** Goes on from a label, unless a cheaper way to it has been found since it was queued. */
  visit(label: Label): boolean {
    const isCurrent = this.labels.get(label.method)?.get(stateOf(label)) === label;
    if (isCurrent) this.latest = label;
    return isCurrent;
  }

  labelsAt(method: MethodDecl): Label[] {
    return [...(this.labels.get(method)?.values() ?? [])];
  }

  get methods(): MethodDecl[] {
    return [...this.labels.keys()];
  }
}

function stateOf({ what, waited }: Label): string {
  return `${waited ? 'waited' : ''} ${what?.key ?? ''}`;
}

/** The hops that led a forward search to a label. */
export function chainTo(label: Label): Chain {
  const hops: Hop[] = [];
  let at = label;
  for (; at.link; at = at.link.label) hops.unshift({ method: at.method, what: at.what, departure: at.link.departure });
  return { origin: at, hops };
}

/** The whole chain through a method that both sides have reached. */
export function joined(fromStart: Label, fromGoal: Label): Chain {
  const { origin, hops } = chainTo(fromStart);
  for (let { link } = fromGoal; link; link = link.label.link) {
    hops.push({ method: link.label.method, what: link.departure.what ?? link.label.what, departure: link.departure });
  }
  return { origin, hops };
}
