// The Services view. It asks the server again after each check, and only while it can be seen.
import * as vscode from 'vscode';
import { AppsChecked, ListServices } from '../../../server/src/protocol/app-services';
import type { Services } from '../services';
import { rowsOf, type Row } from './rows';

export class ServicesView implements vscode.TreeDataProvider<Row>, vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChangeTreeData = this.changed.event;
  private readonly view = vscode.window.createTreeView('serviceflow.services', {
    treeDataProvider: this,
    showCollapseAll: true,
  });
  private readonly listener: vscode.Disposable;

  constructor(private readonly services: Services) {
    this.listener = services.server.client.onNotification(AppsChecked, ({ apps }) => {
      void vscode.commands.executeCommand('setContext', 'serviceflow.hasApp', apps > 0);
      this.changed.fire();
    });
  }

  getTreeItem(row: Row): Row {
    return row;
  }

  async getChildren(row?: Row): Promise<Row[]> {
    if (row) return row.children;
    const { rows, summary } = rowsOf(await this.services.server.request(ListServices));
    this.view.description = summary;
    this.view.message = rows.length === 0 ? vscode.l10n.t('This app has no services.') : undefined;
    return rows;
  }

  dispose(): void {
    vscode.Disposable.from(this.listener, this.view, this.changed).dispose();
  }
}
