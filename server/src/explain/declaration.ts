// The hover of a declaration: its signature and its Javadoc.
import { codeBlock } from '../base/markdown';
import type { Language } from '../base/text';
import { MARKUPS, type HoverFormat } from './hover/markup';
import { blocksOf, type Block } from './javadoc';

export interface Declaration {
  signature: string;
  /** The class or the package that declares it. */
  container?: string;
  javadoc?: string;
  /** The class whose Javadoc an override shows. */
  inheritedFrom?: string;
  /** How many other overloads a call may mean, when the types of its arguments are not all known. */
  rivals?: number;
}

export function declarationHover(declaration: Declaration, format: HoverFormat, language: Language): string {
  const { signature, container, javadoc, inheritedFrom, rivals } = declaration;
  const markup = MARKUPS[format];
  const fenced = (code: string): string => (format === 'plaintext' ? code : codeBlock(code, 'java'));

  function paragraph(block: Block): string {
    if ('preformatted' in block) return fenced(block.preformatted);
    const text = block.pieces.map((piece) => ('code' in piece ? markup.code(piece.code) : markup.text(piece.text)));
    return (block.isItem ? '- ' : '') + text.join('').trim();
  }

  const uncertain = { en: 'The call may mean another overload.', zh: '此调用也可能指向其他重载。' };
  const inherited = { en: `Javadoc from ${inheritedFrom}:`, zh: `以下 Javadoc 来自 ${inheritedFrom}：` };
  return [
    fenced(signature),
    container && markup.code(container),
    rivals && uncertain[language],
    inheritedFrom && markup.text(inherited[language]),
    ...blocksOf(javadoc ?? '').map(paragraph),
  ]
    .filter(Boolean)
    .join('\n\n');
}
