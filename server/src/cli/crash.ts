import type { Command } from 'commander';
import { InputError } from '../base/errors';
import { explainCrash } from '../facade/device';
import { readStream, readText } from '../facade/sources';
import type { CrashExplanation } from '../protocol/app';
import { colors, language, printable } from './terminal';

const WORDS = {
  en: {
    fix: 'Fix',
    evidence: 'Seen in',
    service: 'Service',
    frame: 'Your code',
    flow: 'Flow',
    rule: 'Rule',
    run: 'This run reproduces it',
  },
  zh: {
    fix: '修复',
    evidence: '依据',
    service: '服务',
    frame: '你的代码',
    flow: '流程',
    rule: '规则',
    run: '以下运行可以重现它',
  },
}[language];

export function registerCrash(program: Command): void {
  program
    .command('explain-crash')
    .description('name the service failure in a stack trace or a piece of logcat')
    .argument('[file]', 'the text; standard input if left out or -')
    .option('--json', 'print JSON')
    .option('--no-cache', 'has no effect, since no framework sources are read')
    .action(async (file: string | undefined, { json }: { json?: boolean }) => {
      const explanation = explainCrash(
        file === undefined || file === '-' ? await standardInput() : readText(file),
        language,
      );
      console.log(json ? JSON.stringify(explanation) : await asText(explanation));
    });
}

async function standardInput(): Promise<string> {
  if (!process.stdin.isTTY) return readStream(process.stdin, { en: 'standard input', zh: '标准输入' }[language]);
  throw new InputError({
    en: 'Name a file, or pipe the text in, as in `adb logcat -d | serviceflow explain-crash`.',
    zh: '请指定文件，或通过管道传入文本，例如 `adb logcat -d | serviceflow explain-crash`。',
  });
}

async function asText({
  title,
  cause,
  fix,
  evidence,
  service,
  frame,
  flow,
  rule,
  scenario,
  levelNote,
}: CrashExplanation): Promise<string> {
  const details = [
    [WORDS.fix, fix],
    [WORDS.evidence, evidence],
    [WORDS.service, service],
    [
      WORDS.frame,
      frame && `${frame.symbol}${frame.fileName ? ` (${[frame.fileName, frame.line].filter(Boolean).join(':')})` : ''}`,
    ],
    [WORDS.flow, flow && `serviceflow trace ${flow.name}`],
    [WORDS.rule, rule && `${rule} (serviceflow check)`],
  ].flatMap(([label, text]) => (text ? [`${colors.dim(`${label}:`)} ${printable(text)}`] : []));
  const lines = [colors.bold(title), printable(cause), ...(details.length > 0 ? ['', ...details] : [])];
  if (!scenario) return [...lines, ...(levelNote ? ['', levelNote] : [])].join('\n');
  const [{ simulate }, { runLog }] = await Promise.all([import('../facade/simulation'), import('./simulate-log')]);
  return [
    ...lines,
    '',
    runLog(WORDS.run, { ...scenario, title: WORDS.run, answer: undefined }, simulate(scenario), false),
  ].join('\n');
}
