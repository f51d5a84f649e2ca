// Completion and hovers in scenario files. The editor's own JSON support does the same for those in JSON.
import { CompletionItemKind, MarkupKind, type Range } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { meaningAt, suggestionsAt, type Word } from '../facade/scenario-help';
import type { Session } from './session';

export function registerScenarioHelp(session: Session): void {
  const scenarioAt = (uri: string): TextDocument | undefined =>
    /\.scenario\.ya?ml$/i.test(uri) && !session.options.besideYamlServer ? session.documents.get(uri) : undefined;

  session.connection.onCompletion(
    session.handle(({ textDocument, position }) => {
      const document = scenarioAt(textDocument.uri);
      if (!document) return null;
      const text = document.getText();
      const { word, suggestions } = suggestionsAt(text, document.offsetAt(position));
      return suggestions.map(({ name, isKey, description }, index) => ({
        label: name,
        kind: isKey ? CompletionItemKind.Property : CompletionItemKind.EnumMember,
        documentation: description?.[session.language],
        sortText: String(index).padStart(3, '0'),
        textEdit: { range: rangeOf(document, word), newText: isKey && text[word.end] !== ':' ? `${name}: ` : name },
      }));
    }),
  );

  session.hoverProviders.push(({ textDocument, position }) => {
    const document = scenarioAt(textDocument.uri);
    const meaning = document && meaningAt(document.getText(), document.offsetAt(position));
    if (!meaning) return undefined;
    const contents = { kind: MarkupKind.PlainText, value: meaning.description[session.language] };
    return { contents, range: rangeOf(document, meaning.word) };
  });
}

function rangeOf(document: TextDocument, { start, end }: Word): Range {
  return { start: document.positionAt(start), end: document.positionAt(end) };
}
