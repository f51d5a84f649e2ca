import type { Localized } from '../../base/text';

/** A sentence in each language. `{name}` stands for one of the reason's details. */
export type Wording = Localized & { caption?: Localized };
