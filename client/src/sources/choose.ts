import * as vscode from 'vscode';
import type { SourceSet } from '../../../server/src/protocol/sources';
import type { Services } from '../services';
import { settings } from '../settings';
import { overlaps } from './folders';
import { originName, releaseName, shortcoming } from './words';

type Choice = vscode.QuickPickItem & { run?: () => unknown };

export async function chooseSources(services: Services): Promise<void> {
  const placeHolder = vscode.l10n.t('Choose the framework sources to trace in');
  const choice = await vscode.window.showQuickPick(choices(services), { placeHolder, matchOnDescription: true });
  await choice?.run?.();
}

async function choices(services: Services): Promise<Choice[]> {
  const { active, available, problems } = await services.sources.refresh();
  const use = (set: SourceSet): Choice => ({
    label: `$(${set.id === active.id ? 'check' : 'blank'}) ${releaseName(set)}`,
    description: set.origin === 'stand-in' ? originName(set) : `${originName(set)} · ${set.folders.join(', ')}`,
    detail: shortcoming(set),
    run: () => services.sources.select(set),
  });
  const showProblems: Choice = {
    label: `$(warning) ${vscode.l10n.t('Show what was skipped ({0})', problems.length)}`,
    detail: problems[0],
    run: async () =>
      vscode.window.showTextDocument(await vscode.workspace.openTextDocument({ content: problems.join('\n') })),
  };
  return [
    ...available.map(use),
    { label: '', kind: vscode.QuickPickItemKind.Separator },
    {
      label: `$(folder-opened) ${vscode.l10n.t('Add a folder…')}`,
      description: vscode.l10n.t("an AOSP checkout, or an SDK's sources/android-NN"),
      run: () => browse(services),
    },
    {
      label: `$(cloud-download) ${vscode.l10n.t('Get framework sources…')}`,
      description: vscode.l10n.t('download one release with git'),
      run: () => vscode.commands.executeCommand('serviceflow.getSources'),
    },
    ...(problems.length > 0 ? [showProblems] : []),
  ];
}

async function browse(services: Services): Promise<void> {
  const title = vscode.l10n.t('Choose a folder of Android framework sources');
  const [folder] = (await vscode.window.showOpenDialog({ title, canSelectFiles: false, canSelectFolders: true })) ?? [];
  if (folder) await addSources(services, folder.fsPath);
}

/** Lists a folder in the settings and switches to it. A folder with no framework in it is taken out again. */
export async function addSources({ sources }: Services, folder: string): Promise<void> {
  const { workspaceValue, globalValue } = settings().inspect<string[]>('sources') ?? {};
  // A list in the workspace's settings hides the user's.
  const target = workspaceValue ? vscode.ConfigurationTarget.Workspace : vscode.ConfigurationTarget.Global;
  const before = workspaceValue ?? globalValue;
  await settings().update('sources', [...new Set([...(before ?? []), folder])], target);

  const { available } = await sources.refresh();
  const added = available.find(({ folders }) => folders.some((other) => overlaps(other, folder)));
  // The server takes any folder that the setting names, but one with no release and no server in it is a slip.
  if (added && (added.apiLevel !== null || added.hasSystemServer)) return sources.select(added);
  await settings().update('sources', before, target);
  throw new Error(vscode.l10n.t('No Android framework sources were found in {0}.', folder));
}
