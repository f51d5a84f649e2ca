import type { Place } from '../../server/src/protocol/flows';
import type { FromPage, Subject } from '../../server/src/protocol/panel';

/** What survives the panel being hidden and the window being reloaded. */
export interface Saved {
  subject?: Subject;
  cursor?: number;
  speed?: number;
  stride?: 'hop' | 'callback';
  /** The settings that the user has changed from what was read in their app. */
  overridden?: string[];
}

declare function acquireVsCodeApi(): {
  postMessage(message: FromPage): void;
  getState(): Saved | undefined;
  setState(state: Saved): void;
};

const vscode = acquireVsCodeApi();
const SETTLE_MS = 60;

export const saved: Saved = vscode.getState() ?? {};

export function post(message: FromPage): void {
  vscode.postMessage(message);
}

let saving: number | undefined;

export function remember(changes: Saved): void {
  Object.assign(saved, changes);
  saving ??= window.setTimeout(() => {
    saving = undefined;
    vscode.setState(saved);
  }, SETTLE_MS);
}

/** Shows a place in the editor, and keeps the keyboard here. */
export function reveal(place: Place): void {
  post({ type: 'reveal', place });
}
