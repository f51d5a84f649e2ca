// One pass over a log, which keeps only what it says about services.
import type { Language, Localized } from '../base/text';
import type { Gravity, LogRecord } from '../protocol/device';
import { failureIn, VOCABULARY } from './crash/catalog';
import { serviceCallIn } from './crash/failure';
import { KILLED_AND_RESTARTED } from './crash/system';
import { Dump, type DumpedRecord } from './dump/dump';
import { recordOf } from './dump/record';
import { History, type Ending, type SeenEvent } from './events/history';
import { noticeIn } from './events/notices';
import { findingOf, Findings, involves, isFatal, type Finding } from './findings';
import { readLines, type LinesRead } from './input/lines';
import type { LogInput } from './input/open';
import { packageOf, type ServiceName } from './text/names';
import { Passages, type Passage } from './text/passages';
import { Scanner } from './text/scanner';
import { Trace } from './text/trace';

export interface ReadOptions {
  language: Language;
  /** Keeps only what is this app's. */
  package?: string;
  signal?: AbortSignal;
}

/** A trace, a crash or an ANR that is no known failure of a service. */
export interface Unexplained {
  line: number;
  gravity: Gravity;
  pid?: number;
  process?: string;
  exception?: string;
  /** The call on a service that it came out of. */
  call?: string;
}

export interface Reading {
  language: Language;
  findings: Finding[];
  events: SeenEvent[];
  records: LogRecord[];
  unexplained: Unexplained[];
  /** The apps whose failures were left out for the one that was asked for. */
  otherPackages: string[];
  lines: number;
  member?: string;
  apiLevel?: number;
  isBugreport: boolean;
  notes: string[];
}

const MAX_RECORDS = 10_000;
const MAX_UNEXPLAINED = 200;
const MAX_OTHER_PACKAGES = 20;

export async function readLog(input: LogInput, options: ReadOptions): Promise<Reading> {
  const collector = new Collector(options);
  const scanner = new Scanner(
    new Passages(VOCABULARY, (passage) => collector.takePassage(passage)),
    new Dump((record) => collector.takeRecord(record)),
  );
  const read = await readLines(input, (text, line) => scanner.read(text, line), options);
  scanner.end();
  const { findings, history, records, unexplained, otherPackages } = collector;
  const explained = new Set(findings.all.map(({ gravity, pid }) => isFatal(gravity) && pid && `${gravity} ${pid}`));
  return {
    language: options.language,
    findings: findings.all,
    events: history.events,
    records,
    unexplained: [...unexplained.values()].filter(({ gravity, pid }) => !explained.has(`${gravity} ${pid}`)),
    otherPackages: [...otherPackages],
    lines: read.count,
    member: read.member?.name,
    apiLevel: scanner.apiLevel,
    isBugreport: scanner.isBugreport,
    notes: notesOn(read, collector.leftOut).map((note) => note[options.language]),
  };
}

class Collector {
  readonly findings = new Findings();
  readonly history: History;
  readonly records: LogRecord[] = [];
  readonly unexplained = new Map<string, Unexplained>();
  readonly otherPackages = new Set<string>();
  private recordsLeftOut = 0;

  constructor(private readonly options: ReadOptions) {
    this.history = new History(
      options.language,
      (name) => this.isWanted(name.package),
      (name, trace, ending) => this.takeRestart(name, trace, ending),
    );
  }

  get leftOut(): number {
    return this.findings.leftOut + this.history.leftOut + this.recordsLeftOut;
  }

  takePassage(passage: Passage): void {
    const trace = new Trace(passage);
    const noticed = trace.gravity === 'warning' ? noticeIn(trace) : undefined;
    if (noticed) return this.history.notice(noticed.notice, noticed.fields, trace);
    const failure = failureIn(trace);
    const process = trace.process ?? this.history.nameOf(trace.pid);
    const finding = failure && findingOf(failure, trace, process);
    if (finding) this.takeFinding(finding, trace);
    else this.takeUnexplained(trace, process);
    if (trace.gravity === 'crash') this.history.crashed(trace, finding?.service);
  }

  takeRecord(dumped: DumpedRecord): void {
    if (!this.isWanted(dumped.package)) return;
    if (this.records.length < MAX_RECORDS) this.records.push(recordOf(dumped, this.options.language));
    else this.recordsLeftOut++;
  }

  private takeRestart(name: ServiceName, trace: Trace, ending: Ending | undefined): void {
    const finding = { ...findingOf(KILLED_AND_RESTARTED, trace, undefined), ...name, owner: name.package };
    this.takeFinding({ ...finding, echoes: ending ? [ending.passage] : [] }, trace);
  }

  private takeFinding(finding: Finding, trace: Trace): void {
    const wanted = this.options.package;
    if (!wanted || involves(finding, wanted)) this.findings.add(finding, trace);
    else if (finding.package && this.otherPackages.size < MAX_OTHER_PACKAGES) this.otherPackages.add(finding.package);
  }

  /** Of what is neither fatal nor out of a service call, one example is enough. */
  private takeUnexplained(trace: Trace, process: string | undefined): void {
    const { gravity, pid, exception, passage } = trace;
    if (gravity === 'warning' || !this.isWanted(process && packageOf(process))) return;
    const { line } = passage.lines[0]!;
    const call = exception && serviceCallIn(trace);
    const key = isFatal(gravity) ? `${gravity} ${pid ?? line}` : `${call} ${exception !== undefined}`;
    if (this.unexplained.has(key) || this.unexplained.size >= MAX_UNEXPLAINED) return;
    this.unexplained.set(key, { line, gravity, pid, process, exception, call });
  }

  private isWanted(owner: string | undefined): boolean {
    return !this.options.package || owner === this.options.package;
  }
}

function notesOn({ member }: LinesRead, leftOut: number): Localized[] {
  return [
    leftOut > 0 && {
      en: `The log holds more than is kept: its last ${leftOut} events, failures or records are left out. Choose a package, or cut the log.`,
      zh: `日志的内容超出了可保留的上限：最后 ${leftOut} 条事件、故障或记录已略去。请指定包名，或截取日志。`,
    },
    member !== undefined &&
      member.passedOver > 0 && {
        en: `Only ${member.name}, the largest log in the zip, was read. Unpack the zip to read the other ${member.passedOver}.`,
        zh: `只读取了 zip 中最大的日志 ${member.name}。其余 ${member.passedOver} 个请解压后再读取。`,
      },
  ].filter((note) => note !== false);
}
