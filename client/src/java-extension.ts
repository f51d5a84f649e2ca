import * as vscode from 'vscode';
import {
  CallHierarchyPrepareRequest,
  type DynamicFeature,
  type CallHierarchyRegistrationOptions,
} from 'vscode-languageclient';
import type { Services } from './services';
import { JAVA_EXTENSION } from './settings';

interface JavaExtensionApi {
  serverReady?: () => Promise<unknown>;
}

/**
 * VS Code merges hovers, definitions and references from every extension, but asks only the newest provider for a
 * call hierarchy. Beside Red Hat's Java extension, ours takes the framework's files and leaves it all others.
 */
export function shareCallHierarchy({ context, server, sources, logError }: Services): void {
  const java = vscode.extensions.getExtension<JavaExtensionApi | undefined>(JAVA_EXTENSION);
  if (!java) return;
  let awaited = false;

  const claimFramework = (): void => {
    if (!sources.status || !server.client.isRunning()) return;
    const feature: DynamicFeature<CallHierarchyRegistrationOptions> = server.client.getFeature(
      CallHierarchyPrepareRequest.method,
    );
    const patterns = [...sources.status.active.folders.map((folder) => `${asGlob(folder)}/**/*.java`), '**/*.aidl'];
    feature.clear();
    feature.register({
      id: 'framework',
      registerOptions: { documentSelector: patterns.map((pattern) => ({ scheme: 'file', pattern })) },
    });
  };
  // Its own provider arrives when its server is ready, and would then be the newest.
  const claimAgainWhenReady = (): void => {
    if (awaited || !java.isActive) return;
    awaited = true;
    java.exports?.serverReady?.().then(claimFramework, logError);
  };
  context.subscriptions.push(
    sources.onDidChange(claimFramework),
    sources.onDidChange(claimAgainWhenReady),
    vscode.window.onDidChangeActiveTextEditor(claimAgainWhenReady),
    server.onDidStart(claimFramework),
  );
}

function asGlob(folder: string): string {
  return vscode.Uri.file(folder)
    .fsPath.replaceAll('\\', '/')
    .replace(/[[\]{}*]/g, '?');
}
