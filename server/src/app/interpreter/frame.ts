import type { FunctionDecl, Spot } from '../code/model';

export interface Frame {
  code: FunctionDecl;
  /** Where the frame before it makes the call. */
  site?: Spot;
  /** The `if`s around that call. */
  conditions: string[];
}
