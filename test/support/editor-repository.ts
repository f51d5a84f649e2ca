import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

/** Makes a local git repository laid out like frameworks/base, with one commit for each tag. Returns its address. */
export function frameworkRepository(folder: string, tags: string[]) {
  const identity = ['-c', 'user.name=Test', '-c', 'user.email=test@example.com'];
  const unsigned = ['-c', 'commit.gpgSign=false', '-c', 'tag.gpgSign=false'];
  const git = (...args: string[]) => execFileSync('git', [...identity, ...unsigned, ...args], { cwd: folder });
  cpSync('media/sample/framework/android', join(folder, 'core/java/android'), { recursive: true });
  cpSync('media/sample/framework/com', join(folder, 'services/core/java/com'), { recursive: true });
  mkdirSync(join(folder, 'packages'));
  writeFileSync(join(folder, 'packages/Unneeded.java'), 'class Unneeded {}');
  git('init', '--quiet');
  git('config', 'uploadpack.allowFilter', 'true');
  for (const tag of tags) {
    writeFileSync(join(folder, 'core/java/Release.java'), `// ${tag}`);
    git('add', '.');
    git('commit', '--quiet', '--message', tag);
    git('tag', tag);
  }
  return pathToFileURL(folder).href;
}
