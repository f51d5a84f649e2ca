import * as vscode from 'vscode';
import type { Place } from '../../server/src/protocol/flows';

export interface RevealOptions {
  /** Leave the keyboard where it is, as in a view or the run panel. */
  preserveFocus?: boolean;
  viewColumn?: vscode.ViewColumn;
}

/** Opens places, and keeps the last one's line highlighted until the user moves away. */
export class Revealer implements vscode.Disposable {
  private readonly highlight = vscode.window.createTextEditorDecorationType({
    isWholeLine: true,
    backgroundColor: new vscode.ThemeColor('editor.stackFrameHighlightBackground'),
    outlineColor: new vscode.ThemeColor('contrastActiveBorder'),
    outlineStyle: 'dashed',
    outlineWidth: '1px',
    overviewRulerColor: new vscode.ThemeColor('editorOverviewRuler.rangeHighlightForeground'),
  });
  private readonly listener = vscode.window.onDidChangeTextEditorSelection(({ textEditor, kind }) => {
    const { Keyboard, Mouse } = vscode.TextEditorSelectionChangeKind;
    if (kind === Keyboard || kind === Mouse) textEditor.setDecorations(this.highlight, []);
  });
  private latest: Place | undefined;

  async reveal(place: Place, { preserveFocus, viewColumn }: RevealOptions = {}): Promise<void> {
    this.latest = place;
    const document = await vscode.workspace.openTextDocument(vscode.Uri.file(place.file));
    // A large file may still be loading when the next place is asked for.
    if (this.latest !== place) return;
    const position = document.validatePosition(positionOf(place));
    const selection = new vscode.Range(position, position);
    viewColumn ??= codeColumn();
    const editor = await vscode.window.showTextDocument(document, { viewColumn, preserveFocus, selection });
    editor.revealRange(selection, vscode.TextEditorRevealType.InCenterIfOutsideViewport);
    for (const visible of vscode.window.visibleTextEditors) {
      visible.setDecorations(this.highlight, visible === editor ? [selection] : []);
    }
  }

  dispose(): void {
    this.highlight.dispose();
    this.listener.dispose();
  }
}

export function positionOf({ line, column }: Place): vscode.Position {
  return new vscode.Position(line - 1, column - 1);
}

/** Code must never cover the run panel or a diagram, which the user is watching. */
function codeColumn(): vscode.ViewColumn {
  const { activeTabGroup, all } = vscode.window.tabGroups;
  const group = [activeTabGroup, ...all].find(({ activeTab }) => !(activeTab?.input instanceof vscode.TabInputWebview));
  return group?.viewColumn ?? vscode.ViewColumn.Beside;
}
