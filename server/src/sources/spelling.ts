// Windows and macOS take many spellings of a path for one file. Paths are compared as text, so each needs just one.
import { realpathSync } from 'node:fs';

/** The path with links followed, in the case that the disk has. */
export function realPathOf(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    // Some of Windows' virtual drives cannot answer the system call.
    return realpathSync(path);
  }
}

/** Editors spell a Windows drive in lower case. */
export function withLowerCaseDrive(path: string): string {
  return path.replace(/^[A-Z]:(?=[\\/])/, (drive) => drive.toLowerCase());
}

/** The path in the case that the disk has. One that leads through a link keeps its spelling. */
export function inCaseOfDisk(path: string): string {
  try {
    const real = realPathOf(path);
    return withLowerCaseDrive(real.toLowerCase() === path.toLowerCase() ? real : path);
  } catch {
    return withLowerCaseDrive(path);
  }
}
