// Whatever is done to a Java or AIDL file, every question still gets an answer.
import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Navigation } from '../../../../server/src/facade/navigation';
import { Analysis } from '../../../../server/src/framework/analysis';
import { STAND_IN } from '../../../support/project';
import { filesUnder } from '../../../support/trees';

const PIECES = [
  '',
  '{',
  '}',
  '(',
  ')',
  '<',
  '>',
  '"',
  "'",
  '"""',
  '/*',
  '//',
  ';',
  ',',
  '.',
  '::',
  '->',
  '@',
  '=',
  '\\',
  '\0',
  '🚀',
  ' new ',
  ' class ',
  ' enum ',
  ' record ',
  ' extends ',
  ' case ',
  ' this',
  ' super',
];
const files = filesUnder(STAND_IN).filter((name) =>
  /(Thread|Services|LoadedApk|ContextImpl|Handler)\.java$|\.aidl$/.test(name),
);
const fraction = fc.integer({ min: 0, max: 9999 }).map((n) => n / 10_000);
const edit = fc.record({ where: fc.noBias(fraction), remove: fc.nat(30), insert: fc.constantFrom(...PIECES) });

test('mutated sources never make a request fail', async () => {
  const analysis = new Analysis([STAND_IN], 'en');
  const navigation = new Navigation(analysis);
  const property = fc.asyncProperty(
    fc.constantFrom(...files),
    fc.array(edit, { minLength: 1, maxLength: 8 }),
    async (name, edits) => {
      const path = join(STAND_IN, name);
      let text = readFileSync(path, 'utf8');
      for (const { where, remove, insert } of edits) {
        const at = Math.floor(where * text.length);
        text = text.slice(0, at) + insert + text.slice(at + remove);
      }
      analysis.sources.setText(path, text);
      const { steps, gaps } = await analysis.trace('bind');
      expect(gaps.length > 0 || steps.some(({ symbol }) => symbol.endsWith('#onServiceConnected'))).toBe(true);

      const lines = text.split('\n').length;
      await navigation.entrances(path);
      await navigation.crossings(path, { start: { line: 0, character: 0 }, end: { line: lines, character: 0 } });
      for (const { where, remove } of edits) {
        const at = { path, position: { line: Math.floor(where * lines), character: remove } };
        await Promise.all([
          navigation.definitions(at),
          navigation.implementations(at),
          navigation.references(at, true),
          navigation.incoming(at),
          navigation.outgoing(at),
        ]);
      }
      analysis.sources.setText(path, undefined);
    },
  );
  await fc.assert(property, { seed: Number(process.env.SEED ?? 2), numRuns: Number(process.env.RUNS ?? 150) });
});
