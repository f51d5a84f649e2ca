import { spawnSync } from 'node:child_process';
import { basename } from 'node:path';
import type { Page } from 'playwright-core';
import type * as VsCode from 'vscode';
import type { Driver } from './editor-driver';

export const THEMES = {
  light: ['Default Light Modern', 'vs'],
  dark: ['Default Dark Modern', 'vs-dark'],
  'high-contrast': ['Default High Contrast', 'hc-black'],
};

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
    return this.page.frameLocator('iframe.webview.ready:visible:not([src*="purpose=webviewView"])').frameLocator('#active-frame');
  }

  /** The rows of the side bar's trees that hold this text. */
  rows(text?: string | RegExp) {
    return this.page.locator('.part.sidebar .monaco-list-row', { hasText: text });
  }

  /** A flow opens in stages, and the selection is the last: its rows are there before they are ready for use. */
  async waitForSelectedRow(text: string | RegExp) {
    await this.rows(text).and(this.page.locator('.selected')).waitFor();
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

  /** The environment that the language server was started with. */
  async serverEnvironment() {
    const pid = await this.serverPid();
    return pid ? spawnSync('ps', ['eww', '-p', String(pid)], { encoding: 'utf8' }).stdout : '';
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
