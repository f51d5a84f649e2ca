import type * as vscode from 'vscode';
import type { Language } from '../../server/src/base/text';
import type { Place } from '../../server/src/protocol/flows';
import type { CurrentFlow } from './flows/current';
import type { RevealOptions } from './reveal';
import type { Server } from './server';
import type { CurrentSources } from './sources/current';

/** What every area of the client is handed by `extension.ts`. */
export interface Services {
  readonly context: vscode.ExtensionContext;
  readonly server: Server;
  /** The flow in the Flows view, and the step the user is on. */
  readonly currentFlow: CurrentFlow;
  readonly sources: CurrentSources;
  /** The language of explanations: the setting, else the editor's. */
  readonly language: () => Language;
  /** Opens a place and highlights its line, in an editor group that holds no webview. With none, it puts the highlight out. */
  readonly reveal: (place: Place | undefined, options?: RevealOptions) => Promise<void>;
  /** For work that the user did not ask for, whose failure is not worth a notification. */
  readonly logError: (error: unknown) => void;
  /** Registers a command for the life of the extension. What it throws is shown to the user and logged. */
  readonly command: <Args extends unknown[]>(id: `serviceflow.${string}`, run: (...args: Args) => unknown) => void;
}
