// A tour for the CodeTour extension, which opens each step's line with its text beside it.
import { basename, isAbsolute, relative, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import { codeSpan, escaped } from '../base/markdown';
import type { Language } from '../base/text';
import { flowNotices } from '../protocol/diagram/flow-diagram';
import type { Destination } from '../protocol/export';
import { withoutPackage, type Place } from '../protocol/flows';
import { gapsAfter, paragraphsOn, type ExplainedFlow } from './prose';

export function toCodeTour(flow: ExplainedFlow, language: Language, { root }: Destination): string {
  const notices = flowNotices(flow, language);
  const opening = [...notices.map(escaped), ...gapsAfter(flow, null, language)];
  const refer = ({ file, line }: Place): string => codeSpan(`${basename(file)}:${line}`);
  const steps = flow.steps.map((step) => {
    const title = withoutPackage(step.symbol);
    const heading = [...(step.id === 0 ? opening : []), `**${codeSpan(title)}**`];
    const description = descriptionOf([...heading, ...paragraphsOn(flow, step, language, refer)]);
    return { title, ...fileFrom(root, step.file), line: (step.branch ?? step).line, description };
  });
  const tour = {
    $schema: 'https://aka.ms/codetour-schema',
    title: flow.title,
    description: notices.join(' '),
    steps: steps.length > 0 ? steps : [{ title: flow.title, description: descriptionOf(opening) }],
  };
  return `${JSON.stringify(tour, null, 2)}\n`;
}

/** CodeTour fills in `{{NAME}}` and rewrites `[…]` into links, inside code too; a space keeps both as text. */
function descriptionOf(paragraphs: string[]): string {
  return paragraphs
    .join('\n\n')
    .replace(/\{(?=\{)/g, '{ ')
    .replace(/\](?=\()/g, '] ');
}

function fileFrom(root: string, file: string): { file: string } | { uri: string } {
  const segments = relative(root, file).split(sep);
  const isInside = segments[0] !== '..' && !isAbsolute(relative(root, file));
  return isInside ? { file: segments.join('/') } : { uri: pathToFileURL(file).href };
}
