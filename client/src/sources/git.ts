// Fetches one release of frameworks/base with git. Knows nothing of the editor.
import { spawn } from 'node:child_process';
import { mkdir, mkdtemp, rename, rm } from 'node:fs/promises';
import { homedir } from 'node:os';
import { dirname } from 'node:path';

/** The app's side and system_server's, and the job and alarm services, which moved to `apex` in Android 11. */
const FOLDERS = ['core/java', 'services/core/java', 'services/java', 'apex/jobscheduler'];
const PATTERNS = FOLDERS.flatMap((folder) => [`/${folder}/**/*.java`, `/${folder}/**/*.aidl`]);

/** Android 5.0, the oldest release that ServiceFlow knows. */
const OLDEST_VERSION = 5;

export interface GitOptions {
  signal?: AbortSignal;
  /** Gets git's own lines, such as `Receiving objects: 40% (2/5)`. */
  onProgress?: (line: string) => void;
}

export interface Release {
  tag: string;
  version: string;
}

/** The release tags of a repository, newest first. */
export async function listReleases(repository: string, options: GitOptions = {}): Promise<Release[]> {
  // Not run in the workspace, whose own git configuration could name programs to run.
  const refs = await git(['ls-remote', '--tags', '--refs', '--', repository, 'android-*'], homedir(), options);
  return [...refs.matchAll(/\trefs\/tags\/(android-(\d+(?:\.\d+)+)_r[\d.]+)$/gm)]
    .map(([, tag, version]) => ({ tag: tag!, version: version! }))
    .filter(({ version }) => parseInt(version) >= OLDEST_VERSION)
    .sort((a, b) => b.tag.localeCompare(a.tag, 'en', { numeric: true }));
}

/** A shallow, sparse clone. The folder appears whole or not at all. */
export async function cloneRelease(
  repository: string,
  tag: string,
  folder: string,
  options: GitOptions = {},
): Promise<void> {
  await mkdir(dirname(folder), { recursive: true });
  const draft = await mkdtemp(`${folder}.partial-`);
  try {
    const shallow = ['--depth=1', '--filter=blob:none', '--no-checkout', '--no-tags', '--config=core.longpaths=true'];
    await git(['clone', '--progress', ...shallow, `--branch=${tag}`, '--', repository, draft], homedir(), options);
    await git(['sparse-checkout', 'set', '--no-cone', ...PATTERNS], draft, options);
    await git(['checkout', '--progress'], draft, options);
    await rename(draft, folder);
  } finally {
    await rm(draft, { recursive: true, force: true, maxRetries: 10 });
  }
}

function git(args: string[], cwd: string, { signal, onProgress }: GitOptions): Promise<string> {
  signal?.throwIfAborted();
  // There is no terminal on which a password could be typed.
  const env = { ...process.env, GIT_TERMINAL_PROMPT: '0' };
  // In a process group of its own, so that cancelling also ends the helper that does the downloading.
  const detached = process.platform !== 'win32';
  const child = spawn('git', args, { cwd, env, detached, stdio: ['ignore', 'pipe', 'pipe'] });
  const cancel = (): void => {
    if (detached && child.pid && child.exitCode === null) process.kill(-child.pid);
    else child.kill();
  };
  signal?.addEventListener('abort', cancel);

  let [output, messages] = ['', ''];
  child.stdout.setEncoding('utf8').on('data', (text: string) => (output += text));
  child.stderr.setEncoding('utf8').on('data', (text: string) => {
    messages = (messages + text).slice(-2000);
    const line = text.split(/[\r\n]/).findLast((line) => /\d+%/.test(line));
    if (line) onProgress?.(line.trim());
  });
  return new Promise<string>((resolve, reject) => {
    child.on('error', reject);
    child.on('close', (status) => {
      if (status === 0) resolve(output);
      else reject(new Error(/^fatal: (.*)/m.exec(messages)?.[1] ?? messages.trim().split('\n').at(-1)));
    });
  }).finally(() => signal?.removeEventListener('abort', cancel));
}
