import * as vscode from 'vscode';
import { CompareFlow } from '../../../server/src/protocol/export';
import type { SourceSet } from '../../../server/src/protocol/sources';
import type { Services } from '../services';
import { releaseName, shortcoming } from '../sources/words';
import { comparisonPage } from './comparison-page';

/** Compares the named flow in the Flows view, or one that the user picks, across two trees that the user picks. */
export async function compareFlow(services: Services): Promise<void> {
  if (!services.currentFlow.flow?.name) await vscode.commands.executeCommand('serviceflow.showFlow');
  const name = services.currentFlow.flow?.name;
  if (!name) return;
  const { available } = await services.sources.refresh();
  const before = await pickTree(available, vscode.l10n.t('Compare “{0}”: choose the earlier sources', name));
  if (!before) return;
  const others = available.filter(({ folders }) => folders !== before);
  const after = await pickTree(others, vscode.l10n.t('Compare “{0}”: choose the later sources', name));
  if (!after) return;

  const progress = { location: vscode.ProgressLocation.Window, title: vscode.l10n.t('Comparing “{0}”', name) };
  const comparison = await vscode.window.withProgress(progress, () =>
    services.server.request(CompareFlow, { name, before, after }),
  );
  const page = vscode.window.createWebviewPanel(
    'serviceflow.comparison',
    vscode.l10n.t('Comparison: {0}', comparison.after.title),
    vscode.ViewColumn.Beside,
    { enableCommandUris: ['serviceflow.goTo'], enableFindWidget: true, localResourceRoots: [] },
  );
  page.webview.html = comparisonPage(comparison, services.language());
}

async function pickTree(sets: SourceSet[], placeHolder: string): Promise<string[] | undefined> {
  const items: (vscode.QuickPickItem & { folders?: string[] })[] = [
    ...sets.map((set) => ({
      label: releaseName(set),
      description: set.origin === 'stand-in' ? undefined : set.folders.join(', '),
      detail: shortcoming(set),
      folders: set.folders,
    })),
    { label: `$(folder-opened) ${vscode.l10n.t('Another folder…')}` },
  ];
  const choice = await vscode.window.showQuickPick(items, { placeHolder, matchOnDescription: true });
  if (!choice || choice.folders) return choice?.folders;
  const picked = await vscode.window.showOpenDialog({
    title: placeHolder,
    canSelectFiles: false,
    canSelectFolders: true,
  });
  return picked?.map(({ fsPath }) => fsPath);
}
