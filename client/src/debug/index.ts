// The simulator in VS Code's debugger. The adapter is `serviceflow dap`, which package.json names.
import * as vscode from 'vscode';
import { DEBUG_TYPE } from '../../../server/src/protocol/debug';
import type { RunOptions } from '../../../server/src/protocol/playback';
import type { Scenario } from '../../../server/src/protocol/simulator';
import type { Services } from '../services';
import { configurationProvider, type Choice } from './configuration';
import { leadPanel } from './follow';

export function registerDebugger(services: Services): void {
  services.context.subscriptions.push(
    vscode.debug.registerDebugConfigurationProvider(DEBUG_TYPE, configurationProvider(services)),
    ...leadPanel(services),
  );
  services.command('serviceflow.debug', (given?: unknown, options?: RunOptions) => {
    const configuration = { type: DEBUG_TYPE, request: 'launch', name: '', ...choiceOf(given, options) };
    return vscode.debug.startDebugging(undefined, configuration);
  });
}

/** Menus pass their own context. What is none of these leaves the choice to the active editor. */
function choiceOf(given: unknown, options?: RunOptions): Choice {
  if (given instanceof vscode.Uri) return { scenario: given.fsPath };
  if (typeof given === 'string') return { scenario: given };
  const isScenario = typeof given === 'object' && given && 'steps' in given;
  return isScenario ? { scenario: given as Scenario, app: options?.app } : {};
}
