import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root, run } from '../../scripts/setup/shell.mjs';

/** VS Code changes language only when it has a language pack, and the real ones are on the Marketplace. */
export function emptyLanguagePack(folder: string, languageId: string) {
  const localization = { languageId, languageName: languageId, translations: [{ id: 'vscode', path: './main.json' }] };
  const manifest = {
    name: 'empty-language-pack',
    publisher: 'serviceflow',
    version: '0.0.0',
    engines: { vscode: '^1.91.0' },
    contributes: { localizations: [localization] },
  };
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), JSON.stringify(manifest));
  writeFileSync(join(folder, 'main.json'), '{ "contents": {} }');
  const flags = ['--no-dependencies', '--allow-missing-repository', '--skip-license', '--out', 'pack.vsix'];
  run(process.execPath, [join(root, 'node_modules/@vscode/vsce/vsce'), 'package', ...flags], { cwd: folder });
  return join(folder, 'pack.vsix');
}
