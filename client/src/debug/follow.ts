// Keeps the run panel and the debugger on the same row.
import { resolve } from 'node:path';
import * as vscode from 'vscode';
import { DEBUG_TYPE, ROW_EVENT, SEEK_REQUEST, type AtRow, type Launch } from '../../../server/src/protocol/debug';
import type { RunSubject } from '../../../server/src/protocol/panel';
import { ListScenarios, ReadScenario, Simulate } from '../../../server/src/protocol/runs';
import { followDebugger, type DebuggedRun } from '../panel/panels';
import type { Services } from '../services';

export function leadPanel(services: Services): vscode.Disposable[] {
  const shown = new Map<string, DebuggedRun>();

  /** Before the adapter starts, so that the panel is in its place when the first stop opens a file. */
  const open = async (session: vscode.DebugSession): Promise<void> => {
    const seek = async (row: number): Promise<void> => {
      await leavePanel();
      await session.customRequest(SEEK_REQUEST, { row } satisfies AtRow);
    };
    const run = await runOf(services, session.configuration as vscode.DebugConfiguration & Launch);
    // Once the server has traced the run's flows, the adapter finds them in the cache.
    await services.server.request(Simulate, run);
    shown.set(session.id, await followDebugger(services, run, (row) => void seek(row).catch(services.logError)));
    await showDebugView();
    await leavePanel();
  };

  return [
    vscode.debug.registerDebugAdapterDescriptorFactory(DEBUG_TYPE, {
      async createDebugAdapterDescriptor(session, executable) {
        // A scenario that cannot be read is for the adapter to report.
        await open(session).catch(services.logError);
        return executable;
      },
    }),
    vscode.debug.onDidReceiveDebugSessionCustomEvent(({ session, event, body }) => {
      if (event === ROW_EVENT) shown.get(session.id)?.moveTo((body as AtRow).row);
    }),
    vscode.debug.onDidTerminateDebugSession(({ id }) => {
      shown.get(id)?.end();
      shown.delete(id);
    }),
  ];
}

async function runOf(
  { server }: Services,
  { scenario, app, workspace = [] }: Launch,
): Promise<Pick<RunSubject, 'scenario' | 'app' | 'id'>> {
  if (typeof scenario !== 'string') return { scenario, app };
  const builtIn = (await server.request(ListScenarios)).find(({ id }) => id === scenario);
  if (builtIn) return { id: builtIn.id, scenario: builtIn.scenario, app };
  const bytes = await vscode.workspace.fs.readFile(vscode.Uri.file(resolve(workspace[0] ?? '', scenario)));
  return {
    scenario: await server.request(ReadScenario, { name: scenario, text: new TextDecoder().decode(bytes) }),
    app,
  };
}

/** A call stack that comes into view after the first stop is not unfolded at it. */
async function showDebugView(): Promise<void> {
  if (vscode.workspace.getConfiguration('debug').get('openDebug') === 'neverOpen') return;
  await vscode.commands.executeCommand('workbench.view.debug');
}

/** The debugger opens files in the active group, where they would cover the panel. */
async function leavePanel(): Promise<void> {
  await vscode.commands.executeCommand('workbench.action.focusFirstEditorGroup');
}
