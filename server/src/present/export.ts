import { InputError } from '../base/errors';
import { nearest } from '../base/nearest';
import type { Language } from '../base/text';
import { explanationOf } from '../explain/symbols';
import { ANONYMOUS } from '../parsing/names';
import { EXPORT_FORMATS, type Destination, type ExportFormat } from '../protocol/export';
import type { Flow } from '../protocol/flows';
import { toCodeTour } from './codetour';
import { toMarkdown } from './markdown';
import { toMermaid } from './mermaid';
import { toPlantUml } from './plantuml';
import type { ExplainedFlow } from './prose';
import { sequenceOf } from './sequence';
import { flowToSvg } from './svg';

type Exporter = (flow: ExplainedFlow, language: Language, destination: Destination) => string;

const EXPORTERS: Record<ExportFormat, Exporter> = {
  svg: flowToSvg,
  mermaid: (flow, language) => toMermaid(sequenceOf(flow, language)),
  plantuml: (flow, language) => toPlantUml(sequenceOf(flow, language)),
  markdown: toMarkdown,
  codetour: toCodeTour,
};

export function exportFlow(flow: Flow, format: ExportFormat, language: Language, destination: Destination): string {
  // Anonymous classes share one name, so what is written about one holds only on the flow it was written for.
  const explanations = flow.steps.map(({ symbol }) =>
    flow.name || !symbol.includes(ANONYMOUS) ? explanationOf(symbol, flow)?.[language] : undefined,
  );
  return EXPORTERS[format]({ ...flow, explanations }, language, destination);
}

export function formatNamed(name: string): ExportFormat {
  const known = EXPORT_FORMATS.find((each) => each === name);
  if (known) return known;
  const [near, all] = [nearest(String(name), EXPORT_FORMATS), EXPORT_FORMATS.join(', ')];
  throw new InputError({
    en: `There is no format “${name}”. ${near ? `Did you mean ${near}? ` : ''}The formats are ${all}.`,
    zh: `没有名为“${name}”的格式。${near ? `你是指 ${near} 吗？` : ''}可用的格式：${all}。`,
  });
}
