// Bundles everything that runs into dist/, so that neither the VSIX nor the npm package has dependencies.
import { build } from 'esbuild';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { copyParsers } from './parsers.mjs';

const common = { bundle: true, sourcemap: 'linked', logLevel: 'warning', outdir: 'dist' };
const node = { ...common, platform: 'node', target: 'node20', mainFields: ['module', 'main'] };
const browser = { ...common, platform: 'browser', target: 'es2022', loader: { '.ttf': 'file' } };

await Promise.all([
  build({ ...node, entryPoints: { cli: 'server/src/cli/main.ts' }, banner: { js: '#!/usr/bin/env node' } }),
  build({ ...node, entryPoints: { extension: 'client/src/extension.ts' }, external: ['vscode'] }),
  existsSync('media/panel/main.ts') && build({ ...browser, entryPoints: { panel: 'media/panel/main.ts' } }),
  copyParsers(),
]);
for (const file of ['codicon.css', 'codicon.ttf']) cpSync(`node_modules/@vscode/codicons/dist/${file}`, `dist/${file}`);
mergeTranslations('zh-cn');

/** Each area of the client keeps its own translations, and VS Code wants one bundle a language. */
function mergeTranslations(locale) {
  const parts = readdirSync('media/l10n')
    .filter((name) => name.endsWith(`.${locale}.json`))
    .map((name) => JSON.parse(readFileSync(`media/l10n/${name}`, 'utf8')));
  mkdirSync('dist/l10n', { recursive: true });
  writeFileSync(`dist/l10n/bundle.l10n.${locale}.json`, JSON.stringify(Object.assign({}, ...parts)));
}
