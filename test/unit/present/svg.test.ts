import { parseXml } from '@rgrove/parse-xml';
import { expect, test } from 'vitest';
import { flowToSvg } from '../../../server/src/present/svg';
import { flowDiagram } from '../../../server/src/protocol/diagram/flow-diagram';
import { fit, layOut, textWidth } from '../../../server/src/protocol/diagram/layout';

const steps = [
  ['entry', 'android.content.ContextWrapper#startService', 'app', 'caller'],
  ['binder', 'com.android.Server.<anonymous>#start', 'system_server', 'binder'],
  ['binder', 'android.app.ActivityThread.ApplicationThread#scheduleCreateService', 'app', 'binder'],
  ['message', 'android.app.ActivityThread.H#handleMessage', 'app', 'main'],
  ['call', 'android.app.Service#onCreate', 'app', 'main'],
].map(([via, symbol, process, thread], id) => ({
  ...{ id, parent: id ? id - 1 : null, via, symbol, process, thread },
  ...{ file: '/src/A.java', line: id + 1, column: 1, conditions: ['a < b && "\0"'] },
}));
const gaps = [{ after: 1, reason: 'No <server> here.' }];
const flow = { title: '</title><script>', apiLevel: 34, standIn: false, steps, gaps, warnings: [] };

test('a flow becomes lanes by process and thread, with a gap after its step', () => {
  const { groups, rows } = flowDiagram(flow, 'en');
  expect(groups.map(({ name, lanes }) => `${name}: ${lanes.map((lane) => lane.name)}`)).toEqual([
    'app: caller,main,binder',
    'system_server: binder',
  ]);
  expect(rows.map(({ kind, from, lane }) => `${kind} ${from ?? ''}>${lane}`)).toEqual([
    'action >app.caller',
    'hop app.caller>system.binder',
    'gap >system.binder',
    'hop system.binder>app.binder',
    'hop app.binder>app.main',
    'callback >app.main',
  ]);
});

test('the SVG is well-formed, and names stay text', () => {
  const svg = flowToSvg(flow, 'en');
  expect(parseXml(svg).root.text).toContain('Server.<anonymous>#start');
  expect(svg).not.toContain('<script');
});

test('the stand-in is named as such, in either language', () => {
  expect(flowToSvg({ ...flow, standIn: true }, 'en')).toContain('stand-in');
  expect(flowToSvg({ ...flow, standIn: true }, 'zh')).toContain('替身');
});

test('a flow with no step still draws its gap', () => {
  const empty = { ...flow, steps: [], gaps: [{ after: null, reason: 'No ContextWrapper.' }] };
  expect(parseXml(flowToSvg(empty, 'en')).root.text).toContain('No ContextWrapper.');
});

test('lanes and labels keep within a narrow width', () => {
  const last = layOut(flowDiagram(flow, 'en'), 480).groups.at(-1);
  expect(last.x + last.width).toBeLessThanOrEqual(480);
  expect(textWidth(fit('服务'.repeat(50), 100))).toBeLessThanOrEqual(100);
});
