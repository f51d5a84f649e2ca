import { InvalidArgumentError, type Command } from 'commander';
import { pipeline } from 'node:stream/promises';
import { InputError } from '../base/errors';
import { findStatements, linesOf, reportOn, type LogInput } from '../facade/device';
import type { DeviceLog, FoundStatements, LogEvent, LogRecord } from '../protocol/device';
import { logInput } from './log-input';
import { openSources, withSourceOptions, type SourceOptions } from './options';
import { colors, language, printable } from './terminal';

interface Options extends SourceOptions {
  json?: boolean;
  package?: string;
  line?: number;
}

const WORDS = {
  en: {
    total: ({ lines, events, failures, records }: DeviceLog) =>
      `Lines: ${lines}. Events of services: ${events.length}. Failures: ${failures.length}. ServiceRecords: ${records.length}.`,
    explain: '`serviceflow explain-crash` explains a failure, and `--line N` finds the statement that printed a line.',
    unknownApp: '(app not named)',
    unknownService: '(no service named)',
    dump: 'in the dump',
  },
  zh: {
    total: ({ lines, events, failures, records }: DeviceLog) =>
      `共 ${lines} 行，服务事件 ${events.length} 条，故障 ${failures.length} 个，ServiceRecord ${records.length} 条。`,
    explain: '`serviceflow explain-crash` 可解释故障，`--line N` 可找到打印某一行的语句。',
    unknownApp: '（未指明应用）',
    unknownService: '（未指明服务）',
    dump: '转储记录',
  },
}[language];

export function registerLog(program: Command): void {
  const command = program
    .command('log')
    .description('what a logcat, a `dumpsys activity services` or a bugreport says about services')
    .argument('[file]', 'text or zip; standard input if left out or -')
    .option('-p, --package <name>', "only this app's services")
    .option('--line <number>', 'instead, find the statement of the framework that printed this line', lineNumber)
    .option('--json', 'print JSON');
  withSourceOptions(command).action(async (file: string | undefined, options: Options) => {
    const input = logInput(file, 'log');
    if (options.line) {
      const found = await statementsOf(input, options.line, options);
      console.log(options.json ? JSON.stringify(found) : statementsAsText(found));
    } else {
      const log = await reportOn(input, { language, package: options.package });
      await pipeline(options.json ? logAsJson(log) : logAsText(log), process.stdout, { end: false });
    }
  });
}

function lineNumber(text: string): number {
  if (/^[1-9]\d*$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Lines count from 1.');
}

async function statementsOf(input: LogInput, line: number, options: SourceOptions): Promise<FoundStatements> {
  const [text] = (await linesOf(input, line, line)).lines;
  if (text === undefined) throw new InputError({ en: `The log has no line ${line}.`, zh: `日志没有第 ${line} 行。` });
  return findStatements(await openSources(options), text);
}

function statementsAsText({ statements, note }: FoundStatements): string {
  const lines = statements.map(({ file, line, symbol = '', literals }) =>
    printable(`${file}:${line}  ${symbol}\n    ${literals.map((literal) => `"${literal}"`).join(' … ')}`),
  );
  return [...lines, ...(note ? [colors.dim(note)] : [])].join('\n');
}

/** In pieces, as the text is, since the whole would double the memory that a large log takes. */
function* logAsJson({ records, events, failures, ...rest }: DeviceLog): Iterable<string> {
  yield '{';
  for (const [name, items] of Object.entries({ records, events, failures })) {
    yield `"${name}":[`;
    for (const [index, item] of items.entries()) yield `${index > 0 ? ',' : ''}${JSON.stringify(item)}`;
    yield '],';
  }
  yield `${JSON.stringify(rest).slice('{'.length)}\n`;
}

function* logAsText(log: DeviceLog): Iterable<string> {
  const asLines = (lines: string[]): string => `${lines.join('\n')}\n`;
  for (const [app, ofApp] of groupedBy([...log.events, ...log.records], (each) => each.package ?? WORDS.unknownApp)) {
    yield `${colors.bold(printable(app))}\n`;
    for (const [service, items] of groupedBy(ofApp, (each) => each.service ?? WORDS.unknownService)) {
      yield asLines([`  ${printable(service)}`, ...rowsOf(items, String(log.lines).length)]);
    }
    yield '\n';
  }
  const hint = log.failures.length > 0 ? [colors.dim(WORDS.explain)] : [];
  yield asLines([WORDS.total(log), ...log.notes.map(printable), ...hint]);
}

/** A reason that the service's rows have given already is not repeated. */
function rowsOf(items: (LogEvent | LogRecord)[], width: number): string[] {
  const given = new Set<string>();
  return items.flatMap((item) => {
    const [label, reason] = 'kind' in item ? [labelOf(item), item.reason] : [WORDS.dump, item.why];
    const row = `    ${colors.dim(String(item.line).padStart(width))}  ${label}`;
    if (given.has(reason)) return [row];
    given.add(reason);
    return [row, `${' '.repeat(width + 8)}${colors.dim(printable(reason))}`];
  });
}

function labelOf({ time, kind, label, failure }: LogEvent): string {
  const paint = kind === 'crash' || kind === 'anr' ? colors.red : failure ? colors.yellow : String;
  const words = failure && kind !== 'restart-scheduled' ? `${kind}: ${label}` : label;
  return [time, paint(printable(words))].filter(Boolean).join('  ');
}

function groupedBy<Item>(items: Item[], keyOf: (item: Item) => string): [string, Item[]][] {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)!.push(item);
  }
  return [...groups].sort(([a], [b]) => a.localeCompare(b));
}
