// What differs between Node and the Electron on which desktop VS Code runs the server.
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

const { electron, node } = process.versions;

export const runtimeName = electron ? `Electron ${electron} (Node ${node})` : `Node ${node}`;

/** Electron may have frozen V8's flags, and changing a frozen one ends the process. Returns whether it was set. */
export function setEngineFlag(flag: string): boolean {
  if (electron) return false;
  setFlagsFromString(flag);
  return true;
}

/** Does nothing where the collector is out of reach, which costs memory and no more. */
export function collectGarbage(): void {
  if (globalThis.gc) globalThis.gc();
  else if (setEngineFlag('--expose-gc')) (runInNewContext('globalThis.gc') as (() => void) | undefined)?.();
}
