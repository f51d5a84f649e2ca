import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import * as vscode from 'vscode';

/**
 * Loads the bundle of media/panel into a webview. The page holds no data: all is posted to it, and so stays text.
 * It fetches nothing, because in a browser the requests of a webview that opens just after another can hang for good.
 */
export function loadPage(webview: vscode.Webview, extension: vscode.Uri, page: 'panel' | 'step'): void {
  const read = (name: string, encoding: BufferEncoding = 'utf8'): string =>
    readFileSync(vscode.Uri.joinPath(extension, 'dist', name).fsPath, encoding);
  const font = `url("data:font/ttf;base64,${read('codicon.ttf', 'base64')}")`;
  const icons = read('codicon.css').replace(/url\("\.\/codicon\.ttf[^)]*\)/, font);
  const nonce = randomBytes(16).toString('hex');
  const policy = `default-src 'none'; style-src 'nonce-${nonce}'; font-src data:; script-src 'nonce-${nonce}'; base-uri 'none'; form-action 'none'`;
  webview.options = { enableScripts: true, localResourceRoots: [] };
  webview.html = `<!doctype html>
<html>
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${policy}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>ServiceFlow</title>
    <style nonce="${nonce}">${icons}${read('panel.css')}</style>
  </head>
  <body data-page="${page}"><script nonce="${nonce}">${read('panel.js')}</script></body>
</html>`;
}
