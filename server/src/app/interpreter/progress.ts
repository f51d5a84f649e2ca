// How far each path through the code has got with some duty, such as calling startForeground.
// Paths that have got equally far are merged, so the cost is that of reading the code once.
import type { Spot } from '../code/model';

export interface Path {
  stage: string;
  /** The doubts on the tests that set this path apart from those at other stages. */
  doubt: number;
  /** The `return` by which it left the callback, with the tests that led there. */
  exit?: { spot: Spot; guards: string[] };
}

const MAX_PATHS = 64;

export class Progress {
  /** Those that reach the code being read. */
  paths: Path[];
  /** Counts the changes of stage. Code that makes none sets no path apart. */
  changes = 0;

  constructor(firstStage?: string) {
    this.paths = firstStage === undefined ? [] : [{ stage: firstStage, doubt: 0 }];
  }

  advance(next: (stage: string) => string): void {
    const moved = this.paths.map((path) => ({ ...path, stage: next(path.stage) }));
    if (moved.every(({ stage }, index) => stage === this.paths[index]!.stage)) return;
    this.paths = merged(moved);
    this.changes++;
  }
}

export function withDoubt(paths: Path[], doubt: number): Path[] {
  return paths.map((path) => ({ ...path, doubt: path.doubt | doubt }));
}

export function merged(paths: Path[]): Path[] {
  if (paths.length < 2) return paths;
  const byKey = new Map(paths.map((path) => [`${path.stage} ${path.doubt} ${path.exit?.spot.at}`, path]));
  return [...byKey.values()].slice(0, MAX_PATHS);
}
