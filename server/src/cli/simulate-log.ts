import type { Run, RunEvent, Scenario } from '../facade/simulation';
import { captionFor, duration, newerLevelNote, sentenceFor, textsOf } from '../facade/simulation';
import { colors, language, printable } from './terminal';

const LABEL_WIDTH = 34;

const STYLES: Record<RunEvent['kind'], { mark: string; paint: (text: string) => string }> = {
  action: { mark: '', paint: colors.bold },
  call: { mark: '>', paint: String },
  hop: { mark: '~', paint: colors.dim },
  return: { mark: '=', paint: String },
  decision: { mark: '-', paint: colors.cyan },
  skip: { mark: '-', paint: colors.yellow },
  callback: { mark: '*', paint: colors.green },
  fault: { mark: '!', paint: colors.red },
};

/** A run as text: each step, then what the app sees and the decisions that explain it. */
export function runLog(name: string, scenario: Scenario, run: Run, verbose = false): string {
  const { title = name, answer } = textsOf(scenario, language);
  const lines = [`${colors.bold(printable(title))} ${colors.dim(`(API ${run.api}, targetSdk ${run.targetSdk})`)}`];
  const note = newerLevelNote(run);
  if (note) lines.push(colors.yellow(note[language]));
  let time = 0;
  run.events.forEach((event, index) => {
    if (!verbose && !isTelling(event, run.events[index + 1])) return;
    if (event.time > time) lines.push(colors.dim(`     t = ${duration((time = event.time))}`));
    lines.push(line(event, verbose));
  });
  return [...lines, ...(answer ? ['', printable(answer)] : []), ''].join('\n');
}

/** Leaves out the hops and the routine decisions, but not one that a timer made or that refuses a call. */
function isTelling({ kind, reason }: RunEvent, next: RunEvent | undefined): boolean {
  if (kind !== 'decision') return kind !== 'hop';
  const isTimed = Object.keys(reason.details ?? {}).some((key) => key.endsWith('Ms'));
  return isTimed || next?.kind === 'fault' || next?.reason.id === 'threw';
}

function line({ kind, step, label, reason, from, lane }: RunEvent, verbose: boolean): string {
  const { mark, paint } = STYLES[kind];
  const text = printable(label ?? captionFor(reason, language));
  if (kind === 'action') return `\n${String(step + 1).padStart(3)}  ${paint(text)}`;
  if (kind === 'return' && !verbose) return `     ${mark} ${text}`;
  const where = verbose ? `[${from ? `${from} → ` : ''}${lane}] ` : '';
  const padding = ' '.repeat(Math.max(0, LABEL_WIDTH - text.length - (text.match(/[\u2e80-\uffff]/g)?.length ?? 0)));
  return `     ${mark} ${paint(text)}${padding} ${colors.dim(where + printable(sentenceFor(reason, language)))}`;
}
