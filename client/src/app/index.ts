// The commands on the user's own app. Lenses, hovers and rows pass a place; from a menu or the palette it is the cursor.
import * as vscode from 'vscode';
import {
  type AppQuery,
  FindServices,
  GetFindings,
  SimulateService,
  TraceCall,
} from '../../../server/src/protocol/app-requests';
import type { AppRun, Finding } from '../../../server/src/protocol/app';
import type { RunOptions } from '../../../server/src/protocol/playback';
import type { Services } from '../services';
import { queryAt, Row, whereIs } from './rows';
import { ServicesView } from './view';

export function registerApp(services: Services): void {
  const { command, context } = services;
  const openService = (how: 'simulate' | 'debug') => async (given?: unknown) =>
    open(how, await runOfService(services, queryFrom(given)));
  context.subscriptions.push(new ServicesView(services));
  command('serviceflow.simulateService', openService('simulate'));
  command('serviceflow.debugService', openService('debug'));
  command('serviceflow.traceService', (row: Row) => traceService(services, row));
  command('serviceflow.traceCall', (given?: unknown) => traceCall(services, queryFrom(given)));
  command('serviceflow.showMe', (given?: unknown) => showMe(services, queryFrom(given)));
}

/** Hands a run to the panel or to the debugger. */
async function open(command: 'simulate' | 'debug', { scenario, app }: AppRun, more?: RunOptions): Promise<void> {
  await vscode.commands.executeCommand(`serviceflow.${command}`, scenario, { app, ...more } satisfies RunOptions);
}

async function runOfService({ server }: Services, query: AppQuery): Promise<AppRun> {
  const service = query.service ?? (await pickService(await server.request(FindServices, query)));
  return server.request(SimulateService, { ...query, service });
}

async function traceService(services: Services, { query, callers = [] }: Row): Promise<void> {
  const items = callers.map((caller) => ({ label: caller.call, description: whereIs(caller), caller }));
  const placeHolder = vscode.l10n.t('Choose a call to trace');
  const picked =
    items.length > 1 ? await vscode.window.showQuickPick(items, { placeHolder, matchOnDescription: true }) : items[0];
  if (picked) await traceCall(services, { ...queryAt(picked.caller), service: query?.service });
}

async function traceCall({ server, currentFlow, reveal }: Services, query: AppQuery): Promise<void> {
  const service = query.service ?? (await pickService(await server.request(FindServices, { ...query, ofCall: true })));
  const { steps } = await currentFlow.show((token) => server.request(TraceCall, { ...query, service }, token));
  const [first, second] = steps;
  if (!first) return;
  currentFlow.moveTo(first);
  await reveal(second?.site ?? first);
}

async function showMe({ server }: Services, query: AppQuery & { rule?: string }): Promise<void> {
  const findings = await server.request(GetFindings, { textDocument: query.textDocument });
  const distance = ({ line }: Finding): number => Math.abs(line - 1 - query.position.line);
  const [nearest] = findings
    .filter(({ run, rule }) => run && (query.rule ?? rule) === rule)
    .sort((a, b) => distance(a) - distance(b));
  if (nearest?.run) await open('simulate', nearest.run, { openAt: 'fault' });
  else void vscode.window.showInformationMessage(vscode.l10n.t('This file has no finding that can be played.'));
}

async function pickService(names: string[]): Promise<string | undefined> {
  if (names.length < 2) return names[0];
  const items = names.map((name) => ({ label: name.replace(/^.*\./, ''), description: name }));
  const picked = await vscode.window.showQuickPick(items, { placeHolder: vscode.l10n.t('Choose a service') });
  if (!picked) throw new vscode.CancellationError();
  return picked.description;
}

function queryFrom(given: unknown): AppQuery {
  if (given instanceof Row && given.query) return given.query;
  if (typeof given === 'object' && given && 'textDocument' in given) return given as AppQuery;
  const editor = vscode.window.activeTextEditor ?? vscode.window.visibleTextEditors[0];
  if (!editor) throw new Error(vscode.l10n.t("Open your app's code or manifest first."));
  const { line, character } = editor.selection.active;
  return { textDocument: { uri: editor.document.uri.toString() }, position: { line, character } };
}
