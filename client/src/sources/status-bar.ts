import * as vscode from 'vscode';
import type { Services } from '../services';
import { originName, releaseName, shortcoming } from './words';

/** Shows the release in use, and switches it on a click. Hidden until the server is needed. */
export function registerStatusBar({ context, server, sources }: Services): void {
  const item = vscode.window.createStatusBarItem('serviceflow.sources', vscode.StatusBarAlignment.Left);
  item.name = vscode.l10n.t('ServiceFlow Sources');

  const render = (): void => {
    const stopped = server.state === 'stopped';
    item.command = stopped ? 'serviceflow.restartServer' : 'serviceflow.selectSources';
    item.backgroundColor = stopped ? new vscode.ThemeColor('statusBarItem.errorBackground') : undefined;
    if (stopped) {
      item.text = '$(error) ServiceFlow';
      item.tooltip = vscode.l10n.t('The language server has stopped. Click to restart it.');
    } else if (sources.status) {
      const { active, problems } = sources.status;
      const icon = problems.length > 0 || !active.hasSystemServer ? 'warning' : 'library';
      item.text = `$(${icon}) ServiceFlow: ${releaseName(active)}`;
      item.tooltip = [
        `${releaseName(active)} (${originName(active)})`,
        ...active.folders,
        shortcoming(active),
        problems[0],
        vscode.l10n.t('Click to choose other sources.'),
      ]
        .filter(Boolean)
        .join('\n');
    } else {
      item.text = '$(loading~spin) ServiceFlow';
      item.tooltip = vscode.l10n.t('Looking for framework sources');
    }
    item.show();
  };
  context.subscriptions.push(item, server.onDidChangeState(render), sources.onDidChange(render));
}
