// `serviceflow dap` as an editor sees it.
import { DebugClient } from '@vscode/debugadapter-testsupport';
import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { onTestFinished } from 'vitest';
import { CLI, isolatedEnv } from './lsp';
import { STAND_IN } from './project';

/** The first line of a file that holds a text, as a breakpoint is given. */
export function lineWith(file, text) {
  const line =
    readFileSync(file, 'utf8')
      .split('\n')
      .findIndex((each) => each.includes(text)) + 1;
  if (line === 0) throw new Error(`“${text}” is not in ${file}.`);
  return { file, line, column: 1 };
}

export class Adapter extends DebugClient {
  output = '';
  rows = [];
  threadId = 0;

  constructor() {
    super('node', CLI, 'serviceflow');
    const child = spawn(process.execPath, [CLI, 'dap'], { env: isolatedEnv() });
    this.process = child;
    onTestFinished(() => void child.kill());
    this.connect(child.stdout, child.stdin);
    this.on('output', ({ body }) => (this.output += body.output));
    this.on('serviceflow.row', ({ body }) => this.rows.push(body.row));
  }

  /** Launches on the stand-in, unless `sources` is given. The run begins with `begin`. */
  static async launch(launch, initialize = {}) {
    const adapter = new Adapter();
    await adapter.initializeRequest({ adapterID: 'serviceflow', ...initialize });
    await adapter.launchRequest({ sources: [STAND_IN], ...launch });
    return adapter;
  }

  async breakAt({ file, line }) {
    const { body } = await this.setBreakpointsRequest({ source: { path: file }, breakpoints: [{ line }] });
    return body.breakpoints[0];
  }

  begin() {
    return this.go('configurationDone');
  }

  /** Sends a request that moves, and gives the `stopped` event's body, or `ended`. */
  async go(command, args = {}) {
    const arrived = new Promise((resolve) => {
      const settle = (result) => {
        this.removeAllListeners('stopped').removeAllListeners('terminated');
        resolve(result);
      };
      this.on('stopped', ({ body }) => settle(body)).on('terminated', () => settle('ended'));
    });
    await this.send(command, { threadId: this.threadId, ...args });
    const stop = await arrived;
    this.threadId = stop.threadId;
    return stop;
  }

  async frames(threadId = this.threadId) {
    return (await this.stackTraceRequest({ threadId })).body.stackFrames;
  }

  async stack(threadId = this.threadId) {
    return (await this.frames(threadId)).map(({ name }) => name);
  }

  /** The top frame's name, with the text of its line. */
  async here() {
    const [{ name, source, line }] = await this.frames();
    return `${name}: ${readFileSync(source.path, 'utf8').split('\n')[line - 1].trim()}`;
  }

  /** The variables of each scope, by name. */
  async variables() {
    const { scopes } = (await this.scopesRequest({ frameId: 0 })).body;
    const all = {};
    for (const { name, variablesReference } of scopes) {
      const { variables } = (await this.variablesRequest({ variablesReference })).body;
      all[name] = Object.fromEntries(variables.map((each) => [each.name, each.value]));
    }
    return all;
  }
}
