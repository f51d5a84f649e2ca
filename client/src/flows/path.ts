// "Trace from Here to…": the chain between any two methods.
import { basename } from 'node:path';
import * as vscode from 'vscode';
import { causeOf } from '../../../server/src/base/errors';
import { withoutPackage } from '../../../server/src/protocol/flows';
import { FindMethods, TracePath, type MethodQuery } from '../../../server/src/protocol/requests';
import { coalesced } from '../coalesce';
import { withoutLinks } from '../plain-text';
import type { Server } from '../server';
import type { Services } from '../services';

/** Offered before anything is typed. */
const USUAL_GOALS = [
  ...['onCreate', 'onStartCommand', 'onBind', 'onUnbind', 'onDestroy'].map((name) => `android.app.Service#${name}`),
  'android.content.ServiceConnection#onServiceConnected',
];

interface Endpoint {
  symbol: string;
  query: () => MethodQuery;
}

export async function traceFromHere({ server, currentFlow }: Services): Promise<void> {
  const from = (await methodAtCursor(server)) ?? (await pickMethod(server, vscode.l10n.t('Trace from…'), []));
  if (!from) return;
  const to = await pickMethod(server, vscode.l10n.t('Trace from {0} to…', withoutPackage(from.symbol)), USUAL_GOALS);
  if (!to) return;
  const title = withoutLinks(vscode.l10n.t('Looking for a path to {0}', withoutPackage(to.symbol)));
  await vscode.window.withProgress(
    { location: vscode.ProgressLocation.Notification, title, cancellable: true },
    (_, cancel) =>
      currentFlow.show((token) => server.request(TracePath, { from: from.query(), to: to.query() }, token), cancel),
  );
}

async function methodAtCursor(server: Server): Promise<Endpoint | undefined> {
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

function pickMethod(server: Server, title: string, suggestions: string[]): Promise<Endpoint | undefined> {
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
      resolve({ symbol, query: () => symbol });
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
