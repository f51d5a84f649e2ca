// A passage of a log, read as a stack trace or a message: what it says, and of whom.
import type { Gravity } from '../../protocol/device';
import type { Header } from './formats';
import { framesIn, isPlatform, type Frame } from './frames';
import { EXCEPTION, type Passage, type PassageKind } from './passages';
import { firstMatch } from './pattern';

const MAX_EVIDENCE = 300;
const BEFORE_EXCEPTION = /^.*?(?=\b(\w+\.)+[A-Z][\w$]*(Exception|Leaked)\b)/;
const SYSTEM_TAG = /^(ActivityManager|ActiveServices|ForegroundService|JobS|am_)/;
/** The framework throws these where no code of the app is left to catch them. */
const PAST_THE_APP =
  /RuntimeException:? ?Unable to \w+ (to )?(service|receiver|activity|application) |RemoteServiceException/;
const TARGET = /\btargetS(?:DK=|dkVersion:)(?<level>\d\d)\b/;

const PROCESS_NAMES = [
  /\bProcess: (?<process>[\w.:]*\w)/,
  /\bANR in (?<process>[\w.:]*\w)/,
  /\bCmd line: (?<process>[\w.:]*\w)/,
  /^\[(?:\d+,){1,2}(?<process>[\w.:]+),/,
  /\bcallerApp=ProcessRecord\{\w+ \d+:(?<process>[\w.:]+)/,
];
const STATED_PID = /\b(?:PID: |from pid=|callerApp=ProcessRecord\{\w+ )(?<pid>\d+)/;
const PID_OF_EVENT: Partial<Record<string, RegExp>> = {
  am_crash: /^\[(?<pid>\d+),/,
  am_anr: /^\[(?:\d+,)?(?<pid>\d+),/,
};

export class Trace {
  readonly kind: PassageKind;
  readonly header: Header;
  /** On one line, so that a message reads the same however it was wrapped. */
  readonly text: string;
  /** Those of the root cause first, each innermost first. */
  readonly frames: Frame[];

  constructor(readonly passage: Passage) {
    this.kind = passage.kind;
    this.header = passage.header;
    const lines = passage.lines.map(({ text }) => text.replace(/^[\s>]+/, ''));
    this.text = lines.join(' ').replace(/\s{2,}|[^\S ]/g, ' ');
    this.frames = framesIn(this.text);
  }

  says(pattern: RegExp): boolean {
    return pattern.test(this.text);
  }

  /** `method` is `Class#method`, with or without its package. */
  passesThrough(method: string): boolean {
    return this.frames.some(({ symbol }) => symbol.endsWith(method));
  }

  lineWith(pattern: RegExp): Passage['lines'][number] | undefined {
    return this.passage.lines.find(({ text }) => pattern.test(text));
  }

  /** The part of a line around a match, from the exception's name if it has one. */
  quote(pattern: RegExp): string | undefined {
    const text = this.lineWith(pattern)?.text ?? this.text;
    const at = text.search(pattern);
    if (at < 0) return undefined;
    const start = Math.max(0, at - MAX_EVIDENCE / 2);
    const around = text.slice(start, start + 2 * MAX_EVIDENCE);
    return around.replace(BEFORE_EXCEPTION, '').trim().slice(0, MAX_EVIDENCE);
  }

  get exception(): string | undefined {
    const rootCause = this.text.slice(Math.max(0, this.text.lastIndexOf('Caused by')));
    return (EXCEPTION.exec(rootCause) ?? EXCEPTION.exec(this.text))?.[0];
  }

  get gravity(): Gravity {
    if (this.kind === 'crash') return 'crash';
    if (this.kind !== 'message') return 'anr';
    if (this.isFromSystem || !(this.says(EXCEPTION) || this.frames.length > 0)) return 'warning';
    return this.header.tag === 'AndroidRuntime' ? 'crash' : 'exception';
  }

  /** What an app logs under a tag of its own, it has mostly caught. A paste with no tag may be either. */
  get mayBeUncaught(): boolean {
    return this.hasEndedProcess || (this.gravity === 'exception' && this.header.tag === undefined);
  }

  get hasEndedProcess(): boolean {
    return this.gravity === 'crash' || (this.gravity === 'exception' && this.says(PAST_THE_APP));
  }

  get isFromSystem(): boolean {
    return SYSTEM_TAG.test(this.header.tag ?? '');
  }

  get ownFrame(): Frame | undefined {
    return this.frames.find(({ symbol }) => !isPlatform(symbol));
  }

  /** The app's target, which the system states in some of its refusals. */
  get targetSdk(): number | undefined {
    return Number(TARGET.exec(this.text)?.groups?.level) || undefined;
  }

  /** The process that failed, which is not the speaker when the system reports it. */
  get process(): string | undefined {
    return firstMatch(PROCESS_NAMES, this.text)?.process ?? (this.speaksOfItself ? this.header.process : undefined);
  }

  get pid(): number | undefined {
    const pattern = PID_OF_EVENT[this.header.tag ?? ''] ?? STATED_PID;
    return Number(pattern.exec(this.text)?.groups?.pid) || (this.speaksOfItself ? this.header.pid : undefined);
  }

  private get speaksOfItself(): boolean {
    return !this.isFromSystem && this.gravity !== 'warning' && this.kind !== 'anr';
  }
}
