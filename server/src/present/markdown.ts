import { basename, isAbsolute, relative, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import { codeSpan, escaped, link } from '../base/markdown';
import type { Language } from '../base/text';
import { flowNotices } from '../protocol/diagram/flow-diagram';
import type { Destination } from '../protocol/export';
import { withoutPackage, type Place } from '../protocol/flows';
import { toMermaid } from './mermaid';
import { gapsAfter, paragraphsOn, type ExplainedFlow } from './prose';
import { sequenceOf } from './sequence';

/** A page with the diagram, then each step with its explanation and links into the source. */
export function toMarkdown(flow: ExplainedFlow, language: Language, { folder }: Destination): string {
  const refer = ({ file, line }: Place): string =>
    link(`${basename(file)}:${line}`, `${urlFrom(folder, file)}#L${line}`);
  const blocks = [
    `# ${escaped(flow.title)}`,
    ...flowNotices(flow, language).map(escaped),
    ...gapsAfter(flow, null, language),
    ...(flow.steps.length > 0 ? ['```mermaid\n' + toMermaid(sequenceOf(flow, language)) + '```'] : []),
    ...flow.steps.flatMap((step) => [
      `## ${step.id + 1}. ${codeSpan(withoutPackage(step.symbol))}`,
      ...paragraphsOn(flow, step, language, refer),
    ]),
  ];
  return `${blocks.join('\n\n')}\n`;
}

/** Relative wherever a relative path exists, since Markdown viewers refuse `file:` links. */
function urlFrom(folder: string, file: string): string {
  const path = relative(folder, file);
  return isAbsolute(path) ? pathToFileURL(file).href : path.split(sep).map(encodeURIComponent).join('/');
}
