// One AndroidManifest.xml, read into elements whose attributes know where they stand.
import { parseXml, XmlElement, XmlError } from '@rgrove/parse-xml';
import type { Localized } from '../../base/text';
import { Lines } from '../../parsing/lines';
import type { Spot } from '../code/model';

export interface Attribute {
  /** With `android:` left off, whatever prefix the file uses for it; others keep theirs, as in `tools:node`. */
  name: string;
  /** Undefined when it holds a resource or a placeholder whose value is unknown. */
  value: string | undefined;
  written: string;
  /** From the name to the closing quote. */
  spot: Required<Spot>;
}

export interface Element {
  name: string;
  attributes: Map<string, Attribute>;
  children: Element[];
  /** Its name. */
  spot: Required<Spot>;
  end: number;
}

export interface Problem {
  spot: Spot;
  text: Localized;
}

export interface ManifestFile {
  root?: Element;
  problem?: Problem;
}

/** Real manifests nest five deep. */
const MAX_DEPTH = 8;
const ANDROID_NAMESPACE = 'http://schemas.android.com/apk/res/android';

export function readManifest(
  path: string,
  text: string,
  placeholder: (name: string) => string | undefined,
): ManifestFile {
  const file = { path, text, lines: new Lines(text) };
  const malformed = (at: number, cause: string): ManifestFile => ({
    problem: {
      spot: { file, at },
      text: {
        en: `This manifest cannot be read (${cause}). Checks that need it are skipped until it is fixed.`,
        zh: `无法解析此清单文件（${cause}）。修复之前，依赖它的检查会被跳过。`,
      },
    },
  });

  function elementOf({ name, attributes, children, start, end }: XmlElement, prefix: string, depth: number): Element {
    const element: Element = {
      name,
      end,
      attributes: new Map(),
      children: [],
      spot: { file, at: start + 1, end: start + 1 + name.length },
    };
    const next = /(\s*)([^\s=]+)\s*=\s*(?:"[^"]*"|'[^']*')/y;
    next.lastIndex = element.spot.end;
    for (let match; (match = next.exec(text));) {
      const written = attributes[match[2]!];
      if (written === undefined) break;
      const name = match[2]!.startsWith(prefix) ? match[2]!.slice(prefix.length) : match[2]!;
      const filled = written.replace(/\$\{([^{}]*)\}/g, (whole, key: string) => placeholder(key) ?? whole);
      const value = /^[@?]|\$\{/.test(filled) ? undefined : filled;
      element.attributes.set(name, {
        name,
        value,
        written,
        spot: { file, at: match.index + match[1]!.length, end: next.lastIndex },
      });
    }
    const inner = depth < MAX_DEPTH ? children.filter((child) => child instanceof XmlElement) : [];
    element.children = inner.map((child) => elementOf(child, prefix, depth + 1));
    return element;
  }

  try {
    // The build tolerates blank lines before the declaration, which strict XML does not.
    const { root } = parseXml(
      text.replace(/^\s+<\?xml[^>]*>/, (head) => ' '.repeat(head.length)),
      { includeOffsets: true },
    );
    if (root?.name !== 'manifest') return malformed(root?.start ?? 0, 'the root element is not <manifest>');
    const declaration = Object.keys(root.attributes).find((key) => root.attributes[key] === ANDROID_NAMESPACE);
    return { root: elementOf(root, `${declaration?.replace('xmlns:', '') ?? 'android'}:`, 0) };
  } catch (error) {
    if (error instanceof RangeError) return malformed(0, 'it nests too deeply');
    if (!(error instanceof XmlError)) throw error;
    // The parser counts characters, where an emoji is two units of a string.
    const at = Array.from(text).slice(0, error.pos).join('').length;
    return malformed(at, error.message.replace(/ \(line \d+, column \d+\)[^]*/, ''));
  }
}

export const childrenNamed = (element: Element | undefined, ...names: string[]): Element[] =>
  element?.children.filter(({ name }) => names.includes(name)) ?? [];

export const valueOf = (element: Element | undefined, name: string): string | undefined =>
  element?.attributes.get(name)?.value;
