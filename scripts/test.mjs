// `npm test`: installs, builds, and runs every check. Arguments go to vitest, and then only vitest runs.
// `npm run check` passes `--quick`, for lint, types and the unit tests.
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { installAndBuild } from './setup/project.mjs';
import { announce, run } from './setup/shell.mjs';

const CHECKS = ['lint', 'types'];
const given = process.argv.slice(2);
const isQuick = given.includes('--quick');
const filters = isQuick ? ['--project=unit'] : given;
const checks = isQuick || given.length === 0 ? CHECKS : [];

installAndBuild();
const broken = checks.filter((check) => !succeeds(check, 'npm', ['run', '--silent', check]));
const { passed, failed, skipped } = runVitest();

if (broken.length) console.log(`\nFAILED: ${broken.join(', ')}`);
if (skipped) console.log(`\nWARNING: ${skipped} tests were SKIPPED. Look for SKIPPED above to see why.`);
console.log(`\n${passed} passed, ${failed + broken.length} failed, ${skipped} skipped`);
process.exitCode = failed || broken.length || (skipped && process.env.CI) ? 1 : 0;

function runVitest() {
  const folder = mkdtempSync(join(tmpdir(), 'serviceflow-report-'));
  const file = join(folder, 'report.json');
  const reporters = ['--reporter=default', '--reporter=json', `--outputFile.json=${file}`];
  const clean = succeeds('tests', process.execPath, [
    'node_modules/vitest/vitest.mjs',
    'run',
    ...reporters,
    ...filters,
  ]);
  const report = existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : {};
  rmSync(folder, { recursive: true });
  const { numTotalTests: total = 0, numPassedTests: passed = 0, numFailedTests: failed = 0 } = report;
  // A file that cannot load fails the run without failing any test.
  return { passed, failed: failed || (clean ? 0 : 1), skipped: total - passed - failed };
}

function succeeds(name, program, args) {
  announce(`Running ${name}`);
  try {
    run(program, args, { stdio: 'inherit' });
    return true;
  } catch {
    return false;
  }
}
