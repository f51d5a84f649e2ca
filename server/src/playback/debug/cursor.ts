// Where the debugger stands in a run that has already been worked out, and how each command moves it.
import { failureAt, isCalledBy, type FailureKind, type Stop } from './stops';

export type Move = 'continue' | 'over' | 'into' | 'out' | 'back' | 'reverse';

export interface Arrival {
  stop: Stop;
  reason: 'entry' | 'step' | 'breakpoint' | 'exception' | 'goto';
  /** The breakpoints that were hit. */
  breakpoints: number[];
}

export class Cursor {
  /** Undefined before the run has begun. */
  current: Stop | undefined;
  /** The hits of each breakpoint, by its id. */
  readonly breakpoints = new Map<number, Stop[]>();
  stopsAt: FailureKind[] = ['fault', 'throw'];
  /** Where the latest steps forward began, so that a step back undoes one exactly. */
  private steppedFrom: Stop[] = [];

  constructor(private readonly stops: Stop[]) {}

  /** Undefined when the run ends first. A breakpoint or a failure on the way cuts any move short. */
  move(move: Move): Arrival | undefined {
    const { current, stops } = this;
    const now = current?.order ?? -1;
    const isForward = move !== 'back' && move !== 'reverse';
    const target = this.targetOf(move, now);
    const end = target?.order ?? Infinity;
    const isOnTheWay = ({ order }: Stop): boolean =>
      isForward ? now < order && order <= end : end <= order && order < now;
    const halts = [...stops.filter((stop) => this.fails(stop)), ...[...this.breakpoints.values()].flat()]
      .filter(isOnTheWay)
      .sort((a, b) => a.order - b.order);
    const halt = move === 'back' ? undefined : halts.at(isForward ? 0 : -1);

    if (move === 'continue' || move === 'reverse') this.steppedFrom = [];
    else if (isForward && current) this.steppedFrom.push(current);
    const stop = halt ?? target;
    if (!stop) return undefined;
    this.current = stop;
    const breakpoints = [...this.breakpoints].flatMap(([id, hits]) => (hits.some(isAt(stop)) ? [id] : []));
    const plain = !current || move === 'reverse' ? 'entry' : 'step';
    return { stop, breakpoints, reason: this.fails(stop) ? 'exception' : halt ? 'breakpoint' : plain };
  }

  /** Goes to where a row happens, or as near as there is a stop. */
  seek(row: number): Arrival | undefined {
    const { stops } = this;
    const stop = stops.find((each) => each.row === row) ?? stops.findLast((each) => each.row < row) ?? stops[0];
    this.steppedFrom = [];
    this.current = stop;
    return stop && { stop, reason: 'goto', breakpoints: [] };
  }

  private fails(stop: Stop): boolean {
    const failure = failureAt(stop, this.stops);
    return failure !== undefined && this.stopsAt.includes(failure);
  }

  private targetOf(move: Move, now: number): Stop | undefined {
    const { current, stops } = this;
    const next = (isWanted: (stop: Stop) => boolean): Stop | undefined =>
      stops.find((stop) => stop.order > now && isWanted(stop));
    if (move === 'continue') return undefined;
    if (move === 'reverse') return stops[0];
    if (move === 'into' || !current) return next(() => true);

    const { frame, event } = current;
    const isOutside = (stop: Stop): boolean => !isCalledBy(stop.frame, frame);
    if (move === 'back') {
      return this.steppedFrom.pop() ?? stops.findLast((stop) => stop.order < now && isOutside(stop)) ?? stops[0];
    }
    // A step of the scenario is over once all that it set off has run.
    const isAtStep = frame.role === 'step' && event?.kind !== 'return';
    if (isAtStep) return next((stop) => stop.frame.role === 'step' && stop.frame.step > frame.step);
    return next((stop) => isOutside(stop) && (move === 'over' || stop.frame !== frame));
  }
}

function isAt({ order }: Stop): (stop: Stop) => boolean {
  return (stop) => stop.order === order;
}
