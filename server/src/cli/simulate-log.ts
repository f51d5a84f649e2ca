import type { Run, RunEvent, Scenario } from '../facade/simulation';
import {
  captionFor,
  checkedAgainst,
  describeImportance,
  duration,
  newerLevelNote,
  sentenceFor,
  textsOf,
} from '../facade/simulation';
import { colors, language, printable } from './terminal';

const LABEL_WIDTH = 34;

/** Decisions that end a service or a process with no callback to show for it. */
const DECISIVE = ['stoppedInIdleUid', 'stoppedWithTask', 'killedWithTask', 'packageKilled', 'crashedTooOften'];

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
  lines.push(colors.dim(checkedAgainst(scenario, language).text));
  const actions = run.events.filter(({ kind }) => kind === 'action');
  let time = 0;
  let importance = importanceLine(run, 0);
  run.events.forEach((event, index) => {
    const next = run.events[index + 1];
    // What wakes the app comes before the step's call, but belongs under its heading.
    if (event.step !== run.events[index - 1]?.step) {
      lines.push(line(actions[event.step]!, verbose));
      time = event.time;
    }
    if (event.kind !== 'action' && (verbose || isTelling(event, next))) {
      if (event.time > time) lines.push(colors.dim(`     t = ${duration((time = event.time))}`));
      lines.push(line(event, verbose));
    }
    const hasSettled = next?.step !== event.step || next.time > event.time;
    const settled = hasSettled ? importanceLine(run, event.state) : importance;
    if (settled && settled !== importance) lines.push(settled);
    importance = settled;
  });
  return [...lines, ...(answer ? ['', printable(answer)] : []), ''].join('\n');
}

function importanceLine({ states }: Run, state: number): string | undefined {
  const { importance } = states[state]!;
  if (!importance) return undefined;
  const { name, why } = describeImportance(importance, language);
  const text = { en: `process: ${name}`, zh: `进程优先级：${name}` }[language];
  return `     ^ ${colors.magenta(text)}${paddingAfter(text)} ${colors.dim(printable(why))}`;
}

/** Leaves out the hops and the routine decisions, but not one that a timer made or that refuses a call. */
function isTelling({ kind, reason }: RunEvent, next: RunEvent | undefined): boolean {
  if (kind !== 'decision') return kind !== 'hop';
  const isTimed = Object.keys(reason.details ?? {}).some((key) => key.endsWith('Ms'));
  return (
    isTimed ||
    DECISIVE.includes(reason.id) ||
    next?.kind === 'fault' ||
    ['threw', 'pendingIntentLost'].includes(next?.reason.id ?? '')
  );
}

function line({ kind, step, label, reason, from, lane }: RunEvent, verbose: boolean): string {
  const { mark, paint } = STYLES[kind];
  const text = printable(label ?? captionFor(reason, language));
  if (kind === 'action') return `\n${String(step + 1).padStart(3)}  ${paint(text)}`;
  if (kind === 'return' && !verbose) return `     ${mark} ${text}`;
  const where = verbose ? `[${from ? `${from} → ` : ''}${lane}] ` : '';
  return `     ${mark} ${paint(text)}${paddingAfter(text)} ${colors.dim(where + printable(sentenceFor(reason, language)))}`;
}

/** A Chinese character takes two columns. */
function paddingAfter(text: string): string {
  const width = text.length + (text.match(/[\u2e80-\uffff]/g)?.length ?? 0);
  return ' '.repeat(Math.max(0, LABEL_WIDTH - width));
}
