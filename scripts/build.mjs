// Bundles everything that runs into dist/, so that neither the VSIX nor the npm package has dependencies.
import { build } from 'esbuild';
import { copyParsers } from './parsers.mjs';

const common = { bundle: true, sourcemap: 'linked', logLevel: 'warning', outdir: 'dist' };
const node = { ...common, platform: 'node', target: 'node20', mainFields: ['module', 'main'] };

await Promise.all([
  build({ ...node, entryPoints: { cli: 'server/src/cli/main.ts' }, banner: { js: '#!/usr/bin/env node' } }),
  copyParsers(),
]);
