// YAML text to a document, with a limit on nesting that applies while it is read.
import { Composer, Document, Lexer, Parser, type CST, type LineCounter } from 'yaml';

/** A scenario nests six deep. The library recurses, and some thousands would overflow the stack. */
export const MAX_NESTING = 64;

export interface YamlText {
  /** Empty when the text is nested too deeply. */
  document: Document;
  /** Where the nesting passes the limit. */
  tooDeepAt?: number;
  /** Where a second document begins. */
  secondAt?: number;
}

export function readYaml(source: string, lineCounter: LineCounter): YamlText {
  const parser = new Parser(lineCounter.addNewLine);
  const tokens: CST.Token[] = [];
  lineCounter.addNewLine(0);
  for (const lexeme of new Lexer().lex(source)) {
    tokens.push(...parser.next(lexeme));
    if (parser.stack.length > MAX_NESTING) return { document: new Document(), tooDeepAt: parser.offset };
  }
  tokens.push(...parser.end());

  // The library's own check for repeated keys takes quadratic time.
  const composer = new Composer({ uniqueKeys: false, logLevel: 'error' });
  const [document, second] = composer.compose(tokens, true, source.length);
  return { document: document!, secondAt: second?.range[0] };
}
