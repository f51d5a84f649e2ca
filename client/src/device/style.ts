import { Html } from './html';

export const STYLE = new Html(`
body { max-width: 60em; padding: 0 20px 32px; line-height: 1.5; overflow-wrap: anywhere; }
h1 { margin: 16px 0 4px; font-size: 1.45em; font-weight: 600; line-height: 1.3; }
h2 { margin: 20px 0 6px; font-size: 1.1em; font-weight: 600; }
h3 { margin: 12px 0 2px; font-size: 1em; font-weight: 600; }
p, ul { margin: 6px 0; }
ul { padding-left: 18px; }
ul.plain { margin: 0; padding: 0; list-style: none; }
ul.plain li { margin: 3px 0; }
a { text-decoration: none; }
a:hover { text-decoration: underline; }
summary { margin: 10px 0 4px; cursor: pointer; }
.quiet { color: var(--vscode-descriptionForeground); }
.badge { margin-right: 4px; padding: 0 7px; border: 1px solid; border-radius: 9px; font-size: 0.9em; white-space: nowrap; }
.crash, .anr, .exception { color: var(--vscode-errorForeground); }
.warning { color: var(--vscode-editorWarning-foreground); }
.buttons { display: flex; flex-wrap: wrap; gap: 6px; margin: 10px 0; }
a.button {
  padding: 3px 10px; border: 1px solid var(--vscode-button-border, transparent); border-radius: 2px;
  color: var(--vscode-button-foreground); background: var(--vscode-button-background);
}
a.button:hover { background: var(--vscode-button-hoverBackground); text-decoration: none; }
.excerpt {
  display: grid; grid-template-columns: max-content 1fr; gap: 0 12px; padding: 8px 10px;
  background: var(--vscode-textCodeBlock-background); font: 0.92em/1.45 var(--vscode-editor-font-family);
}
.excerpt a { text-align: right; }
.excerpt span { white-space: pre-wrap; tab-size: 2; }
.simulated { margin-top: 20px; padding: 2px 12px; border: 1px dashed var(--vscode-descriptionForeground); }
.simulated h2 { margin-top: 8px; }
`);
