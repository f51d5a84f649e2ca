import type { Command } from 'commander';
import { explainCrash } from '../facade/device';
import { GRAVITY_NAMES, type CrashExplanation, type FailureSummary } from '../protocol/device';
import { logInput } from './log-input';
import { colors, language, printable } from './terminal';

const MAX_OTHERS = 12;

const WORDS = {
  en: {
    fix: 'Fix',
    evidence: 'Seen in',
    where: 'Where',
    service: 'Service',
    frame: 'Your code',
    flow: 'Flow',
    rule: 'Rule',
    note: 'Note',
    line: (line: number) => `line ${line}`,
    others: 'Also in this text (--package chooses an app)',
    more: (count: number) => `and ${count} more; \`serviceflow log\` lists them all`,
    run: 'Simulated, not seen: a run that reproduces it',
    seen: (settings: string) => `From the log: ${settings}. The steps and all else are assumed.`,
    nothingSeen: 'The steps and settings are assumed.',
  },
  zh: {
    fix: '修复',
    evidence: '依据',
    where: '位置',
    service: '服务',
    frame: '你的代码',
    flow: '流程',
    rule: '规则',
    note: '说明',
    line: (line: number) => `第 ${line} 行`,
    others: '文本中的其他故障（可用 --package 选择应用）',
    more: (count: number) => `另有 ${count} 个，可用 \`serviceflow log\` 全部列出`,
    run: '以下是模拟而非实测：重现该故障的一次运行',
    seen: (settings: string) => `来自日志：${settings}。步骤及其余设置均为假设。`,
    nothingSeen: '步骤和设置均为假设。',
  },
}[language];

export function registerCrash(program: Command): void {
  program
    .command('explain-crash')
    .description('name the service failure in a stack trace, a logcat or a bugreport')
    .argument('[file]', 'text or zip; standard input if left out or -')
    .option('-p, --package <name>', "only this app's failures")
    .option('--json', 'print JSON')
    .option('--no-cache', 'has no effect, since a log is never cached')
    .action(async (file: string | undefined, options: { json?: boolean; package?: string }) => {
      const explanation = await explainCrash(logInput(file, 'explain-crash'), { language, package: options.package });
      console.log(options.json ? JSON.stringify(explanation) : await asText(explanation));
    });
}

async function asText(explanation: CrashExplanation): Promise<string> {
  const { title, cause, others = [] } = explanation;
  const paragraphs = [
    [colors.bold(title), printable(cause)],
    detailsOf(explanation),
    await runOf(explanation),
    othersOf(others),
  ];
  return paragraphs
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join('\n'))
    .join('\n\n');
}

function detailsOf(explanation: CrashExplanation): string[] {
  const { fix, evidence, service, frame, flow, rule, notes = [], gravity, line, time, count = 1 } = explanation;
  const source = frame?.fileName && ` (${[frame.fileName, frame.line].filter(Boolean).join(':')})`;
  const where = [line && WORDS.line(line), time, explanation.package, gravity && gravityOf(gravity, count)];
  const details = [
    [WORDS.fix, fix],
    [WORDS.evidence, evidence],
    [WORDS.where, where.filter(Boolean).join(', ')],
    [WORDS.service, service],
    [WORDS.frame, frame && `${frame.symbol}${source ?? ''}`],
    [WORDS.flow, flow && `serviceflow trace ${flow.name}`],
    [WORDS.rule, rule && `${rule} (serviceflow check)`],
    ...notes.map((note) => [WORDS.note, note]),
  ];
  return details.flatMap(([label, text]) => (text ? [`${colors.dim(`${label}:`)} ${printable(text)}`] : []));
}

function gravityOf(gravity: FailureSummary['gravity'], count: number): string {
  return `${GRAVITY_NAMES[gravity][language]}${count > 1 ? ` ×${count}` : ''}`;
}

async function runOf({ scenario, seen = [], levelNote }: CrashExplanation): Promise<string[]> {
  if (!scenario) return levelNote ? [levelNote] : [];
  const [{ simulate }, { runLog }] = await Promise.all([import('../facade/simulation'), import('./simulate-log')]);
  const settings = seen.map(({ setting, value }) => `${setting} = ${value}`).join(', ');
  const answer = settings ? WORDS.seen(settings) : WORDS.nothingSeen;
  return [runLog(WORDS.run, { ...scenario, title: WORDS.run, answer }, simulate(scenario), false).trimEnd()];
}

function othersOf(others: FailureSummary[]): string[] {
  if (others.length === 0) return [];
  const listed = others.slice(0, MAX_OTHERS).map(({ line, title, gravity, count, package: app, service }) => {
    const whose = [app, service].filter(Boolean).join(' / ');
    return `  ${WORDS.line(line)}: ${title} (${gravityOf(gravity, count)})  ${colors.dim(printable(whose))}`;
  });
  const more = others.length > MAX_OTHERS ? [`  ${WORDS.more(others.length - MAX_OTHERS)}`] : [];
  return [colors.bold(WORDS.others), ...listed, ...more];
}
