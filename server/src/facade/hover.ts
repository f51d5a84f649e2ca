// Hovers, for a position in Java or AIDL and for a symbol that another reader has resolved.
import type { Language } from '../base/text';
import type { HoverFormat } from '../explain/hover/markup';
import { asReadIn } from '../explain/hover/reading';
import type { Topic } from '../explain/hover/topic';
import { HoverWriter } from '../explain/hover/write';
import { explanationOf } from '../explain/symbols';
import type { Analysis } from '../framework/analysis';
import type { FilePosition } from '../framework/navigate/subject';
import type { Range } from '../framework/navigate/targets';
import { isInStandIn, topicAt, topicOn } from '../framework/topics';
import { scenarioFor } from '../playback/built-in';
import type { Reading } from '../protocol/current-step';

export { commandLink, MARKUPS, type HoverFormat } from '../explain/hover/markup';

export async function hoverAt(
  analysis: Analysis,
  at: FilePosition,
  format: HoverFormat,
  reading?: Reading,
): Promise<{ text: string; range: Range } | undefined> {
  const found = await topicAt(analysis, at);
  return found && { text: textOf(analysis, found.topic, format, reading), range: found.range };
}

export async function hoverOn(
  analysis: Analysis,
  symbol: string,
  format: HoverFormat,
  reading?: Reading,
): Promise<string | undefined> {
  const topic = await topicOn(analysis, symbol);
  return topic && textOf(analysis, topic, format, reading);
}

export function explainStep(symbol: string, language: Language): string | undefined {
  return explanationOf(symbol)?.[language];
}

function textOf({ language }: Analysis, found: Topic, format: HoverFormat, reading: Reading | undefined): string {
  const topic = reading ? asReadIn(reading, found) : found;
  const context = { scenario: scenarioFor(topic, language), standIn: isInStandIn(topic) };
  return new HoverWriter(language, format).write(topic, context);
}
