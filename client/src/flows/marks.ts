import * as vscode from 'vscode';
import { positionOf } from '../reveal';
import type { Services } from '../services';
import { wordsOf } from './words';

/** Framework methods run to hundreds of lines, so the lines where the flow leaves the current step are marked. */
export function markExits({ context, currentFlow, language }: Services): void {
  // The words after a long line are out of sight in a narrow editor, so the line itself is tinted.
  const mark = vscode.window.createTextEditorDecorationType({
    isWholeLine: true,
    backgroundColor: new vscode.ThemeColor('editor.wordHighlightStrongBackground'),
    borderColor: new vscode.ThemeColor('charts.blue'),
    borderStyle: 'solid',
    borderWidth: '0 0 0 3px',
    overviewRulerColor: new vscode.ThemeColor('charts.blue'),
    after: { color: new vscode.ThemeColor('textLink.foreground'), fontStyle: 'italic', margin: '0 0 0 2em' },
  });
  const render = (): void => {
    const renderOptions = { after: { contentText: wordsOf(language()).nextHop } };
    for (const editor of vscode.window.visibleTextEditors) {
      const marks = currentFlow.exits
        .filter(({ file }) => vscode.Uri.file(file).fsPath === editor.document.uri.fsPath)
        .map((exit) => ({ range: new vscode.Range(positionOf(exit), positionOf(exit)), renderOptions }));
      editor.setDecorations(mark, marks);
    }
  };
  context.subscriptions.push(
    mark,
    currentFlow.onDidMove(render),
    currentFlow.onDidChange(render),
    vscode.window.onDidChangeVisibleTextEditors(render),
  );
}
