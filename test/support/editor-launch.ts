import { cpSync, mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { chromium } from 'playwright-core';
import { installExtension, serve } from '../../scripts/setup/code-server.mjs';
import { findOnPath, root } from '../../scripts/setup/shell.mjs';
import { Driver } from './editor-driver';
import { Editor, THEMES } from './editor-window';

export interface EditorOptions {
  /** The folder to open. With none, the window is empty. */
  folder?: string;
  /** User settings, such as `serviceflow.sources`. */
  settings?: Record<string, unknown>;
  /** Added to the environment of the extension, such as `SERVICEFLOW_PARSER`. */
  env?: Record<string, string>;
  /** Folders of other extensions to install. */
  extensions?: string[];
  /** The display language. Its language pack is an empty one, so only extensions are translated. */
  locale?: string;
  /** Opens the folder in Restricted Mode. */
  restricted?: boolean;
  /** A window with room for a whole flow, since a list has only the rows that are on screen. */
  tall?: boolean;
}

/** One lends the extension API to the test; the other has the server forked as desktop VS Code would. */
const TEST_EXTENSIONS = ['editor-driver', 'as-electron'].map((name) => join(root, 'test/support', name));

const TEST_SETTINGS = {
  'editor.minimap.enabled': false,
  'git.enabled': false,
  'security.workspace.trust.startupPrompt': 'never',
  'window.autoDetectColorScheme': false,
  'window.autoDetectHighContrast': false,
  'workbench.colorTheme': THEMES.dark[0],
};

export function findBrowser(): string {
  const browser = process.env.SERVICEFLOW_BROWSER ?? findOnPath('chromium', 'chromium-browser', 'google-chrome');
  if (!browser) throw new Error('There is no chromium on PATH. Install it, or name one in SERVICEFLOW_BROWSER.');
  return browser;
}

/** Starts the real VS Code with an empty profile and home folder, and installs the VSIX in it. */
export async function launchEditor(vsix: string, options: EditorOptions = {}) {
  const { folder, settings, env, restricted, locale, extensions = [] } = options;
  const profile = realpathSync(mkdtempSync(join(tmpdir(), 'sf-editor-')));
  const cleanups: (() => unknown)[] = [() => rmSync(profile, { recursive: true, force: true, maxRetries: 10 })];
  const close = async () => {
    while (cleanups.length) await cleanups.pop()!();
  };
  try {
    for (const extension of [...TEST_EXTENSIONS, ...extensions]) {
      cpSync(extension, join(profile, 'extensions', basename(extension)), { recursive: true });
    }
    installExtension(profile, vsix);
    if (locale) addEmptyLanguagePack(join(profile, 'data'), locale);
    const socket = join(profile, 'driver.sock');
    const driver = new Driver(socket);
    cleanups.push(() => driver.close());

    const home = join(profile, 'home');
    mkdirSync(home);
    const noSdk = { HOME: home, XDG_CACHE_HOME: home, ANDROID_HOME: undefined, ANDROID_SDK_ROOT: undefined };
    const { url, password, stop } = await serve(profile, {
      args: [...(restricted ? [] : ['--disable-workspace-trust']), ...(locale ? [`--locale=${locale}`] : [])],
      env: { ...noSdk, ...env, SERVICEFLOW_TEST_SOCKET: socket },
      settings: { ...TEST_SETTINGS, ...settings },
    });
    cleanups.push(stop);

    const browser = await chromium.launch({ executablePath: findBrowser(), args: ['--disable-quic'] });
    cleanups.push(() => browser.close());
    const page = await browser.newPage({ baseURL: url, viewport: { width: 1400, height: options.tall ? 2000 : 900 } });
    page.setDefaultTimeout(60_000);
    await page.request.post('/login', { form: { password } });

    const editor = new Editor(page, driver, close);
    await editor.openFolder(folder).catch(async (cause) => {
      throw new Error(`The editor did not start. It shows: ${await page.locator('body').innerText()}`, { cause });
    });
    return editor;
  } catch (error) {
    await close();
    throw error;
  }
}

/** VS Code changes language only when it has a language pack, and the real ones are on the Marketplace. */
function addEmptyLanguagePack(userData: string, locale: string) {
  const extensions = [{ extensionIdentifier: { id: 'serviceflow.empty-language-pack' }, version: '0.0.0' }];
  const vscode = join(userData, 'no-translations.json');
  writeFileSync(vscode, JSON.stringify({ contents: {} }));
  writeFileSync(
    join(userData, 'languagepacks.json'),
    JSON.stringify({ [locale]: { hash: 'empty', extensions, translations: { vscode } } }),
  );
}
