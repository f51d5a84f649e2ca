import * as vscode from 'vscode';
import type { Language } from '../../../server/src/base/text';
import type { ScenarioSummary } from '../../../server/src/protocol/playback';
import { ListScenarios } from '../../../server/src/protocol/runs';
import { scenariosByTopic } from '../../../server/src/protocol/scenario-topics';
import { coalesced } from '../coalesce';
import { wordsOf } from '../flows/words';
import type { Services } from '../services';

interface Row extends vscode.TreeItem {
  children?: Row[];
}

/** Lists the built-in scenarios by topic, each as the question that it answers. */
export function registerScenariosView({ context, server, language, logError }: Services): void {
  const changed = new vscode.EventEmitter<void>();
  let topics: Row[] = [];
  const view = vscode.window.createTreeView<Row>('serviceflow.scenarios', {
    treeDataProvider: {
      onDidChangeTreeData: changed.event,
      getChildren: (row) => row?.children ?? topics,
      getTreeItem: (row) => row,
    },
  });
  const refresh = coalesced(async () => {
    topics = topicRows(await server.request(ListScenarios), language());
    view.title = wordsOf(language()).scenariosTitle;
    changed.fire();
  }, logError);
  context.subscriptions.push(changed, view, server.onDidChange(refresh));
}

function topicRows(scenarios: ScenarioSummary[], language: Language): Row[] {
  return scenariosByTopic(scenarios, language).map(({ id, title, scenarios }) => ({
    id: `topic:${id}`,
    label: title,
    collapsibleState: vscode.TreeItemCollapsibleState.Collapsed,
    children: scenarios.map(scenarioRow),
  }));
}

function scenarioRow({ id, title, answer }: ScenarioSummary): Row {
  return {
    id,
    label: title,
    tooltip: `${title}\n\n${answer}`,
    iconPath: new vscode.ThemeIcon('play'),
    command: { command: 'serviceflow.simulate', title, arguments: [id] },
  };
}
