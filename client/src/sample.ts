import { cp } from 'node:fs/promises';
import { join } from 'node:path';
import * as vscode from 'vscode';
import type { Services } from './services';

/** `npm start` gives its copy the same name. */
const FOLDER_NAME = 'serviceflow-sample';
const FIRST_FILE = 'src/main/java/com/example/services/MainActivity.java';
const GREETED_KEY = 'sampleGreeted';

export function registerSample(services: Services): void {
  services.command('serviceflow.openSample', () => openSample(services.context));
  greet(services).catch(services.logError);
}

/** Opens a copy, so that it can be edited. Edits made to it earlier are kept. */
async function openSample(context: vscode.ExtensionContext): Promise<void> {
  const copy = join(context.globalStorageUri.fsPath, FOLDER_NAME);
  await cp(context.asAbsolutePath('media/sample/app'), copy, { recursive: true, force: false });
  const forceNewWindow = vscode.workspace.workspaceFolders !== undefined;
  await vscode.commands.executeCommand('vscode.openFolder', vscode.Uri.file(copy), { forceNewWindow });
}

/** The first time the sample opens, it shows a flow, the app's own call and the walkthrough. */
async function greet({ context }: Services): Promise<void> {
  const folder = vscode.workspace.workspaceFolders?.[0];
  if (folder?.name !== FOLDER_NAME || context.workspaceState.get(GREETED_KEY)) return;
  await context.workspaceState.update(GREETED_KEY, true);
  await vscode.commands.executeCommand('serviceflow.showFlow', 'start');
  await vscode.window.showTextDocument(vscode.Uri.joinPath(folder.uri, FIRST_FILE), { preview: false });
  await moveWalkthroughAside(context);
}

/** The user came from the walkthrough, or has yet to see it, so it goes beside the code and not under it. */
async function moveWalkthroughAside({ extension }: vscode.ExtensionContext): Promise<void> {
  const { tabGroups } = vscode.window;
  // The API has no name for the Welcome page, but in a folder's first window nothing else lacks one.
  await tabGroups.close(tabGroups.all.flatMap(({ tabs }) => tabs).filter(({ input }) => input === undefined));
  await vscode.commands.executeCommand('workbench.action.openWalkthrough', `${extension.id}#start`, true);
}
