// Hovers, for a position in Java or AIDL and for a symbol that another reader has resolved.
import type { HoverFormat } from '../explain/hover/markup';
import type { Topic } from '../explain/hover/topic';
import { HoverWriter } from '../explain/hover/write';
import type { Analysis } from '../framework/analysis';
import type { FilePosition } from '../framework/navigate/subject';
import type { Range } from '../framework/navigate/targets';
import { isInStandIn, topicAt, topicOn } from '../framework/topics';
import { scenarioFor } from '../playback/built-in';

export { commandLink, MARKUPS, type HoverFormat } from '../explain/hover/markup';

export async function hoverAt(
  analysis: Analysis,
  at: FilePosition,
  format: HoverFormat,
): Promise<{ text: string; range: Range } | undefined> {
  const found = await topicAt(analysis, at);
  return found && { text: textOf(analysis, found.topic, format), range: found.range };
}

export async function hoverOn(analysis: Analysis, symbol: string, format: HoverFormat): Promise<string | undefined> {
  const topic = await topicOn(analysis, symbol);
  return topic && textOf(analysis, topic, format);
}

function textOf({ language }: Analysis, topic: Topic, format: HoverFormat): string {
  const context = { scenario: scenarioFor(topic, language), standIn: isInStandIn(topic) };
  return new HoverWriter(language, format).write(topic, context);
}
