// A call stack that runs back across Binder calls, messages and timers. Frames never change, so stacks share them.
import type { MethodDecl } from '../framework/syntax/declarations';
import type { Place, Via } from '../protocol/flows';
import type { Lane } from '../simulator/run';

export interface Frame {
  /** A `step` is where the scenario begins something, and a `callback` is the app's side of a framework call. */
  role: 'step' | 'callback' | 'framework';
  /** `Class#method`, or a step's label. */
  symbol: string;
  method?: MethodDecl;
  /** Where it is entered: its declaration, a message's `case`, or the line of a step's call. */
  entry?: Place;
  /** Set when `entry` is in the user's code. */
  isOwn?: boolean;
  lane: Lane;
  /** The scenario's step during which it was entered, and the virtual time. */
  step: number;
  time: number;
  via: Via;
  /** The Binder interface, the message or the queue. */
  channel?: string;
  conditions?: string[];
  caller?: Spot;
  /** Set when the calls from the caller to here were not found in the sources. */
  untraced?: boolean;
  /** Set when the caller did not wait for it: it runs from a queue or a timer. */
  deferred?: boolean;
}

/** A frame, and where it stands. */
export interface Spot {
  frame: Frame;
  place?: Place;
}

/** A spot and its callers, innermost first. */
export function* stackOf(top: Spot | undefined): Generator<Spot> {
  for (let spot = top; spot; spot = spot.frame.caller) yield spot;
}

/** The part of a stack that has run since a queue or a timer last came between. */
export function turnOf(top: Spot | undefined): Spot[] {
  const spots: Spot[] = [];
  for (const spot of stackOf(top)) {
    spots.push(spot);
    if (spot.frame.deferred) break;
  }
  return spots;
}

/** The innermost frames of a turn that are on one thread: what a debugger on a device would show for it. */
export function framesOn(lane: Lane, top: Spot | undefined): Spot[] {
  const turn = turnOf(top);
  const first = turn.findIndex(({ frame }) => frame.lane === lane);
  const end = turn.findIndex(({ frame }, index) => index > first && frame.lane !== lane);
  return first < 0 ? [] : turn.slice(first, end < 0 ? undefined : end);
}
