// Adds elements and attributes to a manifest in the manner of those that it has.
import type { FileEdit } from '../../protocol/fixes';
import type { Element } from '../project/manifest';
import { afterTrailingComment, edit, indentAt, indented, indentUnit, startsLine, type TextFile } from './style';

const ANDROID_NAMESPACE = 'http://schemas.android.com/apk/res/android';

export class ManifestWriter {
  private readonly file: TextFile;
  private readonly unit: string;
  private readonly prefix: string | undefined;
  private readonly quote: string;

  constructor(private readonly root: Element) {
    this.file = root.spot.file;
    this.unit = indentUnit(this.file);
    const attributes = [...root.attributes.values()];
    this.prefix = attributes.find(({ written }) => written === ANDROID_NAMESPACE)?.name.replace('xmlns:', '');
    this.quote = attributes[0] ? this.file.text[attributes[0].spot.end - 1]! : '"';
  }

  /** The edit that declares the `android` prefix, for a manifest that has none. */
  get preparation(): FileEdit[] {
    return this.prefix ? [] : [edit(this.file, this.root.spot.end, ` xmlns:android="${ANDROID_NAMESPACE}"`)];
  }

  /** The lines of an element with no children. It has an attribute a line if `like` has. */
  element(name: string, attributes: Record<string, string>, like?: Element): string[] {
    const written = Object.entries(attributes).map(([key, value]) => this.attribute(key, value));
    const close = /\S\/>/.test(this.file.text) && !/ \/>/.test(this.file.text) ? '/>' : ' />';
    const last = like && [...like.attributes.values()].at(-1);
    if (!last || !startsLine(this.file, last.spot.at)) return [`<${name} ${written.join(' ')}${close}`];
    const inset = indentAt(this.file, last.spot.at).slice(indentAt(this.file, like.spot.at).length) || this.unit;
    return `<${[name, ...written].join(`\n${inset}`)}${close}`.split('\n');
  }

  nested(name: string, lines: string[]): string[] {
    return [`<${name}>`, ...lines.map((line) => this.unit + line), `</${name}>`];
  }

  /** Puts lines after one of a parent's children, or else before all of them. */
  insert(parent: Element, sibling: Element | undefined, lines: string[]): FileEdit {
    const { file } = this;
    const outer = indentAt(file, parent.spot.at);
    const model = sibling ?? parent.children[0];
    const indent = model && startsLine(file, model.spot.at - 1) ? indentAt(file, model.spot.at) : outer + this.unit;
    const text = `\n${indented(lines, indent)}`;
    if (sibling) {
      const isSpaced = lines.length > 1 && /\n\s*\n\s*$/.test(file.text.slice(parent.spot.end, sibling.spot.at - 1));
      return edit(file, afterTrailingComment(file, sibling.end), isSpaced ? `\n${text}` : text);
    }
    const attributesEnd = endOfAttributes(parent);
    const tagEnd = file.text.indexOf('>', attributesEnd) + 1;
    if (tagEnd === parent.end) return edit(file, attributesEnd, `>${text}\n${outer}</${parent.name}>`, tagEnd);
    const isOnOneLine = !file.text.slice(tagEnd, parent.end).includes('\n');
    return edit(file, afterTrailingComment(file, tagEnd), isOnOneLine ? `${text}\n${outer}` : text);
  }

  addAttribute(element: Element, name: string, value: string): FileEdit {
    const last = [...element.attributes.values()].at(-1);
    const gap = last && startsLine(this.file, last.spot.at) ? `\n${indentAt(this.file, last.spot.at)}` : ' ';
    return edit(this.file, endOfAttributes(element), gap + this.attribute(name, value));
  }

  private attribute(name: string, value: string): string {
    return `${this.prefix ?? 'android'}:${name}=${this.quote}${value}${this.quote}`;
  }
}

const endOfAttributes = ({ attributes, spot }: Element): number =>
  [...attributes.values()].at(-1)?.spot.end ?? spot.end;
