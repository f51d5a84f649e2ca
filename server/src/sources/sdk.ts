import { existsSync, readdirSync, realpathSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { unique } from '../base/memo';
import { readText } from './decode';

/** The `sources/android-NN` folders of every Android SDK that a project or this machine points to. */
export function sdkSourceFolders(projects: readonly string[], env: NodeJS.ProcessEnv = process.env): string[] {
  const home = env.HOME ?? homedir();
  const candidates = [
    ...projects.map(sdkOfProject),
    env.ANDROID_HOME,
    env.ANDROID_SDK_ROOT,
    join(home, 'Android', 'Sdk'),
    join(home, 'Library', 'Android', 'sdk'),
    env.LOCALAPPDATA && join(env.LOCALAPPDATA, 'Android', 'Sdk'),
    '/usr/lib/android-sdk',
    '/opt/android-sdk',
  ];
  return unique(candidates.flatMap((sdk) => (sdk ? sourcesIn(sdk) : [])));
}

function sourcesIn(sdk: string): string[] {
  try {
    const sources = realpathSync(join(sdk, 'sources'));
    return readdirSync(sources)
      .map((name) => join(sources, name))
      .filter((folder) => existsSync(join(folder, 'android')));
  } catch {
    return [];
  }
}

function sdkOfProject(project: string): string | undefined {
  try {
    const value = /^\s*sdk\.dir\s*[=:]\s*(.*?)\s*$/m.exec(readText(join(project, 'local.properties')))?.[1];
    return value && resolve(project, unescapeProperty(value));
  } catch {
    return undefined;
  }
}

/** Android Studio writes `C\:\\Users\\\u5f20` for a Windows path. */
export function unescapeProperty(value: string): string {
  return value.replace(
    /\\(?:u([\da-fA-F]{4})|(.))/g,
    (_, code?: string, char?: string) => char ?? String.fromCharCode(parseInt(code!, 16)),
  );
}
