// From a line of a log to the statement of the framework that printed it.
import { dirname } from 'node:path';
import { InputError } from '../../base/errors';
import { unique } from '../../base/memo';
import type { Localized } from '../../base/text';
import { inSlices, type Work } from '../../base/work';
import type { Analysis } from '../../framework/analysis';
import type { Program } from '../../framework/resolve/program';
import { wordPattern } from '../../framework/syntax/file';
import type { FoundStatements, Statement } from '../../protocol/device';
import { releaseOf } from '../../sources/release';
import { Role } from '../../sources/words';
import { splitHeader } from '../text/formats';
import { classOf, framesIn, hasFrame } from '../text/frames';
import { wordingsIn } from './literals';
import { matchOf, overlaps, type Match } from './match';

interface Query {
  message: string;
  tag?: string;
  /** The simple names of the classes on its stack. */
  classes: string[];
}

interface Candidate extends Match {
  path: string;
  at: number;
}

const MAX_STATEMENTS = 6;
const MAX_MESSAGE = 4000;
const MAX_LINES = 100;
const EXCEPTION_NAME = /^.*?\b[\w.$]+(?:Exception|Error|Leaked):\s*(?=\S)/;
const ONLY_AN_EXCEPTION = /^(?:Caused by:? |Fatal Exception: )?[\w.$]+: /;
const ACTIVITY_MANAGER = /[\\/]server[\\/]am[\\/]|[\\/]app[\\/](?:ActivityThread|ContextImpl|LoadedApk)\.java$/;
const EVENT_TAG = /^[a-z]+(?:_[a-z]+)+$/;

export async function findStatements(analysis: Analysis, text: string, signal?: AbortSignal): Promise<FoundStatements> {
  const { program } = (await analysis.graph()).resolver;
  const query = queryIn(text);
  const isEvent = EVENT_TAG.test(query.tag ?? '');
  const statements = isEvent
    ? writersOf(program, query.tag!)
    : (await inSlices(search(program, query), signal)).map(({ path, at, pieces }) =>
        statementAt(program, path, at, pieces),
      );
  const folder = statements[0] ? dirname(statements[0].file) : analysis.sources.folders[0];
  return { statements, note: noteOn(statements, releaseOf(folder ?? ''))?.[analysis.language] };
}

function queryIn(text: string): Query {
  const entries = text
    .trim()
    .split(/\r?\n/, MAX_LINES)
    .map((line) => splitHeader(line) ?? { header: undefined, message: line });
  const firstFrame = entries.findIndex(({ message }, index) => index > 0 && hasFrame(message));
  const said = entries.slice(0, firstFrame < 0 ? undefined : firstFrame).map(({ message }) => message);
  const message = said.join(' ').slice(0, MAX_MESSAGE).replace(/\s+/g, ' ').trim();
  const frames = framesIn(entries.map((entry) => entry.message.slice(0, MAX_MESSAGE)).join(' '));
  return {
    message: ONLY_AN_EXCEPTION.test(message) ? message.replace(EXCEPTION_NAME, '') : message,
    tag: entries[0]?.header?.tag,
    classes: unique(frames.flatMap((frame) => /\b[A-Z]\w*/.exec(classOf(frame))?.[0] ?? [])),
  };
}

/** No index holds literals, so files are read: the likely ones, and all the others only if those do not have it. */
function* search(program: Program, query: Query): Work<Candidate[]> {
  const likely = likelyFiles(program, query);
  const candidates = yield* candidatesIn(program, [...likely], query);
  if (!candidates.some(({ isOutermost }) => isOutermost)) {
    const others = program.snapshot.paths.filter((path) => !likely.has(path) && !program.snapshot.isAuxiliary(path));
    candidates.push(...(yield* candidatesIn(program, others, query)));
  }
  return bestOf(candidates);
}

function likelyFiles({ snapshot }: Program, { tag, classes }: Query): Set<string> {
  const names = [...classes, ...(tag ? [tag, `${tag}Service`] : [])];
  const declaring = names.flatMap((name) => snapshot.filesWhere(Role.DeclaresType, name)).map(({ path }) => path);
  const ofServices = snapshot.paths.filter((path) => ACTIVITY_MANAGER.test(path));
  return new Set([...declaring, ...ofServices].filter((path) => !snapshot.isAuxiliary(path)));
}

function* candidatesIn(program: Program, paths: string[], { message }: Query): Work<Candidate[]> {
  const candidates: Candidate[] = [];
  for (const path of paths) {
    for (const wording of wordingsIn(textOf(program, path))) {
      const match = matchOf(wording, message);
      if (match) candidates.push({ ...match, path, at: wording.at });
    }
    yield;
  }
  return candidates;
}

/** A file that cannot be read was reported when the sources were indexed. */
function textOf({ snapshot }: Program, path: string): string {
  try {
    return path.endsWith('.java') ? snapshot.textOf(path) : '';
  } catch (error) {
    if (error instanceof InputError) return '';
    throw error;
  }
}

/** For each part of the message, the statement that explains most of it, and any that explain as much. */
function bestOf(candidates: Candidate[]): Candidate[] {
  const best: Candidate[] = [];
  for (const candidate of candidates.toSorted((a, b) => b.score - a.score)) {
    const isBeaten = best.some((better) => better.score > candidate.score && overlaps(candidate, better));
    if (!isBeaten && best.length < MAX_STATEMENTS) best.push(candidate);
  }
  return best.sort((a, b) => Number(b.isOutermost) - Number(a.isOutermost));
}

/** An entry of the events buffer has no words. `am_kill` is written with `AM_KILL` or by `writeAmKill`. */
function writersOf(program: Program, tag: string): Statement[] {
  const writer = `write_${tag}`.replace(/_(\w)/g, (_, letter: string) => letter.toUpperCase());
  return [writer, tag.toUpperCase()]
    .flatMap((name) => {
      const entries = [Role.Call, Role.Mention].flatMap((role) => program.snapshot.filesWhere(role, name));
      const paths = unique(entries.map(({ path }) => path)).filter((path) => !/LogTags\.java$/.test(path));
      return paths.flatMap((path) =>
        Array.from(textOf(program, path).matchAll(wordPattern(name)), ({ index }) =>
          statementAt(program, path, index, [name]),
        ),
      );
    })
    .slice(0, MAX_STATEMENTS);
}

function statementAt(program: Program, path: string, at: number, literals: string[]): Statement {
  const file = program.file(path);
  const { line, character } = file.lines.positionOf(at);
  const around = file.declarationAt(at);
  const symbol = around && 'symbol' in around ? around.symbol : undefined;
  return { file: path, line: line + 1, column: character + 1, symbol, literals };
}

function noteOn(
  statements: Statement[],
  { standIn, apiLevel }: { standIn: boolean; apiLevel: number | null },
): Localized | undefined {
  if (standIn && statements.length === 0) {
    return {
      en: "The sample is open, and it has none of Android's messages. Choose real framework sources.",
      zh: '当前打开的是示例，其中没有 Android 的日志文本。请选择真实的框架源码。',
    };
  }
  if (statements.length > 0) {
    if (!apiLevel) return undefined;
    return {
      en: `Matched by its words in the sources of API ${apiLevel}. The device may run another release.`,
      zh: `按文字在 API ${apiLevel} 的源码中匹配得到。设备运行的可能是另一个版本。`,
    };
  }
  return {
    en: "No statement in the open sources has these words. The line may be from another release, a vendor's code, native code or an app.",
    zh: '打开的源码中没有包含这些文字的语句。这一行可能来自其他版本、厂商代码、原生代码或某个应用。',
  };
}
