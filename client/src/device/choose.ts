// Which text or file a command is to read.
import * as vscode from 'vscode';
import type { Log } from './log-lines';

const LOG_NAME = /\.(log|txt|logcat)$/i;

/** The selection or the open log. With neither, the user is asked, and the clipboard is suggested. */
export async function chooseCrash(given: unknown): Promise<Log | undefined> {
  if (typeof given === 'string') return { source: { text: given } };
  const editor = vscode.window.activeTextEditor;
  if (editor && !editor.selection.isSingleLine) {
    const { document, selection } = editor;
    // The empty lines keep each line's number what it is in the document.
    return { source: { text: '\n'.repeat(selection.start.line) + document.getText(selection) }, document };
  }
  const open = openLog();
  if (open) return open;
  const typed = await vscode.window.showInputBox({
    title: vscode.l10n.t('Explain This Crash'),
    prompt: vscode.l10n.t('Paste a stack trace or a piece of logcat. Leave this empty to use the clipboard.'),
    ignoreFocusOut: true,
  });
  return typed === undefined
    ? undefined
    : { source: { text: typed.trim() || (await vscode.env.clipboard.readText()) } };
}

/** The file that was given, or the open log, or else one that the user picks. */
export async function chooseLog(given: unknown): Promise<Log | undefined> {
  if (typeof given === 'string') return { source: { file: given } };
  if (given instanceof vscode.Uri) {
    return given.scheme === 'file'
      ? { source: { file: given.fsPath } }
      : logIn(await vscode.workspace.openTextDocument(given));
  }
  const open = openLog();
  if (open) return open;
  const title = vscode.l10n.t('Open a logcat, a dump of services or a bugreport');
  const [picked] = (await vscode.window.showOpenDialog({ title })) ?? [];
  return picked && { source: { file: picked.fsPath } };
}

function openLog(): Log | undefined {
  const document = vscode.window.activeTextEditor?.document;
  if (!document) return undefined;
  const isLog = document.isUntitled ? document.getText().trim() !== '' : LOG_NAME.test(document.fileName);
  return isLog ? logIn(document) : undefined;
}

function logIn(document: vscode.TextDocument): Log {
  const isOnDisk = document.uri.scheme === 'file' && !document.isDirty;
  return isOnDisk ? { source: { file: document.fileName } } : { source: { text: document.getText() }, document };
}
