import * as vscode from 'vscode';
import { DidChangeWatchedFilesNotification, FileChangeType, type FileEvent } from 'vscode-languageclient';
import type { Services } from '../services';

const READ_BY_SERVER =
  /\.(java|aidl|kt|kts|gradle|toml|bp)$|^(?!.*\/res\/).*\.xml$|\/(pubspec\.yaml|(source|local|gradle)\.properties)$/;
/** A folder that is moved or deleted is reported alone, without its files, and can be told only by its name. */
const LIKELY_FOLDER = /\/[^./]+$/;
const IGNORED = /\/(\.git|\.repo|\.gradle|node_modules)\//;
/** A branch switch touches thousands of files, which go to the server together. */
const BATCH_MS = 50;

/** Tells the server of changes on disk: in the workspace, and in sources that a setting names elsewhere. */
export function watchFiles({ context, server, sources, logError }: Services): void {
  let changes: FileEvent[] = [];
  const flush = (): void => {
    // A server that starts later reads the disk as it is then.
    if (server.client.isRunning())
      server.client.sendNotification(DidChangeWatchedFilesNotification.type, { changes }).catch(logError);
    changes = [];
  };
  const report = (type: FileChangeType) => (uri: vscode.Uri) => {
    const matters = READ_BY_SERVER.test(uri.path) || (type !== FileChangeType.Changed && LIKELY_FOLDER.test(uri.path));
    if (!matters || IGNORED.test(uri.path)) return;
    if (changes.push({ type, uri: uri.toString() }) === 1) setTimeout(flush, BATCH_MS);
  };
  const watch = (pattern: vscode.GlobPattern): vscode.Disposable => {
    const watcher = vscode.workspace.createFileSystemWatcher(pattern);
    watcher.onDidCreate(report(FileChangeType.Created));
    watcher.onDidChange(report(FileChangeType.Changed));
    watcher.onDidDelete(report(FileChangeType.Deleted));
    return watcher;
  };

  let elsewhere = vscode.Disposable.from();
  context.subscriptions.push(
    watch('**'),
    sources.onDidChange(({ active }) => {
      const folders = active.origin === 'setting' ? active.folders.map((folder) => vscode.Uri.file(folder)) : [];
      const outside = folders.filter((folder) => !vscode.workspace.getWorkspaceFolder(folder));
      elsewhere.dispose();
      elsewhere = vscode.Disposable.from(...outside.map((folder) => watch(new vscode.RelativePattern(folder, '**'))));
    }),
    new vscode.Disposable(() => void elsewhere.dispose()),
  );
}
