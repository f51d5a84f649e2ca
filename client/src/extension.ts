import * as vscode from 'vscode';
import { causeOf } from '../../server/src/base/errors';
import { startOnAndroidCode } from './android';
import { registerApp } from './app';
import { commandRegistrar } from './commands';
import { registerDebugger } from './debug';
import { registerDevice } from './device';
import { registerExport } from './export';
import { registerFlows } from './flows';
import { CurrentFlow } from './flows/current';
import { registerHoverLinks } from './hover-links';
import { shareCallHierarchy } from './java-extension';
import { registerRunPanel } from './panel';
import { Revealer } from './reveal';
import { registerSample } from './sample';
import { Server } from './server';
import type { Services } from './services';
import { explanationLanguage } from './settings';
import { registerSources } from './sources';
import { CurrentSources } from './sources/current';

let server: Server | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const services = createServices(context);
  server = services.server;

  registerHoverLinks(services);
  registerSources(services);
  registerFlows(services);
  registerRunPanel(services);
  registerDebugger(services);
  registerExport(services);
  registerApp(services);
  registerDevice(services);
  registerSample(services);
  shareCallHierarchy(services);
  startOnAndroidCode(services);
}

export function deactivate(): Promise<void> | undefined {
  return server?.stop();
}

function createServices(context: vscode.ExtensionContext): Services {
  const log = vscode.window.createOutputChannel('ServiceFlow');
  const logError = (error: unknown): void => log.appendLine((error instanceof Error && error.stack) || causeOf(error));
  const server = new Server(context, log);
  const sources = new CurrentSources(server, context.workspaceState);
  const currentFlow = new CurrentFlow();
  const revealer = new Revealer();
  context.subscriptions.push(log, sources, currentFlow, revealer);

  const command = commandRegistrar(context, logError);
  command('serviceflow.showLog', () => log.show());
  command('serviceflow.restartServer', () => server.restart());
  return {
    context,
    server,
    sources,
    currentFlow,
    command,
    logError,
    language: explanationLanguage,
    reveal: (place, options) => revealer.reveal(place, options),
  };
}
