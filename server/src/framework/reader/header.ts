// The head of a declaration as its author wrote it, on one line. It is cut from the text, so nothing is parsed.
import { skipToken, skipTrivia } from '../../parsing/lexing';
import type { ClassDecl, MethodDecl } from '../syntax/declarations';

const MAX_LENGTH = 400;
/** Annotations that say something about a type are kept; the rest, with their arguments, only get in the way. */
const KEPT_ANNOTATION = /^@(Nullable|NonNull|Deprecated|interface)$/;
const AIDL_PREFIX = /\b(?:oneway|const|parcelable|union)\s+$/;

/** A class or a method up to its body, or a declaration of fields with what they are set to. */
export function headerOf({ file, span }: ClassDecl | MethodDecl): string {
  const { original } = file;
  // These keywords are blanked for the Java parser, so the span begins after them.
  const prefix = file.isAidl
    ? (AIDL_PREFIX.exec(original.slice(Math.max(0, span.start - 20), span.start))?.[0] ?? '')
    : '';
  const header = plainCode(original.slice(span.start - prefix.length, span.open ?? span.end));
  return header.replace(/\s*;$/, '');
}

/** The types of a method's parameters, such as `(Intent, int)`, which tell its overloads apart. */
export function parameterTypesOf({ file, span }: MethodDecl): string {
  const afterName = plainCode(file.text.slice(span.nameAt, span.open ?? span.end), Infinity);
  const list = /\(([^)]*)/.exec(afterName)?.[1] ?? '';
  const types = withoutTypeArguments(list)
    .split(',')
    .map((parameter) =>
      parameter.replace(/@[\w.]+ |\bfinal /g, '').replace(/\s*[\p{L}\p{N}_$]+((?:\[\])*)\s*$/u, '$1'),
    );
  return `(${types.map((type) => type.trim()).join(', ')})`;
}

/** Code without comments and most annotations, cut at its first brace or at a length that a hover can show. */
export function plainCode(code: string, maxLength = MAX_LENGTH): string {
  let plain = '';
  for (let at = skipTrivia(code, 0); at < code.length;) {
    if (code[at] === '{' || plain.length > maxLength) return `${plain.trimEnd()} …`;
    const end = code[at] === '@' ? endOfAnnotation(code, at) : skipToken(code, at);
    const token = code.slice(at, end);
    at = skipTrivia(code, end);
    if (token.startsWith('@') && !KEPT_ANNOTATION.test(token)) continue;
    plain += at > end && token !== '(' && code[at] !== ')' ? `${token} ` : token;
  }
  return plain.trim();
}

function endOfAnnotation(code: string, start: number): number {
  const nameEnd = start + /^@[\w.$]*/.exec(code.slice(start, start + 200))![0].length;
  if (code[nameEnd] !== '(') return nameEnd;
  let depth = 0;
  for (let at = nameEnd; at < code.length; at = skipToken(code, at)) {
    if (code[at] === '(') depth++;
    if (code[at] === ')' && --depth === 0) return at + 1;
  }
  return code.length;
}

function withoutTypeArguments(text: string): string {
  let depth = 0;
  return text.replace(/[<>]|[^<>]+/g, (piece) => {
    if (piece === '<') depth++;
    const kept = depth === 0 ? piece : '';
    if (piece === '>') depth--;
    return kept;
  });
}
