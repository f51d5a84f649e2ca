import * as vscode from 'vscode';
import { causeOf } from '../../server/src/base/errors';
import { withoutLinks } from './plain-text';
import type { Services } from './services';

export function commandRegistrar(
  context: vscode.ExtensionContext,
  logError: Services['logError'],
): Services['command'] {
  return (id, run) => {
    const guarded = async (...args: Parameters<typeof run>): Promise<unknown> => {
      try {
        return await run(...args);
      } catch (error) {
        if (error instanceof vscode.CancellationError) return undefined;
        logError(error);
        void vscode.window.showErrorMessage(withoutLinks(causeOf(error)));
        return undefined;
      }
    };
    context.subscriptions.push(vscode.commands.registerCommand(id, guarded));
  };
}
