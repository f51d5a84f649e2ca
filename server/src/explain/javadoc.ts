// Javadoc as paragraphs of text and code. Its HTML is dropped, so nothing in a comment can become a link or an image.

export type Piece = { text: string } | { code: string };

export type Block = { pieces: Piece[]; isItem: boolean } | { preformatted: string };

/** A longer comment is a manual, and is better read in its file. */
const MAX_LENGTH = 6000;

/** Tags that only the documentation tool needs. */
const UNSHOWN_TAG = /^@(author|version|attr|sample|paramDoc)\b/;
const PREFORMATTED = /<pre[^<>]*>([^]*?)<\/pre>/i;
const BREAK = /(?=<li[\s>])|<\/?(?:p|ul|ol|dl|dt|div|h\d|tr|table|br)\b[^<>]*>|\n\s*\n|\n(?=\s*@[a-z]\w+)/i;
const INLINE_CODE = /\{@(\w+)\s*((?:[^{}]|\{[^{}]*\})*)\}|<(code|tt|var)>([^<]*)<\/\3>/g;
const BLOCK_TAG = /^(@(?:param|throws|exception)\s+\S+|@[a-z]\w+)/;
const ENTITIES: Record<string, string> = {
  lt: '<',
  gt: '>',
  amp: '&',
  quot: '"',
  nbsp: ' ',
  mdash: '—',
  ndash: '–',
  apos: "'",
};

export function blocksOf(javadoc: string): Block[] {
  const shown =
    javadoc.length > MAX_LENGTH ? `${javadoc.slice(0, javadoc.lastIndexOf('\n', MAX_LENGTH) + 1)}…` : javadoc;
  // Splitting on a pattern with a group puts what the group holds at the odd places.
  return shown.split(PREFORMATTED).flatMap((part, index) => (index % 2 === 1 ? [codeBlock(part)] : paragraphsOf(part)));
}

function codeBlock(html: string): Block {
  const literal = /^\s*\{@code([^]*)\}\s*$/.exec(html)?.[1];
  const code =
    literal ??
    piecesOf(html)
      .map((piece) => ('text' in piece ? piece.text : piece.code))
      .join('');
  return { preformatted: code.replace(/^\s*\n|\s+$/g, '') };
}

function paragraphsOf(html: string): Block[] {
  return html.split(BREAK).flatMap((paragraph) => {
    const line = paragraph.replace(/\s+/g, ' ').trim();
    if (UNSHOWN_TAG.test(line)) return [];
    const pieces = piecesOf(line.replace(BLOCK_TAG, '{@code $1}'));
    return pieces.some((piece) => 'code' in piece || piece.text.trim()) ? [{ pieces, isItem: /^<li/i.test(line) }] : [];
  });
}

function piecesOf(html: string): Piece[] {
  const pieces: Piece[] = [];
  let from = 0;
  for (const { 0: whole, 1: tag, 2: content, 4: marked, index } of html.matchAll(INLINE_CODE)) {
    pieces.push({ text: textOf(html.slice(from, index)) });
    const code = tag ? inlineTag(tag, content!.trim()) : textOf(marked!);
    if (code) pieces.push({ code });
    from = index + whole.length;
  }
  return [...pieces, { text: textOf(html.slice(from)) }];
}

function inlineTag(tag: string, content: string): string {
  if (tag === 'hide') return '@hide';
  if (!tag.startsWith('link')) return content;
  const [, reference = '', label] = /^([^\s(]*(?:\([^)]*\))?)\s*([^]*)/.exec(content)!;
  return textOf(label!) || reference.replace(/^#/, '').replace(/^(?:[a-z]\w*\.)+/, '');
}

function textOf(html: string): string {
  return html.replace(/<\/?[a-z][^<>]*>|<!--.*?-->/gi, '').replace(/&(#\d{1,5}|[a-z]+);/g, (whole, name: string) => {
    if (name.startsWith('#')) return String.fromCodePoint(Number(name.slice(1)));
    return Object.hasOwn(ENTITIES, name) ? ENTITIES[name]! : whole;
  });
}
