// Fetches one release of frameworks/base with git. Knows nothing of the editor.
import { spawn } from 'node:child_process';
import { homedir } from 'node:os';
import { filledOnce } from './drafts';
import { asOwnTree, endTree } from './process-tree';

/** The app's side and system_server's, and the job and alarm services, which moved to `apex` in Android 11. */
const FOLDERS = ['core/java', 'services/core/java', 'services/java', 'apex/jobscheduler'];
const PATTERNS = FOLDERS.flatMap((folder) => [`/${folder}/**/*.java`, `/${folder}/**/*.aidl`]);

const SHALLOW = ['--depth=1', '--filter=blob:none', '--no-checkout', '--no-tags'];
/** Paths beyond Windows' 260 characters, and no work in the background, which would keep the folder from being renamed. */
const CONFIG = ['core.longpaths=true', 'core.fsmonitor=false', 'maintenance.auto=false', 'gc.auto=0'];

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
  // Git for Windows may expand a bare `android-*` to the names of folders, such as android-sdk.
  const pattern = 'refs/tags/android-*';
  // Not run in the workspace, whose own git configuration could name programs to run.
  const refs = await git(['ls-remote', '--tags', '--refs', '--', repository, pattern], homedir(), options);
  return [...refs.matchAll(/\trefs\/tags\/(android-(\d+(?:\.\d+)+)_r[\d.]+)$/gm)]
    .map(([, tag, version]) => ({ tag: tag!, version: version! }))
    .filter(({ version }) => parseInt(version) >= OLDEST_VERSION)
    .sort((a, b) => b.tag.localeCompare(a.tag, 'en', { numeric: true }));
}

/** A shallow, sparse clone, unless it is there already. Returns where it is, which may be beside `folder`. */
export function cloneRelease(
  repository: string,
  tag: string,
  folder: string,
  options: GitOptions = {},
): Promise<string> {
  const flags = [...SHALLOW, ...CONFIG.map((setting) => `--config=${setting}`), `--branch=${tag}`];
  return filledOnce(folder, async (draft) => {
    await git(['clone', '--progress', ...flags, '--', repository, draft], homedir(), options);
    await git(['sparse-checkout', 'set', '--no-cone', ...PATTERNS], draft, options);
    await git(['checkout', '--progress'], draft, options);
  });
}

function git(args: string[], cwd: string, { signal, onProgress }: GitOptions): Promise<string> {
  signal?.throwIfAborted();
  // There is no terminal on which a password could be typed.
  const env = { ...process.env, GIT_TERMINAL_PROMPT: '0' };
  const child = spawn('git', args, { cwd, env, ...asOwnTree(), stdio: ['ignore', 'pipe', 'pipe'] });
  const cancel = (): void => endTree(child);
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
