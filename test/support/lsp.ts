// The built language server, spoken to as any editor would.
import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from 'vscode-languageserver/node';
import { positionIn, temporaryFolder } from './project';

export const CLI = join(__dirname, '../../dist/cli.js');
export const uriOf = (path) => pathToFileURL(path).href;

/** An environment in which no real SDK is found and no real cache is touched. */
export function isolatedEnv(env = {}) {
  const home = temporaryFolder();
  return { ...process.env, HOME: home, SERVICEFLOW_CACHE: home, ANDROID_HOME: '', ANDROID_SDK_ROOT: '', ...env };
}

export const AS_ELECTRON = join(__dirname, 'as-electron/preload.cjs');

/** A server that has not been initialized. */
export function spawnServer(env = {}) {
  const child = spawn(process.execPath, [CLI, 'lsp', '--stdio'], { env: isolatedEnv(env) });
  const connection = createMessageConnection(
    new StreamMessageReader(child.stdout),
    new StreamMessageWriter(child.stdin),
  );
  return { child, connection };
}

/** `settings` may be a promise, or an error with which the client then answers. */
export async function startServer(folders, { settings = {}, env = {}, locale = 'en', capabilities = {} } = {}) {
  const { child, connection } = spawnServer(env);
  const notifications = [];
  connection.onNotification((method, params) => void notifications.push({ method, params }));
  connection.onRequest(async (method) => {
    if (method !== 'workspace/configuration') return null;
    if (settings instanceof Error) throw settings;
    return [await settings];
  });
  connection.listen();
  await connection.sendRequest('initialize', {
    processId: process.pid,
    rootUri: null,
    locale,
    workspaceFolders: [folders].flat().map((folder) => ({ uri: uriOf(folder), name: basename(folder) })),
    capabilities: { workspace: { configuration: true }, ...capabilities },
  });
  await connection.sendNotification('initialized', {});

  let version = 0;
  return {
    connection,
    notifications,
    request: (method, ...params) => connection.sendRequest(method, ...params),
    notify: (method, params) => connection.sendNotification(method, params),
    /** The position at which some text begins in a file, as the parameters of a request. */
    at: (path, text) => ({
      textDocument: { uri: uriOf(path) },
      position: positionIn(readFileSync(path, 'utf8'), text),
    }),
    open: (path, text = readFileSync(path, 'utf8'), languageId = 'java') =>
      connection.sendNotification('textDocument/didOpen', {
        textDocument: { uri: uriOf(path), languageId, version: ++version, text },
      }),
    edit: (path, text) =>
      connection.sendNotification('textDocument/didChange', {
        textDocument: { uri: uriOf(path), version: ++version },
        contentChanges: [{ text }],
      }),
    close: (path) => connection.sendNotification('textDocument/didClose', { textDocument: { uri: uriOf(path) } }),
    configure(changes) {
      Object.assign(settings, changes);
      return connection.sendNotification('workspace/didChangeConfiguration', { settings: null });
    },
    stop() {
      connection.dispose();
      child.kill();
    },
  };
}
