// The commands on the user's own app. Lenses and hovers pass a place; from a menu or the palette it is the cursor.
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
import { explainCrash } from './crash';

export function registerApp(services: Services): void {
  const { command } = services;
  command('serviceflow.simulateService', (given?: unknown) => simulateService(services, queryFrom(given)));
  command('serviceflow.traceCall', (given?: unknown) => traceCall(services, queryFrom(given)));
  command('serviceflow.showMe', (given?: unknown) => showMe(services, queryFrom(given)));
  command('serviceflow.explainCrash', (text?: unknown) => explainCrash(services, text));
}

async function play({ scenario, app }: AppRun): Promise<void> {
  await vscode.commands.executeCommand('serviceflow.simulate', scenario, { app } satisfies RunOptions);
}

async function simulateService({ server }: Services, query: AppQuery): Promise<void> {
  const service = await pickService(await server.request(FindServices, query));
  await play(await server.request(SimulateService, { ...query, service }));
}

async function traceCall({ server, currentFlow, reveal }: Services, query: AppQuery): Promise<void> {
  const service = await pickService(await server.request(FindServices, { ...query, ofCall: true }));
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
  if (nearest?.run) await play(nearest.run);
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
  if (typeof given === 'object' && given && 'textDocument' in given) return given as AppQuery;
  const editor = vscode.window.activeTextEditor ?? vscode.window.visibleTextEditors[0];
  if (!editor) throw new Error(vscode.l10n.t("Open your app's code or manifest first."));
  const { line, character } = editor.selection.active;
  return { textDocument: { uri: editor.document.uri.toString() }, position: { line, character } };
}
