// The real VS Code, from the npm package code-server, for tests and for machines with no desktop editor.
import { spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { announce, cached, run } from './shell.mjs';

const VERSION = '4.139.1';
/** code-server needs a newer Node than we do, and npm has that too. */
const NODE_VERSION = '24.24.0';
const { platform, arch } = process;
const NODE_PACKAGE = `${platform === 'darwin' && arch === 'arm64' ? 'node-bin' : 'node'}-${platform}-${arch}`;

const QUIET_SETTINGS = {
  'chat.disableAIFeatures': true,
  'extensions.ignoreRecommendations': true,
  'json.schemaDownload.enable': false,
  'telemetry.telemetryLevel': 'off',
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'workbench.startupEditor': 'none',
};

/** Installs code-server in the cache on first use. Throws when this machine cannot get it. */
export function installCodeServer() {
  if (platform === 'win32') throw new Error('code-server does not run on Windows.');
  return cached(`code-server-${VERSION}`, (folder) => {
    announce(`Installing VS Code from the npm package code-server ${VERSION} (800 MB on disk, once)`);
    writeFileSync(join(folder, 'package.json'), '{}');
    const install = ['install', '--omit=dev', '--ignore-scripts', '--no-audit', '--no-fund'];
    run('npm', [...install, `code-server@${VERSION}`, `${NODE_PACKAGE}@${NODE_VERSION}`], { cwd: folder });
    run('npm', install, { cwd: join(folder, 'node_modules/code-server/lib/vscode') });
  });
}

/** A profile is a folder with an editor's settings and extensions, apart from any that the user has. */
export function installExtension(profile, vsix) {
  const [node, ...args] = commandLine(profile);
  run(node, [...args, '--force', '--install-extension', vsix], { env: environment() });
}

/** Serves the editor on loopback, behind a new password: whoever reaches it has a shell. */
export async function serve(profile, { args = [], env = {}, settings = {} } = {}) {
  const settingsFile = join(profile, 'data/User/settings.json');
  mkdirSync(join(settingsFile, '..'), { recursive: true });
  if (!existsSync(settingsFile))
    writeFileSync(settingsFile, JSON.stringify({ ...QUIET_SETTINGS, ...settings }, null, 2));

  const password = randomBytes(12).toString('base64url');
  const [node, ...common] = commandLine(profile);
  const closed = ['--bind-addr=127.0.0.1:0', '--auth=password', '--disable-proxy'];
  const quiet = ['--disable-telemetry', '--disable-update-check', '--disable-getting-started-override'];
  const child = spawn(node, [...common, ...closed, ...quiet, ...args], {
    env: { ...environment(), ...env, PASSWORD: password },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const exited = once(child, 'exit');
  process.once('exit', () => child.kill());
  const stop = async () => {
    child.kill();
    await exited;
  };
  return { url: await listeningAddress(child), password, exited, stop };
}

function commandLine(profile) {
  const modules = join(installCodeServer(), 'node_modules');
  return [
    join(modules, NODE_PACKAGE, 'bin/node'),
    join(modules, 'code-server/out/node/entry.js'),
    `--config=${join(profile, 'config.yaml')}`,
    `--user-data-dir=${join(profile, 'data')}`,
    `--extensions-dir=${join(profile, 'extensions')}`,
  ];
}

/** Drops what would send code-server to another port, password or window, and gives it no marketplace to ask. */
function environment() {
  const foreign = /^(PORT|HASHED_PASSWORD|CODE_SERVER_.*|VSCODE_.*)$/;
  const inherited = Object.entries(process.env).filter(([name]) => !foreign.test(name));
  return { ...Object.fromEntries(inherited), EXTENSIONS_GALLERY: '{}' };
}

function listeningAddress(child) {
  return new Promise((resolve, reject) => {
    let output = '';
    const read = (chunk) => {
      output = (output + chunk).slice(-4000);
      const address = /listening on (http:\/\/[\d.:]+\/)/.exec(output)?.[1];
      if (address) resolve(address);
    };
    child.stdout.on('data', read);
    child.stderr.on('data', read);
    child.on('exit', () => reject(new Error(`code-server stopped before it was listening:\n${output}`)));
  });
}
