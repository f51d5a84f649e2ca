// `npm run package`: one VSIX for every platform.
import { readFileSync, statSync } from 'node:fs';
import { installAndBuild, packageVsix } from './setup/project.mjs';
import { announce } from './setup/shell.mjs';

installAndBuild();
const { name, version } = JSON.parse(readFileSync('package.json', 'utf8'));
const vsix = packageVsix(`${name}-${version}.vsix`);
announce(`Wrote ${vsix} (${(statSync(vsix).size / 1e6).toFixed(1)} MB)`);
