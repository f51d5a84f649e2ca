// Shows a line of a log: in its own file where the editor can open that, else in a read-only part held in memory.
import { basename } from 'node:path';
import * as vscode from 'vscode';
import { ReadLogLines, type LogSource } from '../../../server/src/protocol/device';
import type { Services } from '../services';

export interface Log {
  source: LogSource;
  /** The open document that the text was taken from, line for line. */
  document?: vscode.TextDocument;
}

export const PART_SCHEME = 'serviceflow-log';
/** What stands before each line of a part. */
export const LINE_NUMBER = /^\d+: /gm;

const LINES_IN_A_PART = 4000;
/** VS Code does not show an extension a larger file. */
const MAX_OPENED_BYTES = 20 * 1024 * 1024;

export class LogLines implements vscode.TextDocumentContentProvider, vscode.Disposable {
  private readonly parts = new Map<string, string>();
  private readonly numbers = new WeakMap<Log, number>();
  private logsSeen = 0;
  private readonly opensAsItIs = new WeakSet<Log>();
  private readonly subscriptions = [
    vscode.workspace.registerTextDocumentContentProvider(PART_SCHEME, this),
    vscode.workspace.onDidCloseTextDocument(({ uri }) => this.parts.delete(uri.toString())),
  ];

  constructor(private readonly services: Services) {}

  async show(log: Log, line: number, takeFocus = true): Promise<void> {
    const { uri, firstLine } = await this.documentWith(log, line);
    const document = await vscode.workspace.openTextDocument(uri);
    const { range } = document.lineAt(Math.min(line - firstLine, document.lineCount - 1));
    const selection = new vscode.Range(range.end, range.end);
    const options = { viewColumn: vscode.ViewColumn.One, preserveFocus: !takeFocus, selection };
    const editor = await vscode.window.showTextDocument(document, options);
    editor.selection = new vscode.Selection(range.end, range.start);
    editor.revealRange(new vscode.Range(range.start, range.start), vscode.TextEditorRevealType.InCenter);
  }

  provideTextDocumentContent(uri: vscode.Uri): string {
    return this.parts.get(uri.toString()) ?? vscode.l10n.t('A log is not kept. Open it again.');
  }

  dispose(): void {
    vscode.Disposable.from(...this.subscriptions).dispose();
  }

  private async documentWith(log: Log, line: number): Promise<{ uri: vscode.Uri; firstLine: number }> {
    const { source, document } = log;
    if (document && !document.isClosed) return { uri: document.uri, firstLine: 1 };
    const file = 'file' in source ? vscode.Uri.file(source.file) : undefined;
    if (file && this.opensAsItIs.has(log)) return { uri: file, firstLine: 1 };

    const from = line - ((line - 1) % LINES_IN_A_PART);
    const uri = this.uriOfPart(log, from);
    if (this.parts.has(uri.toString())) return { uri, firstLine: from };
    const { lines, isPlain } = await this.services.server.request(ReadLogLines, {
      ...source,
      from,
      to: from + LINES_IN_A_PART - 1,
    });
    if (file && isPlain && (await opensInEditor(file))) {
      this.opensAsItIs.add(log);
      return { uri: file, firstLine: 1 };
    }
    const numbered = lines.map((text, index) => `${from + index}: ${text.replaceAll('\r', '')}`);
    this.parts.set(uri.toString(), numbered.join('\n'));
    return { uri, firstLine: from };
  }

  private uriOfPart(log: Log, from: number): vscode.Uri {
    if (!this.numbers.has(log)) this.numbers.set(log, ++this.logsSeen);
    const name = 'file' in log.source ? basename(log.source.file) : 'text';
    return vscode.Uri.from({ scheme: PART_SCHEME, path: `/${this.numbers.get(log)}/${name} (${from}…).log` });
  }
}

/** It refuses a file that is large, and one with bytes that look binary. */
async function opensInEditor(file: vscode.Uri): Promise<boolean> {
  if ((await vscode.workspace.fs.stat(file)).size > MAX_OPENED_BYTES) return false;
  return vscode.workspace.openTextDocument(file).then(
    () => true,
    () => false,
  );
}
