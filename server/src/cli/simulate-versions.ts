import type { VersionCell, VersionComparison, VersionRange } from '../protocol/runs';
import { colors, language, printable } from './terminal';

const WORDS = {
  own: { en: 'as written', zh: '当前设置' },
  read: { en: 'read from the source, not recorded', zh: '来自阅读源码，没有运行记录' },
  assumed: { en: 'assumed', zh: '假定' },
};

/** A comparison as text: the first range in full, and for each later one what it changes. */
export function comparisonLog(title: string, { summary, steps, ranges }: VersionComparison): string {
  const lines = [colors.bold(printable(title)), summary];
  const labels = new Map(steps.map(({ index, label }) => [index, label]));
  for (const range of steps.length > 0 ? ranges : []) {
    const shown = range === ranges[0] ? range.cells : range.cells.filter(({ changed }) => changed);
    lines.push('', heading(range), ...shown.flatMap((cell) => cellLines(cell, labels.get(cell.step)!)));
  }
  return [...lines, ''].join('\n');
}

function heading({ label, current, checked }: VersionRange): string {
  const notes = [...(current ? [WORDS.own] : []), ...(checked === 'recorded' ? [] : [WORDS[checked]])];
  return [colors.bold(label), ...notes.map((note) => colors.dim(`(${note[language]})`))].join(' ');
}

function cellLines({ step, outcome, fails, why }: VersionCell, label: string): string[] {
  const paint = fails ? colors.red : colors.green;
  return [
    `${String(step + 1).padStart(3)}  ${printable(label)}  ${paint(printable(outcome))}`,
    ...why.map((sentence) => `     ${colors.dim(printable(sentence))}`),
  ];
}
