// node scripts/bench/logs.mjs [MEGABYTES...]
// Runs `serviceflow log` on made-up logs of growing size. Time should grow with the size, and memory should not.
import { Zip, ZipDeflate } from 'fflate';
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync, writeFileSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { CLI, measure } from './measure.mjs';

const SIZES = [50, 150, 500];
const APPS = 300;
/** With this many, about one line in 50 is about a service or is part of a trace, as on a phone that has just booted. */
const NOISE_LINES = 1000;
const TURNS_A_CRASH = 10;

export async function benchLogs(sizes = SIZES) {
  const scratch = mkdtempSync(join(tmpdir(), 'serviceflow-bench-'));
  const inputs = [...sizes.map((size) => [size, 'text']), [sizes.at(-1), 'zip']];
  try {
    const rows = {};
    for (const [megabytes, form] of inputs) {
      const file = join(scratch, 'log');
      writeLog(file, megabytes, form);
      const { seconds, peak } = await costOf(file, scratch);
      rows[`log, ${megabytes} MB as ${form}`] = {
        'CPU seconds': Number(seconds.toFixed(1)),
        'per 100 MB': Number(((100 * seconds) / megabytes).toFixed(1)),
        'peak MB': peak,
      };
    }
    console.table(rows);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

/** The command reports its own use as it exits, since time on the clock depends on what else is running. */
async function costOf(file, scratch) {
  const [reporter, usage] = [join(scratch, 'reporter.cjs'), join(scratch, 'usage.json')];
  const save = `require('fs').writeFileSync(${JSON.stringify(usage)}, JSON.stringify(process.resourceUsage()))`;
  writeFileSync(reporter, `process.on('exit', () => ${save});`);
  await measure(process.execPath, ['--require', reporter, CLI, 'log', file, '--json']);
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(readFileSync(usage, 'utf8'));
  return { seconds: (userCPUTime + systemCPUTime) / 1e6, peak: Math.round(maxRSS / 1024) };
}

function writeLog(path, megabytes, form) {
  const file = openSync(path, 'w');
  const zip = form === 'zip' ? new Zip((_, bytes) => writeSync(file, bytes)) : undefined;
  const member = new ZipDeflate('bugreport.txt', { level: 1 });
  zip?.add(member);
  for (let [turn, left] = [0, megabytes * 2 ** 20]; left > 0; turn++) {
    const bytes = Buffer.from(turnOfLog(turn));
    left -= bytes.length;
    if (zip) member.push(bytes, left <= 0);
    else writeSync(file, bytes);
  }
  zip?.end();
  closeSync(file);
}

/** A service starts, is refused a call, dies and is restarted, amid other talk. */
function turnOfLog(turn) {
  const time = new Date(turn * 20_000).toISOString().slice(5, 23).replace('T', ' ');
  const [app, pid] = [`com.example.app${turn % APPS}`, 2000 + (turn % 30_000)];
  const by = (speaker, tag, messages) =>
    messages.map((message) => `${time}  ${speaker}  ${speaker} W ${tag}: ${message}\n`);
  const frames = Array.from({ length: 12 }, (_, depth) => `\tat ${app}.Worker.step${depth}(Worker.java:${depth + 1})`);
  const crashes = turn % TURNS_A_CRASH === 0;
  const thrown = crashes
    ? ['FATAL EXCEPTION: main', `java.lang.RuntimeException: Unable to create service ${app}.Sync: java.lang.Error`]
    : ['java.io.IOException: the network is away'];
  const noise = Array.from(
    { length: NOISE_LINES },
    (_, index) => `setBrightness(display=0, level=${index}) was asked for by DisplayPowerController, state=ON`,
  );
  return [
    ...by(1000, 'ActivityManager', [
      `Start proc ${pid}:${app}/u0a1 for service {${app}/${app}.Sync}`,
      `Background start not allowed: service Intent { cmp=${app}/.Push } to ${app}/.Push from pid=${pid} uid=10001 pkg=${app}`,
    ]),
    ...by(900, 'LightsService', noise),
    ...by(pid, crashes ? 'AndroidRuntime' : 'System.err', [...thrown, ...frames]),
    ...by(1000, 'ActivityManager', [
      `Killing ${pid}:${app}/u0a1 (adj 900): empty #17`,
      `Process ${app} (pid ${pid}) has died: svc SVC`,
      `Scheduling restart of crashed service ${app}/.Sync in 1000ms`,
    ]),
  ].join('');
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const sizes = process.argv.slice(2).map(Number);
  await benchLogs(sizes.length > 0 ? sizes : undefined);
}
