import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { checkScenario } from '../../../server/src/playback/check';

describe.each([
  ['recorded-26', 134],
  ['recorded-28', 250],
  ['recorded-31', 201],
  ['recorded-34', 250],
  ['recorded-35', 137],
  ['recorded-36', 267],
  ['recorded-more', 8],
  ['rules', 31],
  ['rules-recent', 14],
])('%s', (name, count) => {
  const lines = gunzipSync(readFileSync(`test/cases/scenarios/${name}.jsonl.gz`))
    .toString()
    .trim()
    .split('\n');

  test(`has its ${count} cases`, () => expect(lines).toHaveLength(count));

  test.each(lines.map((line) => [JSON.parse(line).title, line]))('%s', (_, line) => {
    const { errors, unmet } = checkScenario(line);
    expect([...errors, ...unmet].map(({ text }) => text.en)).toEqual([]);
  });
});
