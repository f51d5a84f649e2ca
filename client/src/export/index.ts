import * as vscode from 'vscode';
import type { Services } from '../services';
import { compareFlow } from './compare';
import { ComparisonDocuments } from './comparison-documents';
import { exportFlow } from './export';

export function registerExport(services: Services): void {
  const documents = new ComparisonDocuments();
  services.context.subscriptions.push(
    vscode.workspace.registerTextDocumentContentProvider(documents.scheme, documents),
    vscode.languages.registerDocumentLinkProvider({ scheme: documents.scheme }, documents),
  );
  services.command('serviceflow.exportFlow', () => exportFlow(services));
  services.command('serviceflow.compareFlow', () => compareFlow(services, documents));
}
