// Comments, annotations and attributes that turn a rule off for a line, a declaration or a file.
import type { Language } from '../../base/text';
import type { Finding, RuleId } from '../../protocol/app';
import type { Fix } from '../../protocol/fixes';
import { classesIn, CodeFile, codeIn, type Spot } from '../code/model';
import type { Element } from '../project/manifest';
import type { App } from '../project/project';
import { edit, endOfLine, indentAt, startOfLine, type TextFile } from './style';

const COMMENT =
  /(?:\/\/|\/\*|<!--)\s*(serviceflow-ignore|noinspection)(?![\w-]):?[ \t]*((?:[\w:-]*\w(?:[ \t]*,[ \t]*)?)*)/g;
const ANNOTATION = /@(?:file:)?(?:\w+\.)*Suppress(?:Lint|Warnings)?\s*\(([^)]*)\)/g;
const FILE_ANNOTATION = /^@file:[\w.]+\([^)]*\)/gm;
/** A line that holds nothing but a comment or annotations. */
const LEAD_IN = /^\s*(?:\/\/.*|\/?\*.*|<!--.*-->|(?:@[\w.:]+(?:\([^()]*\))?\s*)+(?:\/\/.*)?)\s*$/;

/** A team that has silenced Android Lint's check of the same mistake has already decided. */
const LINT_IDS: Partial<Record<RuleId, string>> = {
  'missing-foreground-type': 'ForegroundServiceType',
  'missing-foreground-permission': 'ForegroundServicePermission',
};

export function isSuppressed(app: App, finding: Finding): boolean {
  const spot = spotOf(app, finding);
  const accepted = [finding.rule, `serviceflow:${finding.rule}`, 'serviceflow', 'all', LINT_IDS[finding.rule]];
  return spot !== undefined && namesAround(app, spot).some((name) => accepted.includes(name));
}

/** The comment that turns a finding off. */
export function suppressionOf(app: App, finding: Finding, language: Language): Fix | undefined {
  const spot = spotOf(app, finding);
  if (!spot) return undefined;
  const { file } = spot;
  const words = `serviceflow-ignore ${finding.rule}`;
  // A comment cannot stand inside a tag, so it goes before the element.
  const element = elementsAround(app, spot).at(-1);
  const at = element ? element.spot.at - 1 : startOfLine(file, spot.at) + indentAt(file, spot.at).length;
  return {
    title: { en: `Ignore ${finding.rule} here`, zh: `在此处忽略 ${finding.rule}` }[language],
    edits: [edit(file, at, `${element ? `<!-- ${words} -->` : `// ${words}`}\n${indentAt(file, at)}`)],
  };
}

function spotOf({ code, manifest }: App, { file: path, line, column }: Finding): Spot | undefined {
  const file =
    code.sources.find((source) => source.path === path)?.file ??
    manifest.parts.map(({ root }) => root.spot.file).find((each) => each.path === path);
  return file && { file, at: file.lines.offsetOf({ line: line - 1, character: column - 1 }) };
}

function namesAround(app: App, spot: Spot): string[] {
  const { file, at } = spot;
  if (!(file instanceof CodeFile)) {
    return elementsAround(app, spot).flatMap((element) => [
      ...(element.attributes.get('tools:ignore')?.written.split(/\s*,\s*/) ?? []),
      ...namesIn(withLeadIn(file, element.spot.at, element.spot.at)),
    ]);
  }
  const declarations = [...classesIn(file), ...codeIn(file)].filter(({ start, end }) => start <= at && at < end);
  return [
    withLeadIn(file, at, at),
    ...declarations.map((each) => withLeadIn(file, each.start, each.at)),
    ...(file.text.match(FILE_ANNOTATION) ?? []),
  ].flatMap(namesIn);
}

function elementsAround({ manifest }: App, { file, at }: Spot): Element[] {
  const around = (elements: Element[]): Element[] =>
    elements
      .filter(({ spot, end }) => spot.file === file && spot.at - 1 <= at && at < end)
      .flatMap((element) => [element, ...around(element.children)]);
  return around(manifest.parts.map(({ root }) => root));
}

/** The lines from one offset to another, and the comments and annotations directly above them. */
function withLeadIn(file: TextFile, from: number, to: number): string {
  let start = startOfLine(file, from);
  while (start > 0 && LEAD_IN.test(file.text.slice(startOfLine(file, start - 1), start)))
    start = startOfLine(file, start - 1);
  return file.text.slice(start, endOfLine(file, to));
}

function namesIn(text: string): string[] {
  const commented = [...text.matchAll(COMMENT)].flatMap(([, keyword, list]) =>
    list ? list.split(/\s*,\s*/) : keyword === 'noinspection' ? [] : ['all'],
  );
  const annotated = [...text.replace(/\/\/.*/g, '').matchAll(ANNOTATION)].flatMap(
    ([, list]) => list!.match(/(?<=")[\w:-]+(?=")/g) ?? [],
  );
  return [...commented, ...annotated];
}
