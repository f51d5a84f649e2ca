// Completes a launch configuration, or makes one for the active editor when there is no launch.json.
import { basename, sep } from 'node:path';
import * as vscode from 'vscode';
import { FindServices, SimulateService, type AppQuery } from '../../../server/src/protocol/app-requests';
import { DEBUG_TYPE, type Launch } from '../../../server/src/protocol/debug';
import { FindRun, ListScenarios } from '../../../server/src/protocol/runs';
import type { Services } from '../services';

const SCENARIO_FILE = /\.scenario\.(ya?ml|json)$/i;

export type Choice = Partial<Pick<Launch, 'scenario' | 'app'>>;

export function configurationProvider(services: Services): vscode.DebugConfigurationProvider {
  return {
    provideDebugConfigurations: () => [
      { type: DEBUG_TYPE, request: 'launch', name: vscode.l10n.t('Simulate the open scenario or service') },
    ],

    // F5 with no launch.json gives an empty one.
    resolveDebugConfiguration: (_, given) => ({ ...given, type: DEBUG_TYPE, request: given.request ?? 'launch' }),

    async resolveDebugConfigurationWithSubstitutedVariables(folder, given) {
      const choice = given.scenario ? (given as Choice) : await choose(services, given.service as string | undefined);
      if (!choice?.scenario) return undefined;
      const open = [folder, ...(vscode.workspace.workspaceFolders ?? [])].flatMap((each) => each?.uri.fsPath ?? []);
      const defaults: Partial<Launch> = {
        sources: (await services.sources.refresh()).active.folders,
        workspace: [...new Set(open)],
        language: services.language(),
        stopOnEntry: 'auto',
      };
      // The panel tells the same story as the console, and needs its room.
      const layout = { internalConsoleOptions: 'neverOpen' };
      const name = given.name || vscode.l10n.t('Simulation: {0}', nameOf(choice.scenario));
      return { ...defaults, ...layout, ...given, ...choice, name };
    },
  };
}

function nameOf(scenario: Launch['scenario']): string {
  return typeof scenario === 'string' ? basename(scenario) : (scenario.service?.name ?? scenario.title ?? 'Service');
}

/** The editor's scenario, a built-in run through its framework method, its service, or else the user's pick. */
async function choose(services: Services, serviceFile: string | undefined): Promise<Choice | undefined> {
  const { server } = services;
  const editor = vscode.window.activeTextEditor ?? vscode.window.visibleTextEditors[0];
  const uri = serviceFile ? vscode.Uri.file(serviceFile) : editor?.document.uri;
  if (uri?.scheme !== 'file') return pickScenario(services);
  if (SCENARIO_FILE.test(uri.path)) return { scenario: uri.fsPath };

  const { line, character } = (serviceFile ? undefined : editor?.selection.active) ?? { line: 0, character: 0 };
  const query: AppQuery = { textDocument: { uri: uri.toString() }, position: { line, character } };
  // Each of these requests refuses a file that is not of its kind.
  const reaching = serviceFile ? undefined : await runThrough(services, uri, query);
  if (reaching) return { scenario: reaching };
  const names = await server.request(FindServices, query).catch(() => []);
  if (names.length > 0 || serviceFile) {
    const service = names.length > 1 ? await pickService(names) : names[0];
    return names.length > 1 && !service ? undefined : server.request(SimulateService, { ...query, service });
  }
  return pickScenario(services);
}

async function runThrough(
  { server, sources }: Services,
  uri: vscode.Uri,
  method: AppQuery,
): Promise<string | undefined> {
  const { folders } = (await sources.refresh()).active;
  if (!folders.some((folder) => uri.fsPath.startsWith(folder + sep))) return undefined;
  return (await server.request(FindRun, { method }).catch(() => undefined))?.id;
}

async function pickService(names: string[]): Promise<string | undefined> {
  const items = names.map((name) => ({ label: name.replace(/^.*\./, ''), description: name }));
  const placeHolder = vscode.l10n.t('Which service should the debugger simulate?');
  return (await vscode.window.showQuickPick(items, { placeHolder }))?.description;
}

async function pickScenario({ server }: Services): Promise<Choice | undefined> {
  const items = (await server.request(ListScenarios)).map(({ id, title }) => ({ label: title, description: id }));
  const placeHolder = vscode.l10n.t('Which simulated run should the debugger step through?');
  const picked = await vscode.window.showQuickPick(items, { placeHolder, matchOnDescription: true });
  return picked && { scenario: picked.description };
}
