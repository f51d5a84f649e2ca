import * as vscode from 'vscode';
import {
  CloseAction,
  type CloseHandlerResult,
  ErrorAction,
  ErrorCodes,
  LanguageClient,
  type LanguageClientOptions,
  type NodeModule,
  type RequestType,
  type RequestType0,
  ResponseError,
  RevealOutputChannelOn,
  State,
  TransportKind,
} from 'vscode-languageclient/node';
import { type InitializationOptions, SourcesChanged } from '../../server/src/protocol/requests';
import type { ReaderOptions } from '../../server/src/protocol/reader';
import { JAVA_EXTENSION, SOURCE_SET_KEY } from './settings';

/** By pattern, since manifests and scenarios share their language ids with other files. */
const DOCUMENTS = ['**/*.{java,kt,aidl}', '**/*Manifest*.xml', '**/*.scenario.{yaml,yml,json}'];

/** A server that dies this often would only die again, so it is left for the user to restart. */
const MAX_CRASHES = 5;
const CRASH_WINDOW_MS = 3 * 60_000;

type ForkOptions = NonNullable<NodeModule['options']>;

/** Under Electron the server cannot set V8's flags itself, and it needs the collector to free native trees. */
const USUAL_START: ForkOptions = { execArgv: ['--expose-gc'] };
/** A fault in native code cannot be caught, so after a second death the server runs without any that it can spare. */
const CAUTIOUS_START: ForkOptions = { env: { SERVICEFLOW_PARSER: 'wasm', SERVICEFLOW_WORKERS: 'off' } };
const CRASHES_BEFORE_CAUTION = 2;

const CONNECTION_LOST: number[] = [
  ErrorCodes.PendingResponseRejected,
  ErrorCodes.MessageWriteError,
  ErrorCodes.ConnectionInactive,
];

/** `idle` until something needs the server; `stopped` once it has crashed too often. */
export type ServerState = 'idle' | 'active' | 'stopped';

/** The language server, started on first use. Requests wait while it starts or restarts. */
export class Server {
  private readonly changed = new vscode.EventEmitter<void>();
  /** Answers given before may be stale: the sources or the language changed, or the server started anew. */
  readonly onDidChange = this.changed.event;
  private readonly started = new vscode.EventEmitter<void>();
  /** The server has started or restarted, and its language features are registered. */
  readonly onDidStart = this.started.event;
  private readonly stateChanged = new vscode.EventEmitter<ServerState>();
  readonly onDidChangeState = this.stateChanged.event;

  readonly client: LanguageClient;
  state: ServerState = 'idle';
  private readonly launch: NodeModule;
  private crashes: number[] = [];
  private stopping: Promise<void> | undefined;

  constructor(
    context: vscode.ExtensionContext,
    private readonly log: vscode.OutputChannel,
  ) {
    const options: LanguageClientOptions = {
      documentSelector: DOCUMENTS.map((pattern) => ({ scheme: 'file', pattern })),
      initializationOptions: (): InitializationOptions & ReaderOptions => ({
        besideJavaServer: vscode.extensions.getExtension(JAVA_EXTENSION) !== undefined,
        besideYamlServer: vscode.extensions.getExtension('redhat.vscode-yaml') !== undefined,
        watchesFiles: true,
        sourceSet: context.workspaceState.get(SOURCE_SET_KEY),
      }),
      synchronize: { configurationSection: 'serviceflow' },
      markdown: { isTrusted: { enabledCommands: ownCommands(context) } },
      outputChannel: log,
      revealOutputChannelOn: RevealOutputChannelOn.Never,
      errorHandler: { error: () => ({ action: ErrorAction.Continue, handled: true }), closed: () => this.crashed() },
    };
    this.launch = {
      module: context.asAbsolutePath('dist/cli.js'),
      args: ['lsp'],
      transport: TransportKind.ipc,
      options: { ...USUAL_START },
    };
    this.client = new LanguageClient('serviceflow', 'ServiceFlow', this.launch, options);
    this.client.onNotification(SourcesChanged, () => this.changed.fire());
    this.client.onDidChangeState(({ newState }) => {
      // The state changes before the features are registered; `start` settles after.
      if (newState === State.Running) void this.client.start().then(() => this.started.fire());
    });
    this.onDidStart(() => this.changed.fire());
  }

  request<Result>(type: RequestType0<Result, void>): Promise<Result>;
  request<Params, Result>(
    type: RequestType<Params, Result, void>,
    params: Params,
    token?: vscode.CancellationToken,
  ): Promise<Result>;
  async request({ method }: { method: string }, params?: unknown, token?: vscode.CancellationToken): Promise<unknown> {
    const send = async (): Promise<unknown> => {
      await this.start();
      if (params === undefined) return this.client.sendRequest(method);
      return token ? this.client.sendRequest(method, params, token) : this.client.sendRequest(method, params);
    };
    try {
      return await send();
    } catch (error) {
      if (token?.isCancellationRequested) throw new vscode.CancellationError();
      if (!(error instanceof ResponseError && CONNECTION_LOST.includes(error.code))) throw error;
      // The server died with this request in hand. Its successor is being started, and gets one try.
      await new Promise(setImmediate);
      return send();
    }
  }

  async start(): Promise<void> {
    await this.stopping;
    if (this.state === 'stopped') {
      throw new Error(vscode.l10n.t('The language server has stopped. Run "ServiceFlow: Restart Language Server".'));
    }
    this.enter('active');
    await this.client.start();
  }

  async restart(): Promise<void> {
    await this.stop();
    this.crashes = [];
    this.launch.options = { ...USUAL_START };
    this.enter('active');
    await this.start();
  }

  stop(): Promise<void> | undefined {
    // A server that ignores the request is killed, which serves as well.
    if (this.client.isRunning()) this.stopping = this.client.stop().catch(() => undefined);
    return this.stopping;
  }

  private crashed(): CloseHandlerResult {
    const now = Date.now();
    this.crashes = [...this.crashes.filter((time) => now - time < CRASH_WINDOW_MS), now];
    if (this.crashes.length === CRASHES_BEFORE_CAUTION) {
      this.log.appendLine(
        vscode.l10n.t('The server died twice. It now runs without the native parser and worker threads.'),
      );
      this.launch.options = { ...CAUTIOUS_START };
    }
    if (this.crashes.length < MAX_CRASHES) return { action: CloseAction.Restart, handled: true };
    this.enter('stopped');
    return { action: CloseAction.DoNotRestart, handled: true };
  }

  private enter(state: ServerState): void {
    if (state === this.state) return;
    this.state = state;
    void vscode.commands.executeCommand('setContext', 'serviceflow.active', true);
    void vscode.commands.executeCommand('setContext', 'serviceflow.stopped', state === 'stopped');
    this.stateChanged.fire(state);
  }
}

/** Links in hovers may run our commands and no others. */
function ownCommands({ extension }: vscode.ExtensionContext): string[] {
  const manifest = extension.packageJSON as { contributes: { commands: { command: string }[] } };
  return ['serviceflow.goTo', ...manifest.contributes.commands.map(({ command }) => command)];
}
