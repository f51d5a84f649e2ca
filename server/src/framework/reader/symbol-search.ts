// Finds declarations in the whole tree by a part of their name. The index nominates files, and their outlines confirm.
import { sep } from 'node:path';
import type { Work } from '../../base/work';
import type { Entry } from '../../sources/catalog';
import type { Program } from '../resolve/program';
import { memberOutlineOf, type OutlineItem } from './outline';

export interface FoundSymbol extends OutlineItem {
  path: string;
  /** The qualified name of the class around it, or its package. */
  container: string;
}

/** More than a picker shows before the user types on, and few enough to open in some tens of milliseconds. */
const MAX_FILES = 40;
const MAX_SYMBOLS = 200;

/** `query` is a name, its start, its humps (`AMS`, `bSL`) or a part, and may have `Class#` or `Class.` before it. */
export function* searchSymbols(program: Program, query: string): Work<FoundSymbol[]> {
  const words = query.match(/[\p{L}\p{N}_$]+/gu)?.slice(-2) ?? [];
  const [name, owner] = [words.at(-1), words.at(-2)];
  if (!name) return [];
  const { entries } = program.snapshot;
  const ownerPattern = owner && new RegExp(`^${literal(owner)}$`, 'im');
  const inOwner = ownerPattern
    ? entries.filter(({ declares, packageName }) => ownerPattern.test(declares) || packageName.endsWith(owner))
    : entries;

  const patterns = patternsFor(name);
  const isWanted = (declared: string): boolean => patterns.some((pattern) => pattern.test(declared));
  const files = yield* filesDeclaring(program, inOwner, patterns);
  const ranked: FoundSymbol[][] = patterns.map(() => []);
  for (const { path, packageName } of files) {
    for (const symbol of flattened(memberOutlineOf(program.file(path), isWanted), path, packageName, isWanted)) {
      if (ownerPattern && !ownerPattern.test(symbol.container.split('.').at(-1)!)) continue;
      ranked[patterns.findIndex((pattern) => pattern.test(symbol.name))]!.push(symbol);
    }
    yield;
  }
  return ranked
    .flatMap((symbols) => symbols.sort((a, b) => Number(isType(b)) - Number(isType(a))))
    .slice(0, MAX_SYMBOLS);
}

/** From the best match to the loosest. Each matches one line of a list of names. */
function patternsFor(name: string): RegExp[] {
  const humps = name
    .slice(0, 40)
    .split(/(?=\p{Lu})/u)
    .map(literal);
  return [
    new RegExp(`^${literal(name)}$`, 'im'),
    new RegExp(`^${literal(name)}`, 'im'),
    ...(humps.length > 1 ? [new RegExp(`^${humps.join('[a-z\\d_]*')}`, 'm')] : []),
    new RegExp(literal(name), 'i'),
  ];
}

function* filesDeclaring(program: Program, entries: readonly Entry[], patterns: RegExp[]): Work<Entry[]> {
  const files = new Set<Entry>();
  for (const pattern of patterns) {
    const matching = entries.filter(({ declares }) => pattern.test(declares));
    for (const entry of likeliestFirst(program, matching, pattern)) {
      if (program.withoutCopies([entry]).length > 0) files.add(entry);
      if (files.size === MAX_FILES) return [...files];
    }
    yield;
  }
  return [...files];
}

/** A file that is named so, then one that a flow or the reader has been in; tests and samples last. */
function* likeliestFirst({ snapshot, opened }: Program, entries: Entry[], pattern: RegExp): Iterable<Entry> {
  const ranks: Entry[][] = [[], [], []];
  for (const entry of entries) {
    const { path } = entry;
    const name = path.slice(path.lastIndexOf(sep) + 1, path.lastIndexOf('.'));
    ranks[pattern.test(name) ? 0 : opened.has(path) ? 1 : 2]!.push(entry);
  }
  // Thousands may match one letter, so only those that are reached are looked at.
  const auxiliary: Entry[] = [];
  for (const entry of ranks.flat()) {
    if (snapshot.isAuxiliary(entry.path)) auxiliary.push(entry);
    else yield entry;
  }
  yield* auxiliary;
}

function flattened(
  items: OutlineItem[],
  path: string,
  container: string,
  isWanted: (name: string) => boolean,
): FoundSymbol[] {
  return items.flatMap((item) => {
    const isFound = item.kind !== 'constructor' && isWanted(item.name);
    const within = flattened(item.children, path, container ? `${container}.${item.name}` : item.name, isWanted);
    return isFound ? [{ ...item, children: [], path, container }, ...within] : within;
  });
}

const isType = ({ kind }: OutlineItem): boolean => kind === 'class' || kind === 'interface' || kind === 'enum';

const literal = (name: string): string => name.replaceAll('$', '\\$');
