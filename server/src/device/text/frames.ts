// The frames of a stack trace. They are found anywhere in a text, so prefixes and line breaks may be anything.
import { anyOf, sequence } from './pattern';

export interface Frame {
  /** `pkg.Outer.Inner#method` */
  symbol: string;
  fileName?: string;
  line?: number;
}

const NOT_INSIDE_A_NAME = /(?<![\w$.<>-])/;
const CLASS_AND_METHOD = /(?<className>[a-zA-Z][\w$.-]{1,400})\.(?<method>[\w$<>-]{1,200})!?/;

const SOURCE_FILE = /[\w$-]{1,200}\.(?:java|kt)/;
const ANY_FILE_WITH_LINE = /[^()\n:]{0,200}:-?\d/;
const NO_FILE = /Native|Unknown|SourceFile|unavailable|\.\.\.\)/;
const SOURCE = anyOf(SOURCE_FILE, ANY_FILE_WITH_LINE, NO_FILE);

/** Crash reporters leave out the `at`, so a frame is known by the source in its brackets. */
const OPENS_SOURCE = new RegExp(` ?\\((?=${SOURCE.source})`);
const FILE_AND_LINE = /(?<fileName>[^()\n:]{0,200})(?::~?(?<line>\d{1,7}))?[^()\n]{0,40}\)/;

const FRAME = sequence(NOT_INSIDE_A_NAME, CLASS_AND_METHOD, OPENS_SOURCE, FILE_AND_LINE);
const EVERY_FRAME = new RegExp(FRAME, 'g');

const BEFORE_EACH_CAUSE = /(?=Caused by\b)/;
const PLATFORM =
  /^(android|androidx|com\.android\.(internal|server)|java|javax|jdk|dalvik|kotlin|kotlinx|libcore|sun)\./;

export function hasFrame(text: string): boolean {
  // The first test is many times quicker, and most lines fail it.
  return OPENS_SOURCE.test(text) && FRAME.test(text);
}

/** Those of the root cause first, each innermost first. */
export function framesIn(text: string): Frame[] {
  if (!hasFrame(text)) return [];
  const causes = text.split(BEFORE_EACH_CAUSE).reverse();
  return causes.flatMap((cause) => Array.from(cause.matchAll(EVERY_FRAME), frameOf));
}

export function isPlatform(name: string): boolean {
  return PLATFORM.test(name);
}

export function classOf({ symbol }: Frame): string {
  return symbol.slice(0, symbol.indexOf('#'));
}

function frameOf({ groups }: RegExpMatchArray): Frame {
  const { className = '', method, fileName = '', line } = groups ?? {};
  return {
    symbol: `${className.replaceAll('$', '.')}#${method}`,
    ...(/\.(java|kt)$/.test(fileName) && { fileName }),
    ...(line && { line: Number(line) }),
  };
}
