// Control flow for the interpreter that takes every branch it cannot decide, and then joins what the branches did.
import { merged, Progress, withDoubt, type Path } from './progress';
import type { Cell, Region } from './values';
import { Doubt, doubted, union, type Value } from './values';

/** Where a `throw` goes when nothing catches it. */
const OUTSIDE: Region = { depth: -1, results: [], passed: 0, isBreakable: false, paths: [] };

export class State {
  /** Set while the code being read cannot be reached, because of an exit to this region. */
  leaving: Region | undefined;
  /**
   * The code has looked at what the system passed it. What it learnt travels in too many ways to follow, so from
   * then on any test that cannot be decided may depend on it.
   */
  hasSeenInput = false;
  private branchDoubt = 0;
  private readonly regions: Region[] = [];
  /** For each branch under way, what its cells held before it. */
  private readonly trails: Map<Cell, Value>[] = [];

  constructor(readonly progress = new Progress()) {}

  /** Grows with each exit that skips the code after the place being read. */
  get exitCount(): number {
    return this.regions.reduce((count, { results }) => count + results.length, 0);
  }

  get doubt(): number {
    return this.regions.reduce((all, { passed }) => all | passed, this.branchDoubt);
  }

  write(cell: Cell, value: Value): void {
    const trail = this.trails.at(-1);
    if (trail && !trail.has(cell)) trail.set(cell, cell.value);
    cell.value = value;
  }

  doubting<Result>(doubt: number, interpreter: () => Result): Result {
    const before = this.branchDoubt;
    this.branchDoubt |= doubt;
    const result = interpreter();
    this.branchDoubt = before;
    return result;
  }

  /** Runs each arm from the same start. Afterwards a cell holds whatever any of them left in it. */
  branch(doubt: number, ...arms: (() => Value)[]): Value {
    const { progress, exitCount } = this;
    const { paths, changes } = progress;
    const ends = arms.map((arm) => {
      const armDoubt = doubt | Doubt.Conditional | (this.hasSeenInput ? Doubt.Input : 0);
      progress.paths = withDoubt(paths, armDoubt);
      const trail = new Map<Cell, Value>();
      this.trails.push(trail);
      const value = this.doubting(armDoubt, arm);
      this.trails.pop();
      const end = {
        value,
        leaving: this.leaving,
        paths: progress.paths,
        written: new Map([...trail.keys()].map((cell) => [cell, cell.value])),
      };
      for (const [cell, before] of trail) cell.value = before;
      this.leaving = undefined;
      return end;
    });
    const joined = (values: Value[]): Value => {
      const value = union(...values);
      return value.length > 1 ? doubted(value, doubt) : value;
    };
    for (const cell of new Set(ends.flatMap(({ written }) => [...written.keys()]))) {
      // After a return the caller still sees objects, and after a break the function still sees its locals.
      const seen = ends.filter(
        ({ leaving }) => !leaving || leaving.isBreakable || (!cell.isLocal && leaving !== OUTSIDE),
      );
      this.write(cell, joined(seen.map(({ written }) => written.get(cell) ?? cell.value)));
    }
    const going = ends.filter(({ leaving }) => !leaving);
    const setsPathsApart = progress.changes !== changes || this.exitCount !== exitCount;
    progress.paths = setsPathsApart && going.length > 0 ? merged(going.flatMap((end) => end.paths)) : paths;
    if (going.length === 0) this.leaving = ends.map(({ leaving }) => leaving!).sort((a, b) => b.depth - a.depth)[0];
    return joined(going.map(({ value }) => value));
  }

  maybe(doubt: number, arm: () => Value, otherwise: Value = []): Value {
    return this.branch(doubt, arm, () => otherwise);
  }

  /** Runs code that an exit can leave. The result is what it gives at its end or at any such exit. */
  within(interpreter: (region: Region) => Value, isBreakable = false): Value {
    const region: Region = { depth: this.regions.length, results: [], passed: 0, isBreakable, paths: [] };
    const { progress, exitCount } = this;
    const { paths, changes } = progress;
    this.regions.push(region);
    const last = interpreter(region);
    this.regions.pop();
    const result = union(...region.results, this.leaving ? [] : last);
    const setsPathsApart = region.depth === 0 || progress.changes !== changes || this.exitCount !== exitCount;
    progress.paths = setsPathsApart ? merged([...region.paths, ...(this.leaving ? [] : progress.paths)]) : paths;
    if (region.results.length > 0) this.leaving = undefined;
    return result.length > 1 ? doubted(result, region.passed) : result;
  }

  /** With no region it is a `throw`. */
  exit(region: Region | undefined, value: Value, exit?: Path['exit']): void {
    // A lambda that runs later has outlived the function it would return from.
    const target = region && this.regions.includes(region) ? region : OUTSIDE;
    if (target !== OUTSIDE) {
      const paths = withDoubt(this.progress.paths, this.branchDoubt);
      target.results.push(value);
      target.paths.push(...(target.depth === 0 ? paths.map((path) => ({ ...path, exit })) : paths));
    }
    const left = target === OUTSIDE ? this.regions.findLast(({ isBreakable }) => !isBreakable) : target;
    if (left) left.passed |= this.branchDoubt;
    this.leaving = target;
  }

  get isThrowing(): boolean {
    return this.leaving === OUTSIDE;
  }
}
