import { InputError } from '../../base/errors';
import type { Localized } from '../../base/text';
import { atOnce, type Work } from '../../base/work';
import type { Parser } from '../../parsing/parser';
import { readJava } from './java';
import { readKotlin } from './kotlin';
import { CodeFile } from './model';

export interface Parsers {
  java: Parser;
  kotlin: Parser;
}

const CLASS_HEAD = /\b(?:class|interface|object|enum|record)\s+(?!class\b)(\w+)(?=([^{]{0,2000}))/g;
/** A Kotlin function or property that starts its line, and so is at the top level. */
const TOP_LEVEL = /^(?:[@\w]+ ){0,6}(?:fun|va[lr]) (?:<[^\n(]{0,200}?> ?)?(?:[\w.<>?*, ]{1,200}\.)?(\w+)/gm;

/** A Java or Kotlin file: the names that a glance at its text gives, and its parse when that is needed. */
export class SourceText {
  readonly declared = new Set<string>();
  /** Holds every supertype, among other words. */
  readonly extended = new Set<string>();
  /** Why the file could not be parsed at all. */
  refusal: Localized | undefined;
  parsed: CodeFile | undefined;

  constructor(
    readonly path: string,
    readonly text: string,
    private readonly parsers: Parsers,
  ) {
    for (const [, name, head] of text.matchAll(CLASS_HEAD)) {
      this.declared.add(name!);
      for (const [word] of head!.matchAll(/\b[A-Z]\w*/g)) this.extended.add(word);
    }
    if (path.endsWith('.kt')) for (const [, name] of text.matchAll(TOP_LEVEL)) this.declared.add(name!);
  }

  get file(): CodeFile {
    return this.parsed ?? atOnce(this.read());
  }

  /** As `file`, but it can pause. */
  *read(): Work<CodeFile> {
    const file = this.parsed ?? (yield* this.parse());
    // Someone who could not wait may have parsed it meanwhile, and declarations are compared by identity.
    return (this.parsed ??= file);
  }

  private *parse(): Work<CodeFile> {
    const { path, text, parsers } = this;
    try {
      return yield* path.endsWith('.kt') ? readKotlin(parsers.kotlin, path, text) : readJava(parsers.java, path, text);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.refusal = error.text;
      return Object.assign(new CodeFile(path, text), { damage: 0 });
    }
  }
}
