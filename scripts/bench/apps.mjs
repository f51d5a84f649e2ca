// node scripts/bench/apps.mjs TREE [APP...] [--runs N] [--processor]
// Times `check` on each app beside ctags on a source tree, its growth with modules and with paths, and the longest
// that a request waits while an edit is checked. `--processor` counts processor time, for a Linux machine that is busy.
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { waitsAfterEdits } from './app-edits.mjs';
import { withModules, withPaths } from './app-projects.mjs';
import { CLI, measure, median } from './measure.mjs';

const SIZES = [100, 300, 900];

const { positionals, values } = parseArgs({
  allowPositionals: true,
  options: { runs: { type: 'string', default: '3' }, processor: { type: 'boolean' } },
});
if (positionals.length === 0) {
  console.error('Usage: node scripts/bench/apps.mjs TREE [APP...] [--runs N] [--processor]');
  process.exit(2);
}
const [tree, ...apps] = positionals.map((path) => resolve(process.env.INIT_CWD ?? '.', path));
const scratch = mkdtempSync(join(tmpdir(), 'serviceflow-bench-'));
const env = { ...process.env, SERVICEFLOW_CACHE: join(scratch, 'cache') };

try {
  console.log(`${cpus().length} × ${cpus()[0].model}; Node ${process.version}`);
  await benchApps();
  await benchGrowth('modules', withModules);
  await benchGrowth('paths', withPaths);
  await benchWaits();
} finally {
  rmSync(scratch, { recursive: true, force: true });
}

async function benchApps() {
  const ctags = await secondsOf('ctags', ['-R', '--languages=Java', '-f', join(scratch, 'tags'), tree]);
  row('\ncheck (median)', 'time', '× ctags');
  row(`ctags on ${basename(tree)}`, Number.isNaN(ctags) ? 'not installed' : `${ctags.toFixed(2)} s`);
  for (const app of apps) {
    const seconds = await secondsToCheck(app);
    row(basename(app), `${seconds.toFixed(2)} s`, (seconds / ctags).toFixed(2));
  }
}

/** Cost is in line with size if what each one adds does not rise. A project of size 1 gives the cost of starting. */
async function benchGrowth(what, generate) {
  const start = await secondsToCheck(generate(1, join(scratch, `${what}-1`)));
  row(`\n${what}`, 'time', 'each adds');
  for (const size of SIZES) {
    const seconds = await secondsToCheck(generate(size, join(scratch, `${what}-${size}`)));
    row(String(size), `${seconds.toFixed(2)} s`, `${(((seconds - start) / size) * 1000).toFixed(1)} ms`);
  }
}

async function benchWaits() {
  row('\nlongest wait after an edit', 'clock', 'processor');
  for (const app of [...apps, join(scratch, 'modules-300'), join(scratch, 'paths-300')]) {
    const waits = await waitsAfterEdits(app, env);
    const longest = (kind) => `${Math.max(...waits.map((each) => each[kind])).toFixed(0)} ms`;
    row(basename(app), longest('clock'), longest('processor'));
  }
}

function secondsToCheck(app) {
  return secondsOf(process.execPath, [CLI, 'check', app, '--json']);
}

/** `check` exits with 1 when it finds an error, which is no failure here. */
async function secondsOf(command, args) {
  const samples = [];
  for (let run = 0; run < Number(values.runs); run++) {
    const before = values.processor ? childrenSeconds() : 0;
    const seconds = (await measure(command, args, env, { mayFail: true }))?.seconds ?? NaN;
    samples.push(values.processor && seconds ? childrenSeconds() - before : seconds);
  }
  return median(samples);
}

/** The user and system time of the child processes that have ended, which Linux counts in hundredths. */
function childrenSeconds() {
  const fields = readFileSync('/proc/self/stat', 'utf8').replace(/^.*\) /, '').split(' ');
  return (Number(fields[13]) + Number(fields[14])) / 100;
}

function row(name, ...cells) {
  const width = name.startsWith('\n') ? 37 : 36;
  console.log(name.padEnd(width) + cells.map((cell) => cell.padStart(14)).join(''));
}
