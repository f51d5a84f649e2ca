import * as vscode from 'vscode';
import { causeOf } from '../../server/src/base/errors';
import { writeWhole } from '../../server/src/base/write-whole';

/** Writes where a save dialog pointed. The editor's own `writeFile` empties the old file first, so it is the fallback. */
export async function writeFile(uri: vscode.Uri, text: string): Promise<void> {
  try {
    if (uri.scheme === 'file') writeWhole(uri.fsPath, text);
    else await vscode.workspace.fs.writeFile(uri, Buffer.from(text));
  } catch (error) {
    throw new Error(vscode.l10n.t('Cannot write {0}: {1}', uri.fsPath, causeOf(error)), { cause: error });
  }
}
