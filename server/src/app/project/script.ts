// A build file as text to search: a Gradle script, build logic, a properties file, a version catalog or an Android.bp.
import { dirname } from 'node:path';
import { Lines } from '../../parsing/lines';
import type { Spot } from '../code/model';

export interface Setting<Value> {
  value: Value;
  spot: Spot;
}

export interface Block {
  /** The code before its brace, such as `defaultConfig` or `getByName("main")`. */
  head: string;
  start: number;
  end: number;
  outer: Block | undefined;
}

/** They come with text pasted from a web page, and look like spaces. */
const ODD_SPACE = /[\u00a0\u2002-\u200b\u202f\u3000\ufeff]/g;
const LITERAL = /"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'/;
const MAX_HEAD = 200;

export class Script {
  /** With its comments blanked out. */
  readonly text: string;
  readonly lines: Lines;
  readonly folder: string;
  private readonly found = new Map<string, RegExpExecArray[]>();
  private knownBlocks: Block[] | undefined;

  constructor(
    readonly path: string,
    readonly original: string,
  ) {
    const comment = /\.(toml|properties)$/.test(path) ? /#.*/ : /\/\/.*|\/\*[^]*?(?:\*\/|$)/;
    const either = new RegExp(`(${LITERAL.source})|${comment.source}`, 'g');
    this.text = original
      .replace(ODD_SPACE, ' ')
      .replace(either, (match, literal?: string) => literal ?? match.replace(/./g, ' '));
    this.lines = new Lines(original);
    this.folder = dirname(path);
  }

  /** Every module asks the shared scripts the same, so answers are kept. */
  matches(pattern: RegExp): RegExpExecArray[] {
    if (!this.found.has(pattern.source)) this.found.set(pattern.source, [...this.text.matchAll(pattern)]);
    return this.found.get(pattern.source)!;
  }

  /** What the first group of a pattern holds, at each match. */
  values(pattern: RegExp): Setting<string>[] {
    return this.matches(pattern).map((match) => ({ value: match[1]!.trim(), spot: { file: this, at: match.index } }));
  }

  get blocks(): Block[] {
    if (this.knownBlocks) return this.knownBlocks;
    const blocks: Block[] = [];
    let open: Block | undefined;
    for (const { 0: token, index } of this.text.matchAll(new RegExp(`${LITERAL.source}|[{}]`, 'g'))) {
      if (token === '{') {
        const before = this.text.slice(Math.max(0, index - MAX_HEAD), index).trimEnd();
        open = {
          head: before
            .split(/[\n{};]/)
            .at(-1)!
            .trim(),
          start: index,
          end: this.text.length,
          outer: open,
        };
        blocks.push(open);
      } else if (token === '}' && open) {
        open.end = index + 1;
        open = open.outer;
      }
    }
    return (this.knownBlocks = blocks);
  }

  /** The heads of the blocks around an offset, outermost first, then what leads up to it in its own statement. */
  contextAt(at: number): string[] {
    const heads = this.blocks.filter(({ start, end }) => start < at && at < end).map(({ head }) => head);
    return [
      ...heads,
      this.text
        .slice(Math.max(0, at - MAX_HEAD), at)
        .split(/[\n{};]/)
        .at(-1)!
        .trim(),
    ];
  }

  textOf({ start, end }: Block): string {
    return this.text.slice(start, end);
  }
}

export const stringsIn = (text: string): string[] =>
  Array.from(text.matchAll(new RegExp(LITERAL.source, 'g')), ([literal]) => literal.slice(1, -1));

export const contextOf = ({ spot }: Setting<unknown>): string[] => (spot.file as Script).contextAt(spot.at);
