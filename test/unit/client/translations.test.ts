import { readdirSync, readFileSync } from 'node:fs';
import ts from 'typescript';
import { describe, expect, test } from 'vitest';

const read = (file: string) => readFileSync(file, 'utf8');
const table = (file: string): Record<string, string> => JSON.parse(read(file));
const filesIn = (folder: string, ending: string) =>
  (readdirSync(folder, { recursive: true }) as string[])
    .filter((name) => name.endsWith(ending))
    .map((name) => `${folder}/${name}`);

/** Names that Chinese readers know in English. */
const UNTRANSLATED = ['Android SDK', 'SVG', 'Mermaid', 'PlantUML', 'Markdown', 'CodeTour'];

function expectTranslated(english: string, chinese: string | undefined) {
  const slots = (text = '') => text.match(/\{\d\}|\(command:[^)]+\)/g)?.sort() ?? [];
  if (!UNTRANSLATED.includes(english)) expect.soft(chinese ?? '', english).toMatch(/\p{Script=Han}/u);
  expect.soft(slots(chinese), english).toEqual(slots(english));
}

describe('the manifest', () => {
  const [english, chinese] = [table('package.nls.json'), table('package.nls.zh-cn.json')];

  test('has exactly the texts it uses, in both languages', () => {
    const used = new Set([...read('package.json').matchAll(/"%([\w.]+)%"/g)].map(([, key]) => key));
    expect(new Set(Object.keys(english))).toEqual(used);
    expect(new Set(Object.keys(chinese))).toEqual(used);
    for (const key of used) expectTranslated(english[key], chinese[key]);
  });

  test('contributes no text that bypasses translation', () => {
    const shown = /"(?:title|name|label|contents|altText|\w*[dD]escription)":"([^%].*?)"/g;
    const contributes = JSON.stringify(JSON.parse(read('package.json')).contributes);
    expect(new Set([...contributes.matchAll(shown)].map(([, text]) => text))).toEqual(new Set(['ServiceFlow']));
  });
});

describe('the client', () => {
  const chinese = Object.assign({}, ...filesIn('media/l10n', '.zh-cn.json').map(table));
  const used = new Set(filesIn('client/src', '.ts').flatMap(translatedTexts));

  test('has Chinese for every text', () => {
    expect(used).toContain('Choose a flow to trace');
    for (const text of used) expectTranslated(text, chinese[text]);
  });

  test('keeps no translation that nothing uses', () => {
    expect(Object.keys(chinese).filter((text) => !used.has(text))).toEqual([]);
  });
});

/** The first argument of each `l10n.t` call. Anything but a literal comes out as source, and so has no translation. */
function translatedTexts(file: string) {
  const source = ts.createSourceFile(file, read(file), ts.ScriptTarget.Latest);
  const texts: string[] = [];
  const visit = (node: ts.Node) => {
    if (ts.isCallExpression(node) && node.expression.getText(source).endsWith('l10n.t')) {
      const [text] = node.arguments;
      texts.push(ts.isStringLiteralLike(text) ? text.text : text.getText(source));
    }
    ts.forEachChild(node, visit);
  };
  visit(source);
  return texts;
}
