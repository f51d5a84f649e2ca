// The packed command and its language server, run by Node for Windows under Wine.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, mkdtempSync, openSync, readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join, relative } from 'node:path';
import { describe, inject } from 'vitest';
import { createMessageConnection, SocketMessageReader, SocketMessageWriter } from 'vscode-languageserver/node';
import { wineEnvironment } from '../../scripts/setup/wine.mjs';
import { positionIn, writeFiles } from './project';
import { filesUnder } from './trees';

const wine = inject('wine');

export const describeOnWindows = describe.skipIf(!wine);

/** As a user or a setting spells it, with an upper-case drive. Drive Z: is the root of the Linux machine. */
export function windowsPath(path) {
  const onDriveC = relative(join(wine.prefix, 'drive_c'), path);
  return (onDriveC.startsWith('..') ? `Z:${path}` : `C:/${onDriveC}`).replaceAll('/', '\\');
}

/** As VS Code spells it, with a lower-case drive. */
export const editorPath = (path) => windowsPath(path).replace(/^./, (drive) => drive.toLowerCase());

/** As VS Code spells it: `file:///z%3A/...`. */
export const editorUri = (path) => `file:///${editorPath(path).split('\\').map(encodeURIComponent).join('/')}`;

export const folderOnDriveC = () => mkdtempSync(join(wine.prefix, 'drive_c', '张三 Work-'));

/** Copies a folder of text files as git checks them out on Windows. */
export function copyWithCrlf(from, to) {
  const withCrlf = (name) => readFileSync(join(from, name), 'utf8').replace(/\r?\n/g, '\r\n');
  return writeFiles(to, Object.fromEntries(filesUnder(from).map((name) => [name, withCrlf(name)])));
}

/** Runs node.exe to its end. Its output goes through files, since it cannot write to a Linux pipe. */
export async function nodeOnWindows(args, { cwd = folderOnDriveC(), env = {} } = {}) {
  const logs = mkdtempSync(join(wine.prefix, 'output-'));
  const files = [join(logs, 'stdout'), join(logs, 'stderr')];
  const descriptors = files.map((file) => openSync(file, 'w'));
  const child = spawn('wine', [wine.node, ...args], {
    cwd,
    env: { ...wineEnvironment(wine.prefix), ...env },
    stdio: ['ignore', ...descriptors],
  });
  descriptors.forEach((descriptor) => closeSync(descriptor));
  const [status] = await once(child, 'exit');
  const [stdout, stderr] = files.map((file) => readFileSync(file, 'utf8'));
  return { status, stdout, stderr };
}

export const commandOnWindows = (args, options = {}) => nodeOnWindows([windowsPath(wine.cli), ...args], options);

/** A client that spells its URIs as VS Code does. `folderUri` is the workspace. */
export async function serverOnWindows(folderUri, settings = {}) {
  const { socket, ended } = await relayed([windowsPath(wine.cli), 'lsp', '--stdio']);
  const connection = createMessageConnection(new SocketMessageReader(socket), new SocketMessageWriter(socket));
  const diagnostics = new Map();
  connection.onNotification('textDocument/publishDiagnostics', (sent) => diagnostics.set(sent.uri, sent.diagnostics));
  connection.onRequest((method) => (method === 'workspace/configuration' ? [settings] : null));
  connection.onClose(() => connection.dispose());
  connection.listen();
  await connection.sendRequest('initialize', {
    processId: null,
    rootUri: folderUri,
    capabilities: { workspace: { configuration: true } },
  });
  await connection.sendNotification('initialized', {});

  return {
    /** The latest for each URI, spelled as the server sent it. */
    diagnostics,
    request: (method, ...params) => connection.sendRequest(method, ...params),
    notify: (method, params) => connection.sendNotification(method, params),
    at: (path, text) => ({
      textDocument: { uri: editorUri(path) },
      position: positionIn(readFileSync(path, 'utf8'), text),
    }),
    open: (path, text = readFileSync(path, 'utf8')) =>
      connection.sendNotification('textDocument/didOpen', {
        textDocument: { uri: editorUri(path), languageId: 'java', version: 1, text },
      }),
    async stop() {
      await connection.sendRequest('shutdown');
      await connection.sendNotification('exit');
      await ended;
    },
  };
}

async function relayed(args) {
  const listener = createServer().listen(0, '127.0.0.1');
  await once(listener, 'listening');
  const ended = nodeOnWindows([windowsPath(join(__dirname, 'windows-relay.mjs')), listener.address().port, ...args]);
  const failed = ended.then(({ stderr }) => Promise.reject(new Error(`The relay ended at once: ${stderr}`)));
  const [socket] = await Promise.race([once(listener, 'connection'), failed]).finally(() => listener.close());
  return { socket, ended };
}
