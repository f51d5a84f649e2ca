// What the interpreter reports: the things the code did that a rule may care about.
import type { FunctionDecl, Spot } from '../code/model';
import type { Frame } from './frame';
import type { Path } from './progress';
import { type Intent, type Value } from './values';

/** An Intent as it stood when it was passed. */
export interface IntentState {
  component: Value;
  package: Value;
  action: Value;
  extras?: Map<string, Value>;
  /** It may have an action or extras that were not seen being set. */
  isOpen?: boolean;
  madeAt?: Spot;
}

export interface Event {
  /**
   * A `call` leaves the app's code. A `dereference` is of a value that is certainly null. `unread` is a call of one of
   * the app's functions that was not followed, and only a tracker hears of it.
   */
  kind: 'unread' | 'call' | 'dereference' | 'cast';
  /** The method called or the type cast to. */
  name: string;
  receiver: Value;
  args: Value[];
  /** The state of the first argument that is an Intent. Undefined stands for one that is not known. */
  intents: (IntentState | undefined)[];
  spot: Spot;
  /** The app's functions under way, outermost first. */
  stack: Frame[];
  /** The source of the `if`s around it in the innermost of those. */
  conditions: string[];
  /** The source of the undecided tests that it depends on, in any of those functions, early returns included. */
  guards: string[];
  /** How far the paths that lead here had got, if a tracker was given. */
  paths: Path[];
  doubt: number;
  /** The simple names of the exceptions that are caught around it. */
  caught: string[];
}

export interface Outcome {
  events: Event[];
  result: Value;
  /** Where the function, or one that it handed the job to, returned each value. */
  returns: { value: Value; spot: Spot }[];
  /** The app's functions that were read, each with the first way it was reached. */
  entered: Map<FunctionDecl, Frame[]>;
  /** Some code was not read, for a limit or a syntax error, so that nothing follows from a missing event. */
  incomplete: boolean;
  /** The functions that were left out, or read only in part. */
  unread: Set<FunctionDecl>;
  /** How far the paths had got at the end, if a tracker was given. */
  paths: Path[];
}

/** Follows one duty along each path. */
export interface Tracker {
  firstStage: string;
  /** An event in code that runs later is told where that code is handed over. */
  after(stage: string, event: Event): string;
}

/** Whether a `catch` around the event takes an unchecked exception of one of these classes. */
export function isCaught({ caught }: Event, ...exceptions: string[]): boolean {
  return caught.some((name) => /^(Throwable|Exception|RuntimeException)$/.test(name) || exceptions.includes(name));
}

/** Whether some function was read only in part, as against being left out whole. */
export function isCutShort({ unread, entered }: Outcome): boolean {
  return [...unread].some((code) => code.damaged === true || entered.get(code)?.length === 1);
}

export function stateOf(intent: Intent): IntentState {
  return {
    component: intent.component.value,
    package: intent.package.value,
    action: intent.action.value,
    extras: new Map([...intent.extras].map(([key, { value }]) => [key, value])),
    isOpen: intent.isOpen,
    madeAt: intent.madeAt,
  };
}
