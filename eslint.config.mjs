import js from '@eslint/js';
import globals from 'globals';
import ts from 'typescript-eslint';

/** What each folder of server/src may import. Imports run one way, from the shells toward the files. */
const MAY_IMPORT = {
  protocol: ['lifecycle'],
  sources: ['protocol'],
  syntax: [],
  resolve: ['sources', 'syntax'],
  bridges: ['protocol', 'sources', 'syntax', 'resolve'],
  flows: ['protocol', 'sources', 'syntax', 'resolve', 'bridges'],
  navigate: ['protocol', 'sources', 'syntax', 'resolve', 'bridges'],
  lifecycle: [],
  scenarios: ['protocol', 'sources', 'lifecycle', 'explain'],
  diagram: ['protocol'],
  export: ['protocol', 'diagram'],
  explain: ['protocol', 'lifecycle'],
  app: ['protocol', 'sources', 'syntax', 'resolve', 'flows', 'lifecycle', 'scenarios', 'explain'],
};
const SHELLS = ['cli', 'lsp'];
const LAYERS = [...Object.keys(MAY_IMPORT), 'facade', ...SHELLS];

const forbid = (files, regex, message) => ({
  files,
  rules: { 'no-restricted-imports': ['error', { patterns: [{ regex, message }] }] },
});

const layering = Object.entries(MAY_IMPORT).map(([layer, allowed]) => {
  const others = LAYERS.filter((other) => other !== layer && !allowed.includes(other));
  const regex = `^(\\.\\./)+(${others.join('|')})/|^vscode($|-languageclient)`;
  return forbid([`server/src/${layer}/**`], regex, `${layer} may import: ${allowed.join(', ') || 'no other layer'}.`);
});

export default ts.config(
  { ignores: ['dist', 'node_modules'] },
  js.configs.recommended,
  ts.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: 'error' } },
  {
    files: ['client/**/*.ts', 'server/**/*.ts', 'media/**/*.ts'],
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  ...layering,
  forbid(['server/src/facade/**'], `^(\\.\\./)+(${SHELLS.join('|')})/`, 'The facade knows no shell.'),
  forbid(['client/**'], 'server/src/(syntax|resolve|bridges|flows|navigate|app|facade|cli|lsp)/', 'Ask the server.'),
);
