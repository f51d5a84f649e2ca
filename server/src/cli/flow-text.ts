// A flow as text for a terminal. A chain runs straight down; only a side branch is indented.
import { basename } from 'node:path';
import {
  gapsFollowing,
  sentencesOf,
  withoutPackage,
  type Flow,
  type Gap,
  type Place,
  type Step,
} from '../protocol/flows';
import { differenceOf } from '../protocol/paths';
import { colors, language, printable } from './terminal';

const WORDS = {
  en: {
    standIn: 'stand-in framework, not real AOSP source',
    unknown: 'unknown release',
    gap: 'gap     ',
    resumes: 'resumes ',
    also: 'may also reach',
    when: 'when',
    known: 'known:',
    weak: 'weak hop',
    others: 'Other chains (--all prints them):',
    by: 'by',
    without: 'without',
  },
  zh: {
    standIn: '替身框架，并非真实的 AOSP 源码',
    unknown: '未知版本',
    gap: '缺口    ',
    resumes: '继续    ',
    also: '也可能到达',
    when: '条件',
    known: '已知',
    weak: '薄弱环节',
    others: '其他调用链（用 --all 完整显示）：',
    by: '经过',
    without: '不经过',
  },
}[language];

const MAX_ALTERNATIVES_SHOWN = 3;

export function releaseLabel({ standIn, apiLevel }: Pick<Flow, 'standIn' | 'apiLevel'>): string {
  return standIn ? WORDS.standIn : apiLevel === null ? WORDS.unknown : `API ${apiLevel}`;
}

export function flowAsText(flow: Flow): string {
  const childrenOf = (id: number | null): Step[] => flow.steps.filter(({ parent }) => parent === id);
  const gapsAfter = (id: number | null, indent: string): string[] =>
    gapsFollowing(flow, id)
      .filter(({ resumesAt }) => resumesAt === undefined)
      .flatMap((gap) => gapLines(gap, indent));
  const gapsCrossedTo = ({ id }: Step): string[] =>
    flow.gaps.filter(({ resumesAt }) => resumesAt === id).flatMap((gap) => ['', ...gapLines(gap, '')]);
  const weakMark = ({ id }: Step): string => (flow.weakHop?.step === id ? colors.yellow(`  <- ${WORDS.weak}`) : '');

  function linesOf(step: Step, first: string, rest: string): string[] {
    const children = childrenOf(step.id);
    const below = children.flatMap((child, index) =>
      index < children.length - 1 ? linesOf(child, `${rest}├─ `, `${rest}│  `) : linesOf(child, rest, rest),
    );
    return [
      first + stepLine(step, flow.steps[step.parent ?? -1]) + weakMark(step),
      // A named flow is the usual chain. Whether a path is, the reader must judge from its conditions.
      ...(flow.name ? [] : step.conditions.map((condition) => noteLine(`${WORDS.when} ${condition}`, rest))),
      ...(step.learned ?? []).map((lesson) => noteLine(`${WORDS.known} ${lesson}`, rest)),
      ...alternativeLines(step, rest),
      ...gapsAfter(step.id, rest),
      ...below,
    ];
  }

  const heading = `${colors.bold(printable(flow.title))} (${releaseLabel(flow)})`;
  const chains = childrenOf(null).flatMap((root) => [...gapsCrossedTo(root), '', ...linesOf(root, '', '')]);
  return [
    heading,
    ...flow.warnings.map((each) => colors.yellow(printable(each))),
    ...chains,
    ...gapsAfter(null, ''),
  ].join('\n');
}

/** What follows the best chain of a path: the others in full, or a line on how each differs. */
export function alternativesAsText(best: Flow, inFull: boolean): string {
  const { alternatives = [] } = best;
  if (inFull) return alternatives.map((other) => `\n${flowAsText(other)}`).join('\n');
  const lineFor = (other: Flow): string => {
    const { adds, methods } = differenceOf(other, best);
    return `  ${adds ? WORDS.by : WORDS.without} ${printable(methods.join(', '))}`;
  };
  return ['', WORDS.others, ...alternatives.map(lineFor)].join('\n');
}

function stepLine(step: Step, parent: Step | undefined): string {
  const { via, symbol, process, thread, channel } = step;
  const crosses = via !== 'call' && via !== 'dispatch';
  const changesLane = crosses || process !== parent?.process;
  const lane = changesLane ? colors.cyan(`  [${process}: ${thread}]`) : '';
  const through = channel ? colors.magenta(`  ${printable(channel)}`) : '';
  const kind = (crosses ? colors.magenta : colors.dim)(step.resumed ? WORDS.resumes : via.padEnd(8));
  return `${kind} ${printable(withoutPackage(symbol))}  ${colors.dim(shortPlace(step))}${lane}${through}`;
}

function alternativeLines({ alternatives = [], via }: Step, indent: string): string[] {
  if (alternatives.length === 0 || via === 'call') return [];
  const names = alternatives.slice(0, MAX_ALTERNATIVES_SHOWN).map(({ symbol }) => withoutPackage(symbol).split('#')[0]);
  const more = alternatives.length > names.length ? ', …' : '';
  return [noteLine(`${WORDS.also} ${names.join(', ')}${more}`, indent)];
}

function noteLine(note: string, indent: string): string {
  return indent + colors.dim(printable(`${''.padEnd(8)}   ${note}`));
}

function gapLines(gap: Gap, indent: string): string[] {
  const { reason, site } = gap;
  const where = site ? `  ${colors.dim(shortPlace(site))}` : '';
  const lines = [
    `${colors.yellow(WORDS.gap)} ${printable(reason)}${where}`,
    ...sentencesOf(gap)
      .slice(1)
      .map((sentence) => `${''.padEnd(8)} ${printable(sentence)}`),
  ];
  return lines.map((line) => indent + line);
}

function shortPlace({ file, line }: Place): string {
  return printable(`${basename(file)}:${line}`);
}
