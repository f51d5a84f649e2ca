// Lays out dist/parsers: the native binding and grammar for each platform, and their WebAssembly fallback.
import { build } from 'esbuild';
import { cpSync } from 'node:fs';

const FILES = {
  prebuilds: 'tree-sitter/prebuilds',
  java: 'tree-sitter-java/prebuilds',
  'java.wasm': 'tree-sitter-java/tree-sitter-java.wasm',
  'kotlin.wasm': '@tree-sitter-grammars/tree-sitter-kotlin/tree-sitter-kotlin.wasm',
  'web-tree-sitter.cjs': 'web-tree-sitter/web-tree-sitter.cjs',
  'web-tree-sitter.wasm': 'web-tree-sitter/web-tree-sitter.wasm',
};

/** Returns the files that it took from packages. */
export async function copyParsers() {
  for (const [to, from] of Object.entries(FILES)) {
    cpSync(`node_modules/${from}`, `dist/parsers/${to}`, { recursive: true });
  }
  const { metafile } = await build({
    metafile: true,
    entryPoints: ['node_modules/tree-sitter/index.js'],
    outfile: 'dist/parsers/tree-sitter.cjs',
    bundle: true,
    platform: 'node',
    // The binding finds its own binary at run time; the bundler must not chase the one it names for Bun.
    external: ['*.node'],
    logLevel: 'error',
  });
  return [...Object.keys(metafile.inputs), ...Object.values(FILES).map((file) => `node_modules/${file}`)];
}
