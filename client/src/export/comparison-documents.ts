import * as vscode from 'vscode';
import type { ComparisonLine } from '../../../server/src/protocol/comparison-lines';

/** Comparisons as read-only documents, coloured as diffs, in which every place is a link. */
export class ComparisonDocuments implements vscode.TextDocumentContentProvider, vscode.DocumentLinkProvider {
  readonly scheme = 'serviceflow-comparison';
  /** By the query of the document's URI, which keeps two comparisons of one flow apart. */
  private readonly comparisons = new Map<string, ComparisonLine[]>();

  async show(name: string, lines: ComparisonLine[]): Promise<void> {
    const query = String(Date.now());
    this.comparisons.set(query, lines);
    const uri = vscode.Uri.from({ scheme: this.scheme, path: `${name}.diff`, query });
    await vscode.window.showTextDocument(uri, { preview: false });
  }

  provideTextDocumentContent({ query }: vscode.Uri): string {
    const lines = this.comparisons.get(query)?.map(({ pieces }) => `${pieces.map(({ text }) => text).join('')}\n`);
    return lines?.join('') ?? vscode.l10n.t('This comparison is from an earlier window. Run it again to see it.');
  }

  provideDocumentLinks({ uri }: vscode.TextDocument): vscode.DocumentLink[] {
    return (this.comparisons.get(uri.query) ?? []).flatMap(({ pieces }, line) => {
      let end = 0;
      return pieces.flatMap(({ text, place }) => {
        const range = new vscode.Range(line, end, line, (end += text.length));
        const fragment = `L${place?.line},${place?.column}`;
        return place ? new vscode.DocumentLink(range, vscode.Uri.file(place.file).with({ fragment })) : [];
      });
    });
  }
}
