// Asks the user for a method: the one at the cursor, or one found by name.
import { basename } from 'node:path';
import * as vscode from 'vscode';
import { causeOf } from '../../../server/src/base/errors';
import { withoutPackage } from '../../../server/src/protocol/flows';
import { FindMethods, type MethodQuery } from '../../../server/src/protocol/requests';
import { coalesced } from '../coalesce';
import type { Server } from '../server';

export interface Endpoint {
  symbol: string;
  query: () => MethodQuery;
}

export async function methodAtCursor(server: Server): Promise<Endpoint | undefined> {
  const editor = vscode.window.activeTextEditor;
  if (editor?.document.uri.scheme !== 'file') return undefined;
  const { document } = editor;
  const { version } = document;
  const here = server.client.code2ProtocolConverter.asTextDocumentPositionParams(document, editor.selection.active);
  const [match] = await server.request(FindMethods, { query: here });
  // The position tells overloads apart, but only the name survives an edit.
  return match && { symbol: match.symbol, query: () => (document.version === version ? here : match.symbol) };
}

type MethodItem = vscode.QuickPickItem & { symbol?: string };

export function pickMethod(server: Server, title: string, suggestions: string[]): Promise<Endpoint | undefined> {
  const picker = vscode.window.createQuickPick<MethodItem>();
  picker.title = title;
  picker.placeholder = vscode.l10n.t('Type Class#method, Class# or the whole name of a method');
  const search = coalesced(
    async () => {
      const query = picker.value.trim();
      picker.busy = true;
      const items = query ? await matchingItems(server, query) : suggestions.map((symbol) => methodItem(symbol));
      picker.items = items;
      picker.busy = false;
    },
    (error) => {
      picker.items = [{ label: causeOf(error), alwaysShow: true }];
      picker.busy = false;
    },
  );
  return new Promise((resolve) => {
    picker.onDidChangeValue(search);
    picker.onDidAccept(() => {
      const symbol = picker.selectedItems[0]?.symbol;
      if (!symbol) return;
      // A signature or a stack frame says more than the name that it matched.
      const typed = picker.value.trim();
      const isExact = typed.endsWith(')') && picker.selectedItems[0] === picker.items[0];
      resolve({ symbol, query: () => (isExact ? typed : symbol) });
      picker.hide();
    });
    picker.onDidHide(() => {
      resolve(undefined);
      picker.dispose();
    });
    search();
    picker.show();
  });
}

async function matchingItems(server: Server, query: string): Promise<MethodItem[]> {
  const matches = await server.request(FindMethods, { query });
  const withoutOverloads = new Map(matches.map(({ symbol, file }) => [symbol, methodItem(symbol, file)]));
  if (withoutOverloads.size > 0) return [...withoutOverloads.values()];
  return [{ label: vscode.l10n.t('No method matches yet. Try Class#method.'), alwaysShow: true }];
}

function methodItem(symbol: string, file?: string): MethodItem {
  const label = withoutPackage(symbol);
  const description = symbol.slice(0, -label.length - 1) || (file && basename(file));
  return { label, description, symbol, alwaysShow: file !== undefined };
}
