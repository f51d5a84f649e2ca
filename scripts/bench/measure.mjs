import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

export const CLI = fileURLToPath(new URL('../../dist/cli.js', import.meta.url));

/** Runs a command to its end. Gives undefined when it is not installed. */
export function measure(command, args, env = process.env, { mayFail = false } = {}) {
  return new Promise((resolve, reject) => {
    const began = performance.now();
    const child = spawn(command, args, { env, stdio: 'ignore' });
    let megabytes = 0;
    const watch = setInterval(() => (megabytes = peakMegabytes(child.pid) || megabytes), 20);
    child.on('error', () => resolve(undefined));
    child.on('close', (code) => {
      clearInterval(watch);
      if (code === 0 || mayFail) resolve({ seconds: (performance.now() - began) / 1000, megabytes });
      else reject(new Error(`${command} ${args.join(' ')} exited with ${code}.`));
    });
  });
}

/** The highest resident size so far. Only Linux tells; elsewhere it is 0. */
export function peakMegabytes(pid) {
  try {
    return Math.round(Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1]) / 1024);
  } catch {
    return 0;
  }
}

export function percentile(numbers, share) {
  return numbers.toSorted((a, b) => a - b)[Math.floor(numbers.length * share)];
}

export const median = (numbers) => percentile(numbers, 0.5);
