// Valid Kotlin that the grammar misreads, rewritten into Kotlin of the same length that it reads.
// Names and literals are taken from the original text, so only the shape has to be right.
import { blanked, plainly, replaced, type KotlinText } from './text';

const nestedParentheses = (depth: number): string =>
  String.raw`\((?:[^()]${depth > 1 ? `|${nestedParentheses(depth - 1)}` : ''})*\)`;
const PARENTHESES = nestedParentheses(8);

/** Nothing reads them, and one before a parenthesised type is taken for a call. */
export const ANNOTATIONS = new RegExp(String.raw`(?<![\w>_])@\w[\w.]*(?::\w[\w.]*)?(?:${PARENTHESES})?`, 'g');
/** `start<Foo>(x)` comes out as two comparisons. Readers find the type argument in the original text. */
const TYPE_ARGUMENT = /(?<=\w)<[\w.]{1,200}>(?= ?[({])/g;
/** In `: Scope by MainScope() { … }` the class's body is taken for a lambda. */
const DELEGATE = new RegExp(String.raw`\bby\s(?:[^,({]|${PARENTHESES})*`, 'g');
const OBJECT_HEAD = new RegExp(String.raw`\bobject\s*:(?:[^(){}]|${PARENTHESES})*(?=\{)`, 'g');
const LINE_END_BEFORE_CONTINUATION = /(?<=\S)\s+(?=catch\s*\(|finally\s*\{|\?:)/g;
/** A call of `get` or `set` on the line after a local is taken for that local's accessor. */
const CALL_LIKE_ACCESSOR = new RegExp(String.raw`(?<=^[ \t]*)[gs]et(?=${PARENTHESES}(?!\s*[{=:]))`, 'gm');

const LAST_TYPE_COMMA = /,(?=\s*>)/g;
/** Kotlin 2.2's prefix for strings with a literal dollar. */
const DOLLAR_PREFIX = /\$\$+(?=")/g;
const BACKING_FIELD = /(?<=^[^={]{1,400}\S)\s+field(?::[^=\n]+)?(?=\s*=)/g;
const MODIFIER_AS_NAME =
  /\b(?:open|private|public|internal|protected|override|final|abstract|inner|external|operator|inline|const)\b(?=\s*[^\w\s`]|\s+(?:is|as|in|else)\b)/g;
const SUSPEND_LAMBDA = /\bsuspend(?=\s*\{)/g;
/** `is A if (b) ->` becomes two conditions. The reader sees that the comma stands on an `if`. */
const GUARD = /(?<=[\w>?)]\s{1,80})if\b(?=\s*[^{}\n]*\s*->)/g;
const ELSE_BEFORE_GUARD = /\belse(?=\s+if\b[^{}\n]*->)/g;
/** The last member of an `object` needs a line end before the closing brace. */
const SPACE_BEFORE_BRACE = / (?=\})/g;

const spaces = ({ bare }: KotlinText): KotlinText => plainly(' '.repeat(bare.length));
const someName = ({ bare }: KotlinText): KotlinText => plainly('x'.repeat(bare.length));

/** For what the grammar may misread without a word, so it is done to all code. */
export function eased(text: KotlinText): KotlinText {
  const plain = blanked(blanked(text, ANNOTATIONS), TYPE_ARGUMENT);
  const joined = replaced(plain, LINE_END_BEFORE_CONTINUATION, spaces);
  const renamed = replaced(joined, CALL_LIKE_ACCESSOR, someName);
  return replaced(renamed, OBJECT_HEAD, (head) => blanked(head, DELEGATE));
}

/** For what the grammar rejects, so it is done only to code that did not parse. */
export function easedFurther(text: KotlinText): KotlinText {
  const rewrites: [RegExp, (match: KotlinText) => KotlinText][] = [
    [LAST_TYPE_COMMA, spaces],
    [DOLLAR_PREFIX, spaces],
    [BACKING_FIELD, spaces],
    [MODIFIER_AS_NAME, someName],
    [SUSPEND_LAMBDA, someName],
    [ELSE_BEFORE_GUARD, someName],
    [GUARD, () => plainly(', ')],
    [SPACE_BEFORE_BRACE, () => plainly('\n')],
  ];
  return rewrites.reduce((each, [pattern, replace]) => replaced(each, pattern, replace), text);
}

/** A class up to its body. The grammar ends a class at a line end before its constructor. */
export function easedClassHead(head: KotlinText): KotlinText {
  const upToParameters = replaced(eased(head), /^[^(]*/g, (start) => replaced(start, /[\r\n]/g, spaces));
  const outsideParentheses = new RegExp(`${PARENTHESES}|${DELEGATE.source}`, 'g');
  return replaced(upToParameters, outsideParentheses, (match) => (match.bare.startsWith('(') ? match : spaces(match)));
}

/** What is left of a declaration that cannot be read: enough to know that it exists. */
export function signatureOf(text: KotlinText): KotlinText {
  return replaced(text, new RegExp(`${PARENTHESES}|[={][^]*`, 'g'), (match) =>
    match.bare.startsWith('(') ? match : spaces(match),
  );
}

/** The same for a class, whose body may still be sound. */
export function withEmptyParentheses(text: KotlinText): KotlinText {
  return replaced(text, new RegExp(PARENTHESES, 'g'), ({ bare }) => plainly(`(${' '.repeat(bare.length - 2)})`));
}
