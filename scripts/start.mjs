// `npm start`: from a new clone to a traced flow in the terminal and the sample open in VS Code.
import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { aospTree } from './setup/aosp.mjs';
import { installExtension, serve } from './setup/code-server.mjs';
import { findDesktopCode } from './setup/desktop.mjs';
import { installAndBuild, packageVsix } from './setup/project.mjs';
import { announce, cacheFolder, root, run } from './setup/shell.mjs';

const SAMPLE_APP = join(root, 'media/sample/app');

try {
  installAndBuild();
  const { description, folders } = pickSources();
  announce(`Tracing startService in ${description}\n`);
  serviceflow(['trace', 'start', ...folders.flatMap((folder) => ['--source', folder])], { stdio: 'inherit' });

  const sample = copySample(folders);
  const vsix = packageVsix(join(cacheFolder, 'serviceflow.vsix'));
  announce('When VS Code asks, trust the sample folder: until then it ignores the setting that names these sources');
  const code = findDesktopCode();
  if (code) openOnDesktop(code, vsix, sample);
  else if (process.platform === 'win32') explainInstalling(vsix, sample);
  else await openInBrowser(vsix, sample);
} catch (error) {
  console.error(`\nnpm start: ${error.message}`);
  process.exitCode = 1;
}

function serviceflow(args, options) {
  return run(process.execPath, [join(root, 'dist/cli.js'), ...args], options);
}

function pickSources() {
  const { available } = JSON.parse(serviceflow(['sources', '--json'], { cwd: SAMPLE_APP }));
  const sdk = available.find(({ origin, hasSystemServer }) => origin === 'sdk' && hasSystemServer);
  if (sdk) return { description: `your Android SDK's sources (API ${sdk.apiLevel})`, folders: sdk.folders };
  try {
    return { description: "real AOSP source (API 23, Debian's android-framework-23)", folders: [aospTree()] };
  } catch (error) {
    announce(`No SDK sources here include system_server, and Debian's package cannot be had. ${error.message}`);
    return {
      description: 'the bundled STAND-IN framework, which is not AOSP',
      folders: [join(root, 'media/sample/framework')],
    };
  }
}

/** A copy to play with. Edits made to it are kept. */
function copySample(sources) {
  const sample = join(cacheFolder, 'serviceflow-sample');
  cpSync(SAMPLE_APP, sample, { recursive: true, force: false });
  mkdirSync(join(sample, '.vscode'), { recursive: true });
  writeFileSync(join(sample, '.vscode/settings.json'), JSON.stringify({ 'serviceflow.sources': sources }, null, 2));
  return sample;
}

function openOnDesktop(code, vsix, sample) {
  announce('Installing ServiceFlow in your VS Code and opening the sample');
  run(code, ['--install-extension', vsix, '--force']);
  run(code, ['--new-window', sample], { stdio: 'ignore' });
  console.log('  To remove it: code --uninstall-extension serviceflow.serviceflow');
}

/** code-server does not run on Windows. */
function explainInstalling(vsix, sample) {
  announce('VS Code was not found. Once you have it, run "Extensions: Install from VSIX..." and open the sample');
  console.log(`\n  VSIX    ${vsix}\n  Sample  ${sample}`);
}

async function openInBrowser(vsix, sample) {
  announce('VS Code was not found, so it will be served to your browser');
  const profile = join(cacheFolder, 'profile');
  installExtension(profile, vsix);
  const { url, password, exited, stop } = await serve(profile, { args: ['--ignore-last-opened', sample] });
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.once(signal, stop);
  console.log(
    `\n  Open      ${url}\n  Password  ${password}\n\n  Only this machine can reach it. Press Ctrl+C to stop.`,
  );
  await exited;
}
