// "Get Framework Sources": the one thing in ServiceFlow that uses the network, and only when asked.
import { join } from 'node:path';
import * as vscode from 'vscode';
import { causeOf } from '../../../server/src/base/errors';
import { withoutLinks } from '../plain-text';
import type { Services } from '../services';
import { settings } from '../settings';
import { addSources } from './choose';
import { cloneRelease, listReleases, type GitOptions, type Release } from './git';

export async function getSources(services: Services): Promise<void> {
  const repository = settings().get('frameworkRepository', '');
  const releases = await withGit(vscode.l10n.t('Listing the releases at {0}', repository), (options) =>
    listReleases(repository, options),
  );
  if (releases.length === 0) throw new Error(vscode.l10n.t('{0} has no Android release tags.', repository));
  const tag = await pickTag(releases);
  if (!tag) return;

  const wanted = join(services.context.globalStorageUri.fsPath, 'sources', tag);
  const folder = await withGit(vscode.l10n.t('Getting {0}', tag), (options) =>
    cloneRelease(repository, tag, wanted, options),
  );
  await addSources(services, folder);
  void vscode.window.showInformationMessage(vscode.l10n.t('Flows are now traced in {0}.', tag));
}

async function pickTag(releases: Release[]): Promise<string | undefined> {
  const isLatest = ({ version }: Release, index: number): boolean => releases[index - 1]?.version !== version;
  const item = ({ tag, version }: Release): vscode.QuickPickItem => ({ label: `Android ${version}`, description: tag });
  const items = [
    ...releases.filter(isLatest).map(item),
    { label: vscode.l10n.t('earlier revisions'), kind: vscode.QuickPickItemKind.Separator },
    ...releases.filter((release, index) => !isLatest(release, index)).map(item),
  ];
  const placeHolder = vscode.l10n.t('Choose a release of Android to download');
  return (await vscode.window.showQuickPick(items, { placeHolder, matchOnDescription: true, ignoreFocusOut: true }))
    ?.description;
}

/** Runs git with progress and a Cancel button. A failure is reported here, and ends the command as a cancel does. */
async function withGit<Result>(title: string, work: (options: GitOptions) => Promise<Result>): Promise<Result> {
  const abort = new AbortController();
  const options = { location: vscode.ProgressLocation.Notification, title: withoutLinks(title), cancellable: true };
  try {
    return await vscode.window.withProgress(options, (progress, token) => {
      token.onCancellationRequested(() => abort.abort());
      return work({ signal: abort.signal, onProgress: (line) => progress.report({ message: withoutLinks(line) }) });
    });
  } catch (error) {
    if (!abort.signal.aborted) void reportFailure(error);
    throw new vscode.CancellationError();
  }
}

async function reportFailure(error: unknown): Promise<void> {
  if ((error as NodeJS.ErrnoException).syscall === 'spawn git') {
    await vscode.window.showErrorMessage(vscode.l10n.t('Getting sources needs git, which was not found on PATH.'));
    return;
  }
  const message = withoutLinks(vscode.l10n.t('Could not get the sources: {0}', causeOf(error)));
  if (await vscode.window.showErrorMessage(message, vscode.l10n.t('Use a Mirror'))) {
    await vscode.commands.executeCommand('workbench.action.openSettings', 'serviceflow.frameworkRepository');
  }
}
