import type { Localized } from '../../base/text';
import type { FlowName, Step } from '../../protocol/flows';
import type { BeliefId } from '../beliefs';

/** What a class, method or field does and why it exists. Backticks mark code; there is no other markup. */
export interface Explanation extends Localized {
  /** Wrong beliefs that this code refutes. */
  readonly beliefs?: readonly BeliefId[];
  /** The built-in scenario that shows it best. */
  readonly scenario?: string;
  /** Where a method runs, for when no traced flow says. */
  readonly lane?: Pick<Step, 'process' | 'thread'>;
  /** Apps override it for reasons that have nothing to do with services, so their overrides get no hover. */
  readonly isNotForOverrides?: true;
  /** What to say instead where the facts differ. The first that fits is taken; the main text is for the newest release. */
  readonly variants?: readonly Variant[];
}

export interface Variant extends Localized, Pick<Explanation, 'beliefs'> {
  /** The first and the last API level for which it holds. */
  readonly levels?: readonly [from: number, to: number];
  /** The flow in which it holds, for anonymous classes, which share one name. */
  readonly flow?: FlowName;
}

/** Where a symbol is being read, as far as that is known. */
export interface Setting {
  readonly apiLevel?: number | null;
  readonly name?: FlowName;
}

/** Stands for the generated `Stub` of every AIDL interface. */
export const ANY_STUB = 'Stub';

export const APP_MAIN = { process: 'app', thread: 'main' } as const;
export const APP_CALLER = { process: 'app', thread: 'caller' } as const;

export type Entry = readonly [symbol: string, explanation: Explanation];

/** The key under which a class explains itself. */
export const ITSELF = 'class';

/**
 * The explanations of a class's members. Code moves and is renamed between releases, so both the class and a key
 * may list several names, with spaces between.
 */
export function membersOf(classNames: string, members: Readonly<Record<string, Explanation>>): Entry[] {
  return classNames
    .split(' ')
    .flatMap((owner) =>
      Object.entries(members).flatMap(([names, explanation]) =>
        names.split(' ').map((name): Entry => [name === ITSELF ? owner : `${owner}#${name}`, explanation]),
      ),
    );
}
