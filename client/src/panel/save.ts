import { homedir } from 'node:os';
import * as vscode from 'vscode';
import { WriteScenario } from '../../../server/src/protocol/runs';
import type { Scenario } from '../../../server/src/protocol/simulator';
import type { Services } from '../services';
import { writeFile } from '../write-file';

/** Asks where to save a run, writes it with what each step observed, and opens the file beside the panel. */
export async function saveScenario({ server, reveal }: Services, scenario: Scenario): Promise<void> {
  const text = await server.request(WriteScenario, { scenario });
  const folder = vscode.workspace.workspaceFolders?.[0]?.uri ?? vscode.Uri.file(homedir());
  const uri = await vscode.window.showSaveDialog({
    title: vscode.l10n.t('Save Run as Scenario'),
    defaultUri: vscode.Uri.joinPath(folder, 'run.scenario.yaml'),
  });
  if (!uri) return;
  await writeFile(uri, text);
  await reveal({ file: uri.fsPath, line: 1, column: 1 });
}
