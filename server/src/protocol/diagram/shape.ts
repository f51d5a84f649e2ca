/** An SVG element as plain data, which the panel turns into DOM and the export into text. */
export interface Shape {
  tag: string;
  attributes: Record<string, string | number>;
  children: (Shape | string)[];
}

export function shape(tag: string, attributes: Shape['attributes'], ...children: (Shape | string | false)[]): Shape {
  return { tag, attributes, children: children.filter((child) => child !== false) };
}

export function markup(node: Shape | string): string {
  if (typeof node === 'string') return escape(node);
  const attributes = Object.entries(node.attributes).map(([name, value]) => ` ${name}="${escape(String(value))}"`);
  return `<${node.tag}${attributes.join('')}>${node.children.map(markup).join('')}</${node.tag}>`;
}

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** XML has no way to write most control characters or half a surrogate pair. */
function escape(text: string): string {
  return text.replace(/[&<>"]/g, (it) => ENTITIES[it]!).replace(/(?![\n\t])[\p{Cc}\p{Cs}\ufffe\uffff]/gu, '\ufffd');
}
