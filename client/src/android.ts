import * as vscode from 'vscode';
import type { Services } from './services';

const TELLTALE_FILES = '**/{AndroidManifest.xml,ContextWrapper.java,ActiveServices.java}';
const TELLTALE_NAME = /\/AndroidManifest\.xml$|\.aidl$|\.scenario\.(ya?ml|json)$/;
const TELLTALE_LINE = /^\s*(package|import)\s+(static\s+)?(com\.)?androidx?\./m;

/** Starts the server at the first sign of Android. Any other project gets no process, view, menu or status item. */
export function startOnAndroidCode({ context, server }: Services): void {
  const start = (): void => {
    // The language client reports a failure to start.
    if (server.state === 'idle') server.start().catch(() => undefined);
  };
  const inspect = (document: vscode.TextDocument): void => {
    if (server.state === 'idle' && isAndroid(document)) start();
  };
  const search = async (): Promise<void> => {
    if (server.state !== 'idle') return;
    if ((await vscode.workspace.findFiles(TELLTALE_FILES, '**/node_modules', 1)).length > 0) start();
  };
  context.subscriptions.push(
    vscode.workspace.onDidOpenTextDocument(inspect),
    vscode.workspace.onDidSaveTextDocument(inspect),
    vscode.workspace.onDidChangeWorkspaceFolders(search),
  );
  vscode.workspace.textDocuments.forEach(inspect);
  void search();
}

function isAndroid(document: vscode.TextDocument): boolean {
  const { scheme, path } = document.uri;
  if (scheme !== 'file') return false;
  return TELLTALE_NAME.test(path) || (/\.(java|kt)$/.test(path) && TELLTALE_LINE.test(document.getText()));
}
