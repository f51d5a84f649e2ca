// Edits an app in the language server, and keeps asking while it is checked again.
import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from 'vscode-languageserver/node.js';
import { CLI } from './measure.mjs';

const EDITS = 5;

/**
 * Edits the largest file that holds a service. For each edit, gives the longest that a request waited: by the
 * clock, and by the processor time of the server's main thread, which other work on the machine does not inflate.
 */
export async function waitsAfterEdits(folder, env) {
  const child = spawn(process.execPath, [CLI, 'lsp', '--stdio'], { env, stdio: ['pipe', 'pipe', 'inherit'] });
  const connection = createMessageConnection(
    new StreamMessageReader(child.stdout),
    new StreamMessageWriter(child.stdin),
  );
  let checks = 0;
  connection.onNotification('serviceflow/appsChecked', () => checks++);
  connection.listen();

  async function longestWaitUntilChecked() {
    const longest = { clock: 0, processor: 0 };
    for (const before = checks; checks === before;) {
      const [began, used] = [performance.now(), processorMs(child.pid)];
      await connection.sendRequest('serviceflow/flows');
      longest.clock = Math.max(longest.clock, performance.now() - began);
      longest.processor = Math.max(longest.processor, processorMs(child.pid) - used);
    }
    return longest;
  }

  try {
    const rootUri = pathToFileURL(folder).href;
    await connection.sendRequest('initialize', { processId: process.pid, rootUri, capabilities: {} });
    await connection.sendNotification('initialized', {});
    await longestWaitUntilChecked();
    const services = (await connection.sendRequest('serviceflow/appServices')).flatMap((app) => app.services);
    const [{ uri, text }] = services
      .map(({ place }) => ({ uri: pathToFileURL(place.file).href, text: readFileSync(place.file, 'utf8') }))
      .sort((a, b) => b.text.length - a.text.length);
    await connection.sendNotification('textDocument/didOpen', {
      textDocument: { uri, languageId: '', version: 0, text },
    });

    const waits = [];
    for (let version = 1; version <= EDITS; version++) {
      const contentChanges = [{ text: text + '\n'.repeat(version) }];
      await connection.sendNotification('textDocument/didChange', { textDocument: { uri, version }, contentChanges });
      waits.push(await longestWaitUntilChecked());
    }
    return waits;
  } finally {
    connection.dispose();
    child.kill();
  }
}

/** Only Linux tells; elsewhere it is 0. */
function processorMs(pid) {
  try {
    return Number(readFileSync(`/proc/${pid}/schedstat`, 'utf8').split(' ')[0]) / 1e6;
  } catch {
    return 0;
  }
}
