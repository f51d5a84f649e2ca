// A run as the lines at which a debugger can stand, in the order of time.
import type { Place } from '../../protocol/flows';
import type { RunEvent } from '../../simulator/run';
import type { WalkedRun } from '../runs';
import type { Frame, Spot } from '../stack';
import { isThrow } from '../walk';
import type { Script } from './script';

export interface Stop extends Spot {
  /** Its index among the stops. One that a breakpoint adds lies between two of them. */
  order: number;
  /** The latest row that has happened. */
  row: number;
  /** Set when it is where that row's event happens. */
  event?: RunEvent;
}

type Unordered = Omit<Stop, 'order' | 'row'> & { row?: number };

/** Each call is two stops, at the call and at the method's start. Each event is one more, unless it is at one of those. */
export function stopsOf({ events, visits, rowOfEvent, rowOfFrame }: WalkedRun, script: Script): Stop[] {
  const byEvent = events.map((): Unordered[] => []);
  for (const [index, { frame, place, entered, origin }] of visits.entries()) {
    // Work is queued when its cause happens, long before the event of taking it from the queue.
    const queued = entered.findIndex(({ deferred }) => deferred);
    for (const [depth, each] of entered.entries()) {
      const stopsAt = (isEarly: boolean): Unordered[] => byEvent[isEarly ? origin! : index]!;
      if (each.caller?.place && !each.untraced) stopsAt(depth <= queued).push(each.caller);
      const row = rowOfFrame.get(each);
      const isShown = depth >= queued && (each.role === 'step' || row !== rowOfEvent[index]);
      stopsAt(depth < queued).push({ frame: each, place: each.entry, row: isShown ? row : undefined });
    }
    byEvent[index]!.push({ frame, place, row: rowOfEvent[index], event: events[index] });
  }

  const stops: Stop[] = [];
  for (const { frame, place: own, row = 0, event } of byEvent.flat()) {
    const last = stops.at(-1);
    const place = placeOf({ frame, place: own }, script);
    const stop = { frame, place, order: stops.length, row: Math.max(row, last?.row ?? 0), event };
    const isSameLine = last?.frame === frame && last.place?.line === place?.line && !(last.event && event);
    if (!isSameLine) stops.push(stop);
    else if (event) stops[last.order] = { ...stop, order: last.order };
  }
  return stops;
}

/** Where a frame is shown. What no line of the app begins, a step of the scenario does. */
export function placeOf({ frame, place }: Spot, { steps }: Script): Place | undefined {
  return place ?? frame.entry ?? (frame.role === 'step' ? steps[frame.step] : undefined);
}

/** Whether a frame runs within a call that another is waiting for. */
export function isCalledBy(frame: Frame, outer: Frame): boolean {
  for (let inner = frame; inner.caller && !inner.deferred; inner = inner.caller.frame) {
    if (inner.caller.frame === outer) return true;
  }
  return false;
}

/** Whether the callback goes on running while other things happen. */
export function takesTime({ event }: Stop): boolean {
  return event?.reason.id === 'mainThreadHeld' || event?.reason.id === 'onHandleIntent';
}

export type FailureKind = 'fault' | 'throw';

/** An exception that goes on to crash the app is one failure: the crash. */
export function failureAt({ event, order }: Stop, stops: Stop[]): FailureKind | undefined {
  if (event?.kind === 'fault') return 'fault';
  return event && isThrow(event) && stops[order + 1]?.event?.reason.id !== 'uncaught' ? 'throw' : undefined;
}
