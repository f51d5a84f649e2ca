import type { Localized } from '../../base/text';

export type Path = PropertyKey[];

export interface Mistake {
  path: Path;
  /** Whether the last key of the path is at fault, not its value. */
  inKey?: boolean;
  text: Localized;
}
