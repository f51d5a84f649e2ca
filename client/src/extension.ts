import * as vscode from 'vscode';
import { commandRegistrar } from './commands';
import { CurrentFlow } from './flows/current';
import { Revealer } from './reveal';
import { Server } from './server';
import type { Services } from './services';
import { explanationLanguage } from './settings';

let server: Server | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const log = vscode.window.createOutputChannel('ServiceFlow');
  const revealer = new Revealer();
  const currentFlow = new CurrentFlow();
  server = new Server(context, log);
  context.subscriptions.push(log, revealer, currentFlow);

  const services: Services = {
    context,
    server,
    currentFlow,
    language: explanationLanguage,
    reveal: (place, options) => revealer.reveal(place, options),
    command: commandRegistrar(context, log),
  };
  services.command('serviceflow.goTo', services.reveal);
  services.command('serviceflow.showLog', () => log.show());
  services.command('serviceflow.restartServer', () => services.server.restart());
}

export function deactivate(): Promise<void> | undefined {
  return server?.stop();
}
