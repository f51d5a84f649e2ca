// The commands on what a device printed.
import type { Services } from '../services';
import { chooseCrash, chooseLog } from './choose';
import { FOLLOW_LINK } from './page';
import { goToStatement, textAtCursor } from './statements';
import { LogViewer } from './viewer';

export function registerDevice(services: Services): void {
  const { command, context } = services;
  const viewer = new LogViewer(services);
  context.subscriptions.push(viewer);

  command('serviceflow.explainCrash', async (given?: unknown) => {
    const log = await chooseCrash(given);
    if (log) await viewer.explain(log);
  });
  command('serviceflow.openLog', async (given?: unknown) => {
    const log = await chooseLog(given);
    if (log) await viewer.open(log);
  });
  command('serviceflow.goToLogStatement', (given?: unknown) =>
    goToStatement(services, typeof given === 'string' ? given : textAtCursor()),
  );
  command(FOLLOW_LINK, (id: string) => viewer.follow(id));
}
