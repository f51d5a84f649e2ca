import type { Flow, Gap, Place, Step } from '../../protocol/flows';
import type { Explanation } from '../symbols/explanation';

/** One pass of a flow through a method. */
export interface Visit {
  readonly flow: Flow;
  readonly step: Step;
}

/** All that is known about the name under the cursor. */
export interface Topic {
  readonly symbol: string;
  /** The method that the rest is about, when that is not the one named. */
  readonly standsFor?: { readonly relation: 'overrides' | 'runs'; readonly symbol: string; readonly place?: Place };
  readonly explanation?: Explanation;
  /** The most telling first. */
  readonly visits: readonly Visit[];
  /** The flow that the reader has open, if it is among the visits. Its neighbours are the ones to name. */
  readonly openFlow?: Flow;
  /** The visits are to another overload, so its neighbours are not this one's. */
  readonly isOtherOverload?: boolean;
  /** Why a call leads nowhere in these sources. */
  readonly gap?: Gap;
  /** The Binder interface through which it is called, for a method that no flow visits. */
  readonly remote?: string;
  /** The file that declares it, if the sources have one. */
  readonly source: string | undefined;
}
