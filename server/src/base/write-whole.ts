import { randomUUID } from 'node:crypto';
import { chmodSync, mkdirSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

/**
 * Writes a file so that it appears whole or not at all: a failure leaves what was there before.
 * A file that is replaced keeps its permissions, and a link to it stays a link.
 */
export function writeWhole(file: string, content: string | Uint8Array): void {
  const existing = statSync(file, { throwIfNoEntry: false });
  // A pipe or a terminal cannot be replaced, and a folder is refused with its own error.
  if (existing && !existing.isFile()) return writeFileSync(file, content);

  const target = existing ? realpathSync(file) : file;
  const draft = join(dirname(target), `.serviceflow-${randomUUID()}.tmp`);
  mkdirSync(dirname(target), { recursive: true });
  try {
    writeFileSync(draft, content);
    if (existing) chmodSync(draft, existing.mode);
    renameSync(draft, target);
  } finally {
    rmSync(draft, { force: true });
  }
}
