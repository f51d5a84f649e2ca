// Hovers, for a position in Java or AIDL and for a symbol that another reader has resolved.
import { dirname } from 'node:path';
import type { HoverFormat } from '../explain/hover/markup';
import type { Topic } from '../explain/hover/topic';
import { HoverWriter } from '../explain/hover/write';
import type { Analysis } from '../framework/analysis';
import { nameSpanOf } from '../framework/bridges/departure';
import { subjectIn, type FilePosition } from '../framework/navigate/subject';
import { rangeOf, type Range } from '../framework/navigate/targets';
import { methodsNamed } from '../framework/resolve/symbols';
import { contains, type Name, type Select } from '../framework/syntax/constructs';
import { MethodDecl } from '../framework/syntax/declarations';
import type { JavaFile } from '../framework/syntax/file';
import { Topics, written } from '../framework/topics';
import { builtInScenarios, textsOf } from '../playback/built-in';
import type { FlowName } from '../protocol/flows';
import { releaseOf } from '../sources/release';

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
  const topics = new Topics(analysis, graph);
  const file = graph.resolver.program.file(at.path);
  const offset = file.lines.offsetOf(at.position);
  const subject = subjectIn(graph, file, offset);
  const unresolved = subject ? undefined : nameAt(file, offset);
  const topic = subject ? await topics.of(subject) : unresolved && topics.ofUnresolved(unresolved);
  return (
    topic && { text: textOf(analysis, topic, format), range: rangeOf(file, subject?.span ?? nameSpanOf(unresolved!)) }
  );
}

/** `symbol` is qualified: `android.app.Service`, `android.app.Service#onCreate` or `android.app.Service#START_STICKY`. */
export async function hoverOn(analysis: Analysis, symbol: string, format: HoverFormat): Promise<string | undefined> {
  const graph = await analysis.graph();
  const [method] = symbol.includes('#') ? methodsNamed(graph.resolver, symbol) : [];
  const topic = (method && (await new Topics(analysis, graph).ofDeclaration(method))) ?? written(symbol, undefined);
  return topic && textOf(analysis, topic, format);
}

function nameAt(file: JavaFile, offset: number): Name | Select | undefined {
  const code = file.declarationAt(offset);
  return code instanceof MethodDecl ? code.body.names.find((name) => contains(nameSpanOf(name), offset)) : undefined;
}

function textOf({ language }: Analysis, topic: Topic, format: HoverFormat): string {
  const flow = topic.visits[0]?.flow;
  const id = topic.explanation?.scenario ?? (flow?.name && FLOW_SCENARIOS[flow.name]);
  const scenario = id ? { id, title: textsOf(builtInScenarios().get(id)!, language).title ?? id } : undefined;
  const standIn = flow ? flow.standIn : topic.source !== undefined && releaseOf(dirname(topic.source)).standIn;
  return new HoverWriter(language, format).write(topic, { scenario, standIn });
}
