import type { Localized } from '../../base/text';

/** Something widely believed about services, and what the source does instead. */
export interface Belief {
  readonly myth: Localized;
  readonly truth: Localized;
}
