import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { chromium, type Page } from 'playwright-core';
import type * as VsCode from 'vscode';
import { installExtension, serve } from '../../scripts/setup/code-server.mjs';
import { findOnPath, root } from '../../scripts/setup/shell.mjs';
import { Driver } from './editor-driver';

export interface EditorOptions {
  /** The folder to open. With none, the window is empty. */
  folder?: string;
  /** User settings, such as `serviceflow.sources`. */
  settings?: Record<string, unknown>;
  /** Added to the environment of the extension, such as `SERVICEFLOW_PARSER`. */
  env?: Record<string, string>;
  /** Folders of other extensions to install. */
  extensions?: string[];
  /** Opens the folder in Restricted Mode. */
  restricted?: boolean;
}

const THEMES = {
  light: ['Default Light Modern', 'vs'],
  dark: ['Default Dark Modern', 'vs-dark'],
  'high-contrast': ['Default High Contrast', 'hc-black'],
};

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
  const { folder, settings, env, restricted, extensions = [] } = options;
  const profile = realpathSync(mkdtempSync(join(tmpdir(), 'sf-editor-')));
  const cleanups: (() => unknown)[] = [() => rmSync(profile, { recursive: true, force: true, maxRetries: 10 })];
  const close = async () => {
    while (cleanups.length) await cleanups.pop()!();
  };
  try {
    for (const extension of [join(root, 'test/support/editor-driver'), ...extensions]) {
      cpSync(extension, join(profile, 'extensions', basename(extension)), { recursive: true });
    }
    installExtension(profile, vsix);
    const socket = join(profile, 'driver.sock');
    const driver = new Driver(socket);
    cleanups.push(() => driver.close());

    const home = join(profile, 'home');
    mkdirSync(home);
    const noSdk = { HOME: home, XDG_CACHE_HOME: home, ANDROID_HOME: undefined, ANDROID_SDK_ROOT: undefined };
    const { url, password, stop } = await serve(profile, {
      args: restricted ? [] : ['--disable-workspace-trust'],
      env: { ...noSdk, ...env, SERVICEFLOW_TEST_SOCKET: socket },
      settings: { ...TEST_SETTINGS, ...settings },
    });
    cleanups.push(stop);

    const browser = await chromium.launch({ executablePath: findBrowser(), args: ['--disable-quic'] });
    cleanups.push(() => browser.close());
    const page = await browser.newPage({ baseURL: url, viewport: { width: 1400, height: 900 } });
    page.setDefaultTimeout(60_000);
    await page.request.post('/login', { form: { password } });

    const editor = new Editor(page, driver, close);
    await editor.openFolder(folder);
    return editor;
  } catch (error) {
    await close();
    throw error;
  }
}

/** One VS Code window: `page` for what a user clicks and sees, `evaluate` for the extension API. */
export class Editor {
  constructor(
    readonly page: Page,
    private readonly driver: Driver,
    readonly close: () => Promise<void>,
  ) {}

  /** Runs a function in the extension host. It sees only its arguments, and its result travels as JSON. */
  evaluate<Args extends unknown[], Result>(run: (vscode: typeof VsCode, ...args: Args) => Result, ...args: Args) {
    return this.driver.call(run.toString(), args) as Promise<Awaited<Result>>;
  }

  /** Runs a command to its end. For one that waits for the user, use `palette`. */
  command(id: string, ...args: unknown[]) {
    return this.evaluate((vscode, id, args) => vscode.commands.executeCommand(id, ...args), id, args);
  }

  /** Picks a command by its title in the Command Palette. */
  async palette(title: string) {
    await this.command('workbench.action.quickOpen', `>${title}`);
    await this.pick(title);
  }

  /** Clicks the entry of the open quick pick that holds this text. */
  async pick(text: string | RegExp) {
    await this.page.locator('.quick-input-list .monaco-list-row:visible', { hasText: text }).first().click();
  }

  async openFolder(folder?: string) {
    await this.driver.afterNewWindow(() =>
      this.page.goto(`/?${new URLSearchParams(folder ? { folder } : { ew: 'true' })}`),
    );
  }

  /** Reloads the window, or does something else that replaces it. */
  async reload(how: () => Promise<unknown> = () => this.page.reload()) {
    await this.driver.afterNewWindow(how);
  }

  /** Opens a file, with the cursor on the first occurrence of `at`. */
  async openFile(file: string, at = '') {
    await this.evaluate(
      async (vscode, file, at) => {
        const document = await vscode.workspace.openTextDocument(file);
        const offset = document.getText().indexOf(at);
        if (offset < 0) throw new Error(`"${at}" is not in ${file}`);
        const cursor = document.positionAt(offset);
        await vscode.window.showTextDocument(document, { selection: new vscode.Range(cursor, cursor) });
      },
      file,
      at,
    );
  }

  /** Where the cursor is in the code on show, even when a panel has the focus. Lines count from 1. */
  async location() {
    const place = await this.evaluate(({ window }) => {
      const shown = [window.activeTextEditor, ...window.visibleTextEditors];
      const editor = shown.find((editor) => editor?.document.uri.scheme === 'file');
      if (!editor) return { path: '', line: 0, text: '' };
      const { lineNumber, text } = editor.document.lineAt(editor.selection.active);
      return { path: editor.document.fileName, line: lineNumber + 1, text: text.trim() };
    });
    return { ...place, file: basename(place.path) };
  }

  /** Shows the hover at the cursor. */
  async hover() {
    await this.command('editor.action.showHover');
    return this.page.locator('.monaco-editor .monaco-hover:visible');
  }

  /** The content of the webview on show. */
  webview() {
    return this.page.frameLocator('iframe.webview.ready:visible').frameLocator('#active-frame');
  }

  /** The rows of the side bar's trees that hold this text. */
  rows(text?: string | RegExp) {
    return this.page.locator('.part.sidebar .monaco-list-row', { hasText: text });
  }

  statusItem(text: string | RegExp) {
    return this.page.locator('.statusbar-item', { hasText: text });
  }

  /** The process id of this window's language server, if one is running. */
  async serverPid() {
    const host = await this.evaluate(() => process.pid);
    const { stdout } = spawnSync('pgrep', ['-P', String(host), '-f', 'cli.js lsp'], { encoding: 'utf8' });
    return parseInt(stdout) || undefined;
  }

  notification(text: string | RegExp) {
    return this.page.locator('.notification-toast', { hasText: text });
  }

  async configure(setting: string, value: unknown) {
    await this.evaluate(
      (vscode, key, value) => vscode.workspace.getConfiguration().update(key, value, true),
      setting,
      value,
    );
  }

  async setTheme(theme: keyof typeof THEMES) {
    const [name, className] = THEMES[theme];
    await this.configure('workbench.colorTheme', name);
    await this.page.locator(`.monaco-workbench.${className}`).waitFor();
  }

  async setSize(width: number, height: number) {
    await this.page.setViewportSize({ width, height });
  }

  async screenshot(path: string) {
    await this.page.screenshot({ path });
  }
}
