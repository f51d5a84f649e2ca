import { mkdir, rmdir } from 'node:fs/promises';
import { homedir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import * as vscode from 'vscode';
import { EXPORT_EXTENSIONS, ExportFlow, type ExportFormat } from '../../../server/src/protocol/export';
import type { Flow } from '../../../server/src/protocol/flows';
import { withoutLinks } from '../plain-text';
import type { Services } from '../services';
import { writeFile } from '../write-file';

/** Exports the flow in the Flows view, or one that the user picks if none is on show. */
export async function exportFlow(services: Services): Promise<void> {
  if (!services.currentFlow.flow) await vscode.commands.executeCommand('serviceflow.showFlow');
  const { flow } = services.currentFlow;
  const format = flow && (await pickFormat(flow));
  const file = format && (await pickFile(flow, format));
  if (!file) return;

  const folder = dirname(file.fsPath);
  const root = vscode.workspace.getWorkspaceFolder(file)?.uri.fsPath ?? folder;
  const text = await services.server.request(ExportFlow, { flow, format, folder, root });
  await writeFile(file, text);
  const done = withoutLinks(vscode.l10n.t('Exported to {0}.', basename(file.fsPath)));
  void vscode.window
    .showInformationMessage(done, vscode.l10n.t('Open'))
    .then((open) => open && vscode.commands.executeCommand('vscode.open', file));
}

async function pickFormat({ title }: Flow): Promise<ExportFormat | undefined> {
  const items: (vscode.QuickPickItem & { format: ExportFormat })[] = [
    { format: 'svg', label: 'SVG', description: vscode.l10n.t('the sequence diagram as a picture') },
    { format: 'mermaid', label: 'Mermaid', description: vscode.l10n.t('a sequence diagram as text') },
    { format: 'plantuml', label: 'PlantUML', description: vscode.l10n.t('a sequence diagram as text') },
    {
      format: 'markdown',
      label: 'Markdown',
      description: vscode.l10n.t('each step explained, with links to the source'),
    },
    { format: 'codetour', label: 'CodeTour', description: vscode.l10n.t('a guided tour for the CodeTour extension') },
  ];
  return (await vscode.window.showQuickPick(items, { placeHolder: vscode.l10n.t('Export “{0}” as', title) }))?.format;
}

async function pickFile({ name }: Flow, format: ExportFormat): Promise<vscode.Uri | undefined> {
  const extensions = [...EXPORT_EXTENSIONS[format]];
  const workspace = vscode.workspace.workspaceFolders?.[0]?.uri.fsPath;
  // CodeTour finds a tour only in a few places, and `.tours` is the usual one.
  const folder = workspace ? join(workspace, format === 'codetour' ? '.tours' : '') : homedir();
  // A dialog cannot open in a folder that is not there, so one is made for as long as it is open.
  const made = await mkdir(folder, { recursive: true }).catch(() => undefined);
  const file = await vscode.window.showSaveDialog({
    defaultUri: vscode.Uri.file(join(folder, `${name ?? 'path'}.${extensions[0]}`)),
    filters: { [format]: extensions },
    title: vscode.l10n.t('Export Flow'),
  });
  if (made) await rmdir(made).catch(() => undefined);
  return file;
}
