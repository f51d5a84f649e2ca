import { expect, test } from 'vitest';
import { hoverOn } from '../../../server/src/facade/hover';
import { Analysis } from '../../../server/src/framework/analysis';
import { STAND_IN } from '../../support/project';

const analysis = new Analysis([STAND_IN], 'en');
const BRING_UP = 'com.android.server.am.ActiveServices#bringUpServiceLocked';

test('a hover describes the open flow, and names only its hops', async () => {
  expect(await hoverOn(analysis, BRING_UP, 'plaintext')).toContain('Flow: Start a service');
  const text = await hoverOn(analysis, BRING_UP, 'plaintext', { flow: await analysis.trace('bind') });
  expect(text).toMatch(/Flow: Bind to a service.*also on start/);
  expect(text).toMatch(/Previous hop: bindServiceLocked/);
  expect(text).not.toContain('startServiceInnerLocked');
});

test('so it does when the open flow is a path, which has no name to link to', async () => {
  const flow = { ...(await analysis.trace('bind')), name: undefined, title: 'My path' };
  expect(await hoverOn(analysis, BRING_UP, 'commands', { flow })).toMatch(/\*\*Flow\*\*: My path, step \d+/);
});

test('a method that the open flow does not pass is described as ever', async () => {
  const reading = { flow: await analysis.trace('stop') };
  expect(await hoverOn(analysis, BRING_UP, 'plaintext', reading)).toContain('Flow: Start a service');
});
