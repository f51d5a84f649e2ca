import { randomBytes } from 'node:crypto';
import * as vscode from 'vscode';

/** Loads the bundle of media/panel into a webview. The page holds no data: all is posted to it, and so stays text. */
export function loadPage(webview: vscode.Webview, extension: vscode.Uri, page: 'panel' | 'step'): void {
  const dist = vscode.Uri.joinPath(extension, 'dist');
  const nonce = randomBytes(16).toString('hex');
  const file = (name: string): string => webview.asWebviewUri(vscode.Uri.joinPath(dist, name)).toString();
  const own = webview.cspSource;
  const policy = `default-src 'none'; style-src ${own}; font-src ${own}; script-src 'nonce-${nonce}'; base-uri 'none'; form-action 'none'`;
  webview.options = { enableScripts: true, localResourceRoots: [dist] };
  webview.html = `<!doctype html>
<html>
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${policy}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>ServiceFlow</title>
    <link rel="stylesheet" href="${file('codicon.css')}">
    <link rel="stylesheet" href="${file('panel.css')}">
  </head>
  <body data-page="${page}"><script nonce="${nonce}" src="${file('panel.js')}"></script></body>
</html>`;
}
