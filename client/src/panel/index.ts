import * as vscode from 'vscode';
import type { Flow, FlowName } from '../../../server/src/protocol/flows';
import type { Subject } from '../../../server/src/protocol/panel';
import type { RunOptions, ScenarioSummary } from '../../../server/src/protocol/playback';
import { TraceFlow, type MethodQuery } from '../../../server/src/protocol/requests';
import { FindRun, ListScenarios, ReadScenario } from '../../../server/src/protocol/runs';
import { scenariosByTopic, type ListedTopic } from '../../../server/src/protocol/scenario-topics';
import type { Scenario } from '../../../server/src/protocol/simulator';
import type { Services } from '../services';
import { openInPanel, restorePanels } from './panels';
import { registerScenariosView } from './scenarios-view';

export function registerRunPanel(services: Services): void {
  const { server, command, currentFlow } = services;
  const open = async (subject: Subject): Promise<void> => void (await openInPanel(services, subject));
  services.context.subscriptions.push(restorePanels(services));
  registerScenariosView(services);

  // Menus pass their own context as the first argument, so each command looks at what it was given.
  command('serviceflow.simulate', async (given?: string | Scenario, options?: RunOptions) => {
    if (typeof given === 'object' && given && 'steps' in given)
      return open({ ...options, kind: 'run', scenario: given });
    const scenarios = await server.request(ListScenarios);
    const chosen =
      typeof given === 'string'
        ? named(scenarios, given)
        : await pick(scenariosByTopic(scenarios, services.language()));
    if (chosen) await open({ ...options, kind: 'run', id: chosen.id, scenario: chosen.scenario });
  });

  command('serviceflow.runScenario', async (given?: vscode.Uri | string) => {
    const uri = typeof given === 'string' ? vscode.Uri.parse(given) : (given ?? activeEditor().document.uri);
    const text = (await vscode.workspace.openTextDocument(uri)).getText();
    const scenario = await server.request(ReadScenario, { name: vscode.workspace.asRelativePath(uri), text });
    await open({ kind: 'run', scenario });
  });

  command('serviceflow.simulateFromHere', async (symbol?: unknown) => {
    const method = typeof symbol === 'string' ? symbol : cursorIn(activeEditor());
    const { id, scenario, row } = await server.request(FindRun, { method });
    await open({ kind: 'run', id, scenario, openAt: row });
  });

  command('serviceflow.showDiagram', async (given?: FlowName | Flow) => {
    const trace = (name: FlowName): Promise<Flow> => server.request(TraceFlow, { name });
    const isFlow = typeof given === 'object' && given && 'steps' in given;
    const flow = typeof given === 'string' ? await trace(given) : isFlow ? given : currentFlow.flow;
    await open({ kind: 'flow', flow: flow ?? (await trace('start')) });
  });
}

function named(scenarios: ScenarioSummary[], id: string): ScenarioSummary {
  const found = scenarios.find((scenario) => scenario.id === id);
  if (found) return found;
  const ids = scenarios.map((scenario) => scenario.id).join(', ');
  throw new Error(vscode.l10n.t('There is no built-in scenario "{0}". These exist: {1}.', id, ids));
}

async function pick(topics: ListedTopic[]): Promise<ScenarioSummary | undefined> {
  const items = topics.flatMap(({ title, scenarios }): (vscode.QuickPickItem & { summary?: ScenarioSummary })[] => [
    { label: title, kind: vscode.QuickPickItemKind.Separator },
    ...scenarios.map((summary) => ({ summary, label: summary.title, description: summary.id, detail: summary.answer })),
  ]);
  const placeHolder = vscode.l10n.t('Which question should the run answer?');
  const options = { placeHolder, matchOnDescription: true, matchOnDetail: true };
  return (await vscode.window.showQuickPick(items, options))?.summary;
}

function activeEditor(): vscode.TextEditor {
  const editor = vscode.window.activeTextEditor;
  if (!editor) throw new Error(vscode.l10n.t('Open a file first: this command works on the active editor.'));
  return editor;
}

function cursorIn({ document, selection }: vscode.TextEditor): MethodQuery {
  const { line, character } = selection.active;
  return { textDocument: { uri: document.uri.toString() }, position: { line, character } };
}
