/** A type as written. A wildcard stands as its bound, or as `?` when it has none. */
export interface TypeRef {
  /** `['Map', 'Entry']` for `Map.Entry`. */
  readonly names: readonly string[];
  /** Where each of the names begins. */
  readonly offsets: readonly number[];
  readonly args: readonly TypeRef[];
  readonly dimensions: number;
}

export interface TypeParameter {
  readonly name: string;
  readonly bounds: readonly TypeRef[];
}
