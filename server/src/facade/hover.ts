// Hovers, for a position in Java or AIDL and for a symbol that another reader has resolved.
import { dirname } from 'node:path';
import type { HoverFormat } from '../explain/hover/markup';
import type { Topic } from '../explain/hover/topic';
import { HoverWriter } from '../explain/hover/write';
import { subjectAt, type FilePosition } from '../navigate/subject';
import { rangeOf, type Range } from '../navigate/targets';
import type { FlowName } from '../protocol/flows';
import { methodsNamed } from '../resolve/symbols';
import { builtInScenarios, textsOf } from '../scenarios/built-in';
import { releaseOf } from '../sources/release';
import type { Analysis } from './analysis';
import { Topics, written } from './hover-topics';

export type { HoverFormat };

/** The scenario that plays each flow, for a step whose explanation names none. */
export const FLOW_SCENARIOS: Readonly<Record<FlowName, string>> = {
  start: 'start',
  bind: 'bind',
  stop: 'started-and-bound',
  unbind: 'two-clients',
  'stop-self': 'stale-start-id',
  'intent-service': 'intent-service',
  'cold-start': 'remote-death',
  rebind: 'rebind',
  foreground: 'foreground',
  restart: 'sticky-restart',
};

export async function hoverAt(
  analysis: Analysis,
  at: FilePosition,
  format: HoverFormat,
): Promise<{ text: string; range: Range } | undefined> {
  const graph = await analysis.graph();
  const subject = subjectAt(graph, at);
  const topic = subject && (await new Topics(analysis, graph).of(subject));
  return topic && { text: textOf(analysis, topic, format), range: rangeOf(subject.file, subject.span) };
}

/** `symbol` is qualified: `android.app.Service`, `android.app.Service#onCreate` or `android.app.Service#START_STICKY`. */
export async function hoverOn(analysis: Analysis, symbol: string, format: HoverFormat): Promise<string | undefined> {
  const graph = await analysis.graph();
  const [method] = symbol.includes('#') ? methodsNamed(graph.resolver, symbol) : [];
  const topic = (method && (await new Topics(analysis, graph).ofDeclaration(method))) ?? written(symbol, undefined);
  return topic && textOf(analysis, topic, format);
}

function textOf({ language }: Analysis, topic: Topic, format: HoverFormat): string {
  const flow = topic.visits[0]?.flow;
  const id = topic.explanation?.scenario ?? (flow?.name && FLOW_SCENARIOS[flow.name]);
  const scenario = id ? { id, title: textsOf(builtInScenarios().get(id)!, language).title ?? id } : undefined;
  const standIn = flow ? flow.standIn : topic.source !== undefined && releaseOf(dirname(topic.source)).standIn;
  return new HoverWriter(language, format).write(topic, { scenario, standIn });
}
