import { randomBytes } from 'node:crypto';
import * as vscode from 'vscode';
import { causeOf } from '../../../server/src/base/errors';
import type { FromPage, Subject, ToPage } from '../../../server/src/protocol/panel';
import { TraceFlow } from '../../../server/src/protocol/requests';
import { ListScenarios, Simulate } from '../../../server/src/protocol/runs';
import type { Services } from '../services';
import { saveScenario } from './save';

export const PANEL_TYPE = 'serviceflow.run';

/** The host of one webview. The page keeps what it shows, so this only carries messages and opens places. */
export class Panel {
  private isReady = false;
  /** What to open once the page is ready. */
  private waiting: Subject | undefined;

  constructor(
    private readonly services: Services,
    readonly view: vscode.WebviewPanel,
  ) {
    const dist = vscode.Uri.joinPath(services.context.extensionUri, 'dist');
    view.iconPath = vscode.Uri.joinPath(services.context.extensionUri, 'media/icons/serviceflow.png');
    view.webview.options = { enableScripts: true, localResourceRoots: [dist] };
    view.webview.html = page(view.webview, dist);
    const listeners = [
      view.webview.onDidReceiveMessage((message: FromPage) => this.report(this.receive(message))),
      services.server.onDidChange(() => this.isReady && this.report(this.setUp())),
      view.onDidChangeViewState(() => {
        // A hidden webview is unloaded, and says that it is ready when it is shown again.
        this.isReady &&= view.visible;
        // Playing on would swap the file that the user has gone to read or type in.
        if (!view.active) this.send({ type: 'pause' });
      }),
      // A step opened from the Flows view leaves the panel the active editor.
      services.currentFlow.onDidMove(() => this.send({ type: 'pause' })),
    ];
    view.onDidDispose(() => {
      this.isReady = false;
      vscode.Disposable.from(...listeners).dispose();
    });
  }

  open(subject: Subject): void {
    this.view.title = subject.kind === 'flow' ? subject.flow.title : vscode.l10n.t('Service Run');
    this.waiting = subject;
    if (this.isReady) this.openWaiting();
    this.view.reveal();
  }

  private async receive(message: FromPage): Promise<void> {
    const { server, reveal } = this.services;
    switch (message.type) {
      case 'ready':
        this.isReady = true;
        this.openWaiting();
        return this.setUp();
      case 'simulate': {
        const { request, scenario, app } = message;
        return this.send({ type: 'played', request, playback: await server.request(Simulate, { scenario, app }) });
      }
      case 'trace':
        return this.send({ type: 'traced', flow: await server.request(TraceFlow, { name: message.name }) });
      case 'reveal':
        return reveal(message.place, { preserveFocus: !message.takeFocus });
      case 'save':
        return saveScenario(this.services, message.scenario);
    }
  }

  private async setUp(): Promise<void> {
    const scenarios = await this.services.server.request(ListScenarios);
    this.send({ type: 'setUp', language: this.services.language(), scenarios });
  }

  private openWaiting(): void {
    if (this.waiting) this.send({ type: 'open', subject: this.waiting });
    this.waiting = undefined;
  }

  private send(message: ToPage): void {
    if (this.isReady) void this.view.webview.postMessage(message);
  }

  private report(work: Promise<void>): void {
    work.catch((error: unknown) => {
      this.services.logError(error);
      this.send({ type: 'failed', message: causeOf(error) });
    });
  }
}

/** The page holds no data: all of that is posted to it, and so stays text. */
function page(webview: vscode.Webview, dist: vscode.Uri): string {
  const nonce = randomBytes(16).toString('hex');
  const file = (name: string): string => webview.asWebviewUri(vscode.Uri.joinPath(dist, name)).toString();
  const own = webview.cspSource;
  const policy = `default-src 'none'; style-src ${own}; font-src ${own}; script-src 'nonce-${nonce}'; base-uri 'none'; form-action 'none'`;
  return `<!doctype html>
<html>
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${policy}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>ServiceFlow</title>
    <link rel="stylesheet" href="${file('codicon.css')}">
    <link rel="stylesheet" href="${file('panel.css')}">
  </head>
  <body><script nonce="${nonce}" src="${file('panel.js')}"></script></body>
</html>`;
}
