import * as vscode from 'vscode';
import { positionOf } from '../reveal';
import type { Services } from '../services';

/** Framework methods run to hundreds of lines, so the lines where the flow leaves the current step are marked. */
export function markExits({ context, currentFlow }: Services): void {
  const mark = vscode.window.createTextEditorDecorationType({
    isWholeLine: true,
    overviewRulerColor: new vscode.ThemeColor('charts.blue'),
    after: { color: new vscode.ThemeColor('textLink.foreground'), fontStyle: 'italic', margin: '0 0 0 2em' },
  });
  const render = (): void => {
    const { flow, step } = currentFlow;
    const exits = [
      ...(flow?.steps.filter(({ parent }) => parent === step?.id) ?? []),
      ...(flow?.gaps.filter(({ after, serverWork }) => serverWork && after === step?.id) ?? []),
    ];
    for (const editor of vscode.window.visibleTextEditors) {
      const marks = exits.flatMap(({ site }) => {
        if (!site || vscode.Uri.file(site.file).fsPath !== editor.document.uri.fsPath) return [];
        const range = new vscode.Range(positionOf(site), positionOf(site));
        return { range, renderOptions: { after: { contentText: vscode.l10n.t('← next hop') } } };
      });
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
