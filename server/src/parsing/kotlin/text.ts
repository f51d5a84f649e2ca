// Views of a Kotlin text that are easier to search. Each keeps the length and the lines, so offsets stay true.

export interface KotlinText {
  /** Without comments. */
  code: string;
  /** Without comments, and with nothing but `_` between quotes or backticks. */
  bare: string;
}

export const blank = (text: string): string => text.replace(/[^\n]/g, ' ');

const NOT_CODE = /\/\/.*|\/\*|"""|"|'(?:[^'\\\n]|\\.\w{0,4})'|`[^`\n]+`/g;
const IN_COMMENT = /\/\*|\*\//g;
const IN_STRING = { '"': /\\.|\$\{|"|(?=\n)/g, '"""': /\$\{|"{3,}/g };
const IN_TEMPLATE = new RegExp(`[{}]|${NOT_CODE.source}`, 'g');

export function viewsOf(text: string): KotlinText {
  let [code, bare, from] = ['', '', 0];
  for (let found; (found = next(NOT_CODE, text, from));) {
    const end = endOfToken(text, found);
    const [before, token] = [text.slice(from, found.index), text.slice(found.index, end)];
    const isComment = token.startsWith('/');
    code += before + (isComment ? blank(token) : token);
    bare += before + (isComment ? blank(token) : token[0] + '_'.repeat(token.length - 1));
    from = end;
  }
  return { code: code + text.slice(from), bare: bare + text.slice(from) };
}

function next(pattern: RegExp, text: string, from: number): RegExpExecArray | null {
  pattern.lastIndex = from;
  return pattern.exec(text);
}

/** Comments nest, and a string holds templates that hold strings. `open` is a stack of what is not yet closed. */
function endOfToken(text: string, first: RegExpExecArray): number {
  const opens = (token: string): boolean => /^(\/\*|"|"""|\$?\{)$/.test(token);
  const open = opens(first[0]) ? [first[0]] : [];
  let at = first.index + first[0].length;
  for (let inside; (inside = open.at(-1));) {
    const inString = inside === '"' || inside === '"""' ? IN_STRING[inside] : undefined;
    const found = next(inString ?? (inside === '/*' ? IN_COMMENT : IN_TEMPLATE), text, at);
    if (!found) return text.length;
    const [token] = found;
    at = found.index + token.length;
    const closes = inString ? token === '' || token.startsWith('"') : token === '*/' || token === '}';
    if (closes) open.pop();
    else if (opens(token)) open.push(token);
  }
  return at;
}

/** Text that holds no comment or literal. */
export const plainly = (text: string): KotlinText => ({ code: text, bare: text });

export function sliced({ code, bare }: KotlinText, start: number, end: number): KotlinText {
  return { code: code.slice(start, end), bare: bare.slice(start, end) };
}

/** Replaces what a pattern matches in the bare text, in both views. The replacement must be as long. */
export function replaced(text: KotlinText, pattern: RegExp, replace: (match: KotlinText) => KotlinText): KotlinText {
  let [code, bare, from] = ['', '', 0];
  for (const { 0: match, index } of text.bare.matchAll(pattern)) {
    const replacement = replace(sliced(text, index, index + match.length));
    code += text.code.slice(from, index) + replacement.code;
    bare += text.bare.slice(from, index) + replacement.bare;
    from = index + match.length;
  }
  return { code: code + text.code.slice(from), bare: bare + text.bare.slice(from) };
}

export function blanked(text: KotlinText, pattern: RegExp): KotlinText {
  return replaced(text, pattern, ({ bare }) => plainly(blank(bare)));
}
