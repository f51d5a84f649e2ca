import * as vscode from 'vscode';
import { LanguageClient, type RequestType, type RequestType0, State, TransportKind } from 'vscode-languageclient/node';
import { SourcesChanged } from '../../server/src/protocol/requests';

/** The language server, started on first use. Requests wait while it starts or restarts. */
export class Server {
  private readonly changed = new vscode.EventEmitter<void>();
  /** Answers given before may be stale: the sources or the language changed, or the server started anew. */
  readonly onDidChange = this.changed.event;
  private readonly client: LanguageClient;

  constructor(context: vscode.ExtensionContext, log: vscode.OutputChannel) {
    this.client = new LanguageClient(
      'serviceflow',
      'ServiceFlow',
      { module: context.asAbsolutePath('dist/cli.js'), args: ['lsp'], transport: TransportKind.ipc },
      {
        outputChannel: log,
        documentSelector: ['**/*.{java,kt,aidl}', '**/AndroidManifest.xml', '**/*.scenario.{yaml,yml,json}'].map(
          (pattern) => ({ scheme: 'file', pattern }),
        ),
      },
    );
    this.client.onNotification(SourcesChanged, () => this.changed.fire());
    this.client.onDidChangeState(({ newState }) => {
      if (newState === State.Running) this.changed.fire();
    });
  }

  request<Result>(type: RequestType0<Result, void>): Promise<Result>;
  request<Params, Result>(
    type: RequestType<Params, Result, void>,
    params: Params,
    token?: vscode.CancellationToken,
  ): Promise<Result>;
  async request(type: { method: string }, params?: unknown, token?: vscode.CancellationToken): Promise<unknown> {
    await this.client.start();
    if (params === undefined) return this.client.sendRequest(type.method);
    return token ? this.client.sendRequest(type.method, params, token) : this.client.sendRequest(type.method, params);
  }

  async restart(): Promise<void> {
    await this.stop();
    await this.client.start();
  }

  async stop(): Promise<void> {
    if (this.client.isRunning()) await this.client.stop();
  }
}
