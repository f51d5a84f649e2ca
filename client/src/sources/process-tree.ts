// git leaves the downloading to a helper process, so cancelling has to end them both.
import { type ChildProcess, execFile } from 'node:child_process';
import { win32 } from 'node:path';

/** Options for `spawn` with which `endTree` can reach a program's children: a process group, where there are any. */
export function asOwnTree(): { detached: boolean; windowsHide: boolean } {
  return { detached: process.platform !== 'win32', windowsHide: true };
}

export function endTree(child: ChildProcess): void {
  const { pid, exitCode, signalCode } = child;
  // Once it has ended, its id may be another program's.
  if (pid === undefined || exitCode !== null || signalCode !== null) return;
  if (process.platform === 'win32') {
    const taskkill = win32.join(process.env.SystemRoot ?? 'C:\\Windows', 'System32', 'taskkill.exe');
    execFile(taskkill, ['/pid', String(pid), '/t', '/f'], { windowsHide: true }, (error) => error && endAlone(child));
    return;
  }
  try {
    process.kill(-pid);
  } catch {
    // macOS refuses to signal a group whose processes have just ended.
    endAlone(child);
  }
}

/** A helper that lives on holds the pipes, and `close` would wait for it. */
function endAlone(child: ChildProcess): void {
  child.kill();
  for (const pipe of child.stdio) pipe?.destroy();
}
