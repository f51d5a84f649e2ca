// What every set-up script needs. Nothing here may import a package: it runs before they are installed.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = resolve(fileURLToPath(import.meta.url), '../../..');
export const cacheFolder = join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'serviceflow-dev');

const windows = process.platform === 'win32';

/** Runs a program and returns its output. Throws with the end of what it printed when it fails. */
export function run(program, args, options = {}) {
  // On Windows npm and code are batch files, which only a shell can run.
  const shell = windows && (program === 'npm' || program.endsWith('.cmd'));
  // A batch file that is called by a bare name in quotes cannot tell its own folder.
  const quoted = (text) => (/^[\w-]+$/.test(text) ? text : `"${text}"`);
  const [command, ...rest] = shell ? [[program, ...args].map(quoted).join(' ')] : [program, ...args];
  const { status, error, stdout, stderr } = spawnSync(command, rest, {
    cwd: root,
    encoding: 'utf8',
    shell,
    ...options,
  });
  if (status === 0) return stdout;
  const cause = error?.message ?? (stderr || stdout || `exit status ${status}`).trim().split('\n').slice(-5).join('\n');
  throw new Error(`${program} failed: ${cause}`);
}

export function findOnPath(...programs) {
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  const names = programs.flatMap((program) => (windows ? [`${program}.cmd`, `${program}.exe`] : [program]));
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find((path) => existsSync(path));
}

/** A folder in the cache, filled on first use. It appears whole or not at all, so an interrupted run does no harm. */
export function cached(name, fill) {
  const folder = join(cacheFolder, name);
  if (existsSync(folder)) return folder;
  mkdirSync(cacheFolder, { recursive: true });
  const draft = mkdtempSync(`${folder}.partial-`);
  try {
    fill(draft);
    renameSync(draft, folder);
  } catch (error) {
    if (!existsSync(folder)) throw error;
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
  return folder;
}

export function announce(text) {
  console.log(`\n> ${text}`);
}
