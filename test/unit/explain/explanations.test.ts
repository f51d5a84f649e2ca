import { expect, test } from 'vitest';
import { BELIEFS } from '../../../server/src/explain/beliefs';
import { ENTRIES, explanationOf } from '../../../server/src/explain/symbols';
import { Analysis } from '../../../server/src/framework/analysis';
import { BUILT_IN_IDS, FLOW_SCENARIOS } from '../../../server/src/playback/built-in';
import { FLOW_NAMES } from '../../../server/src/protocol/flows';
import { rendered } from '../../support/markdown';
import { STAND_IN } from '../../support/project';

const explanations = [...new Set(ENTRIES.map(([, explanation]) => explanation))];
const variants = explanations.flatMap(({ variants = [] }) => variants);
const texts = [...explanations, ...variants, ...Object.values(BELIEFS).flatMap(({ myth, truth }) => [myth, truth])];

test('no symbol is explained twice', () => {
  const symbols = ENTRIES.map(([symbol]) => symbol);
  expect(symbols.filter((symbol, index) => symbols.indexOf(symbol) !== index)).toEqual([]);
});

test('every text is in both languages, and short', () => {
  expect(texts.filter(({ en, zh }) => /\p{sc=Han}/u.test(en) || !/\p{sc=Han}/u.test(zh))).toEqual([]);
  expect(texts.filter(({ en }) => en.length > 320)).toEqual([]);
  expect(explanations.filter(({ beliefs = [] }) => beliefs.length > 2)).toEqual([]);
});

test('code is the only markup in a text', () => {
  for (const text of texts.flatMap(({ en, zh }) => [en, zh]))
    expect(rendered(text).text.trim()).toBe(text.replaceAll('`', ''));
});

test('every wrong belief is answered at some symbol', () => {
  const shown = new Set(explanations.flatMap(({ beliefs = [] }) => beliefs));
  expect(Object.keys(BELIEFS).filter((id) => !shown.has(id))).toEqual([]);
});

test('every scenario that a hover offers exists', () => {
  const offered = [...explanations.flatMap(({ scenario }) => scenario ?? []), ...Object.values(FLOW_SCENARIOS)];
  expect(offered.filter((id) => !BUILT_IN_IDS.includes(id))).toEqual([]);
});

test('every step of the stand-in’s flows is explained', async () => {
  const analysis = new Analysis([STAND_IN], 'en');
  const flows = await Promise.all(FLOW_NAMES.map((name) => analysis.trace(name)));
  const symbols = flows.flatMap(({ steps }) => steps.map(({ symbol }) => symbol));
  expect(symbols.filter((symbol) => !explanationOf(symbol))).toEqual([]);
});

test('a method keeps its explanation when its name comes to say which lock it needs', () => {
  expect(explanationOf('com.android.server.am.ActivityManagerService#updateOomAdjLSP').en).toContain('how important');
});

test.each([
  [23, 'checks nothing'],
  [25, 'provided that'],
  [null, 'provided that'],
])('a text follows the release where the fact does (API %s)', (apiLevel, words) => {
  expect(explanationOf('android.app.LoadedApk.ServiceDispatcher#doDeath', { apiLevel }).en).toContain(words);
});

test('the Stub of any AIDL interface is explained', () => {
  expect(explanationOf('com.example.ICounter.Stub#asInterface').en).toContain('proxy');
  expect(explanationOf('com.example.Counter.Stub#asInterface')).toBeUndefined();
});
