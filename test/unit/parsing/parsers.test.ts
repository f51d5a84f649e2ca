import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { javaParser } from '../../../server/src/parsing/parser';
import { STAND_IN } from '../../support/project';
import { filesUnder } from '../../support/trees';

const [usual, wasm] = [await javaParser(''), await javaParser('wasm')];

test.skipIf(usual.engine !== 'native')('the native and the WebAssembly parser give the same tree', () => {
  const files = filesUnder(STAND_IN).filter((name) => name.endsWith('.java'));
  const texts = [
    ...files.map((name) => readFileSync(join(STAND_IN, name), 'utf8')),
    'class 服务 { /* 🚀 */ void f() { g("🚀", ; } }',
  ];
  expect(texts.length).toBeGreaterThan(20);
  for (const text of texts) expect(wasm.parse(text)).toEqual(usual.parse(text));
});
