// From a line of a log to the statement that printed it.
import { basename } from 'node:path';
import * as vscode from 'vscode';
import { FindStatements, type Statement } from '../../../server/src/protocol/device';
import { withoutLinks } from '../plain-text';
import type { Services } from '../services';
import { LINE_NUMBER, PART_SCHEME } from './log-lines';

const NOTE_MS = 10_000;

export async function goToStatement({ server, reveal }: Services, text: string): Promise<void> {
  const progress = {
    location: vscode.ProgressLocation.Notification,
    title: vscode.l10n.t('Looking for the statement'),
    cancellable: true,
  };
  const { statements, note = '' } = await vscode.window.withProgress(progress, (_, token) =>
    server.request(FindStatements, { text }, token),
  );
  if (statements.length === 0) return void vscode.window.showInformationMessage(withoutLinks(note));
  const chosen = statements.length === 1 ? statements[0] : await pick(statements, note);
  if (!chosen) return;
  await reveal(chosen);
  vscode.window.setStatusBarMessage(note, NOTE_MS);
}

/** The selection, or else the cursor's line. */
export function textAtCursor(): string {
  const editor = vscode.window.activeTextEditor;
  if (!editor) throw new Error(vscode.l10n.t('Put the cursor on a line of a log first.'));
  const { document, selection } = editor;
  const text = selection.isEmpty ? document.lineAt(selection.active).text : document.getText(selection);
  return document.uri.scheme === PART_SCHEME ? text.replace(LINE_NUMBER, '') : text;
}

async function pick(statements: Statement[], note: string): Promise<Statement | undefined> {
  const items = statements.map((statement) => ({
    label: statement.symbol?.replace(/^(?:[a-z]\w*\.)*/, '') ?? basename(statement.file),
    description: `${basename(statement.file)}:${statement.line}`,
    detail: statement.literals.join(' … '),
    statement,
  }));
  const title = vscode.l10n.t('Several statements have words of this line');
  return (await vscode.window.showQuickPick(items, { title, placeHolder: note }))?.statement;
}
