import { coalesced } from '../coalesce';
import type { Services } from '../services';
import { chooseSources } from './choose';
import { getSources } from './download';
import { registerStatusBar } from './status-bar';
import { watchFiles } from './watch';

export function registerSources(services: Services): void {
  const { context, server, sources, command, logError } = services;
  context.subscriptions.push(server.onDidChange(coalesced(() => sources.refresh(), logError)));
  command('serviceflow.selectSources', () => chooseSources(services));
  command('serviceflow.getSources', () => getSources(services));
  registerStatusBar(services);
  watchFiles(services);
}
