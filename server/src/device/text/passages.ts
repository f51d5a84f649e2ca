// Joins the entries that belong together, such as an exception and its frames, and no others.
import type { Header } from './formats';
import { hasFrame } from './frames';
import { anyOf } from './pattern';

export interface Entry {
  line: number;
  message: string;
  /** For a line with no prefix, that of the last line which had one. */
  header: Header;
  hasPrefix: boolean;
}

/** A `crash` or an `anr` is headed as one. A `thread` is a main thread's stack from a dump. */
export type PassageKind = 'crash' | 'anr' | 'thread' | 'message';

export interface Passage {
  kind: PassageKind;
  header: Header;
  lines: { line: number; text: string }[];
}

/** What the reader of passages looks for. */
export interface Vocabulary {
  /** The start of a line that the system logs by itself. */
  notice: RegExp;
  /** Words of a failure, which may be part of an exception. */
  message: RegExp;
}

type Shape = PassageKind | 'anr-reason' | 'other-thread' | 'notice' | 'exception' | 'cause' | 'frame' | 'other';

interface OpenPassage extends Passage {
  speaker: string;
  isClosed: boolean;
  hasFrames: boolean;
  hasException: boolean;
  isNotice: boolean;
  characters: number;
  lastLine: number;
}

export const EXCEPTION = /\b[A-Z][\w$]{0,100}(?:Exception|Error|Leaked)\b/;

const CRASH = /FATAL EXCEPTION|Fatal Exception|FATAL UNHANDLED EXCEPTION/;
const ANR_HEADING = /\bANR in [\w.]/;
/** A report that begins with its reason, as the Play Console's and a trace file's do. */
const ANR_REASON = /^\W*(?:Subject: |(?:Reason: )?[eE]xecuting service )/;
const CAUSE = /Caused by\b|Suppressed: |\.\.\. \d+ more/;
const MAIN_THREAD = /^\W*(?:"main"\W+(?:prio|tid|sysTid)=|main\W*(?:\(\w[\w ]*\)|tid=))/;
const OTHER_THREAD = /^\W*"[^"]{1,200}" (?:daemon )?(?:prio|tid|sysTid)=|^[\w :#-]{1,80} \(\w[\w ]*\):tid=/;
const PROCESS = /\bProcess: [\w.:]+, PID/;
const ANR_FIELD = /^(?:PID|Reason|Parent|ErrorId|Frozen): /;
const EVENT_TAG = /^am_/;
const CRASH_TAG = /^am_crash$|_(?:app|server)_crash$/;
const ANR_TAG = /^am_anr$|_(?:app|server)_anr$/;

const KINDS: Partial<Record<Shape, PassageKind>> = {
  crash: 'crash',
  anr: 'anr',
  'anr-reason': 'anr',
  thread: 'thread',
};

/** Other speakers' lines may come between two of a trace, but not this many. */
const MAX_GAP = 200;
const MAX_LINES = 400;
const MAX_CHARACTERS = 64 * 1024;

export class Passages {
  /** In the order in which they began, which is the order in which they are handed on. */
  private readonly waiting: OpenPassage[] = [];
  private readonly bySpeaker = new Map<string, OpenPassage>();
  private readonly worthALook: RegExp;

  constructor(
    private readonly vocabulary: Vocabulary,
    private readonly take: (passage: Passage) => void,
  ) {
    const { notice, message } = vocabulary;
    this.worthALook = anyOf(
      /Exception|Error|Leaked|main|id=/,
      CRASH,
      ANR_HEADING,
      ANR_REASON,
      CAUSE,
      PROCESS,
      notice,
      message,
    );
  }

  add(entry: Entry): void {
    const shape = this.shapeOf(entry);
    if (shape === 'other' && this.waiting.length === 0) return;
    const speaker = `${entry.header.pid} ${entry.header.tag}`;
    const open = this.bySpeaker.get(speaker);
    if (open && continues(open, entry, shape)) {
      append(open, entry, shape);
    } else {
      if (open) open.isClosed = true;
      if (shape !== 'other') this.begin(speaker, entry, shape);
    }
    this.handOn(entry.line);
  }

  /** Nothing after this belongs to anything before it. */
  end(): void {
    this.handOn(Infinity);
  }

  private shapeOf({ message, header: { tag = '' }, hasPrefix }: Entry): Shape {
    if (hasPrefix && CRASH_TAG.test(tag)) return 'crash';
    if (hasPrefix && ANR_TAG.test(tag)) return 'anr';
    if (EVENT_TAG.test(tag) && message.startsWith('[')) return 'notice';
    if (!this.worthALook.test(message)) return hasFrame(message) ? 'frame' : 'other';
    if (CRASH.test(message)) return 'crash';
    if (ANR_HEADING.test(message)) return 'anr';
    if (ANR_REASON.test(message)) return 'anr-reason';
    if (MAIN_THREAD.test(message)) return 'thread';
    if (OTHER_THREAD.test(message)) return 'other-thread';
    if (CAUSE.test(message)) return 'cause';
    const isFrame = hasFrame(message);
    if (EXCEPTION.test(isFrame ? wordsBeforeFrame(message) : message)) return 'exception';
    if (isFrame) return 'frame';
    if (this.vocabulary.notice.test(message)) return 'notice';
    return PROCESS.test(message) || this.vocabulary.message.test(message) ? 'message' : 'other';
  }

  private begin(speaker: string, entry: Entry, shape: Shape): void {
    const passage: OpenPassage = {
      kind: KINDS[shape] ?? 'message',
      header: entry.header,
      lines: [],
      speaker,
      isClosed: false,
      hasFrames: false,
      hasException: false,
      isNotice: shape === 'notice',
      characters: 0,
      lastLine: entry.line,
    };
    append(passage, entry, shape);
    this.bySpeaker.set(speaker, passage);
    this.waiting.push(passage);
  }

  private handOn(line: number): void {
    for (let first; (first = this.waiting[0]) && (first.isClosed || line - first.lastLine > MAX_GAP);) {
      this.waiting.shift();
      if (this.bySpeaker.get(first.speaker) === first) this.bySpeaker.delete(first.speaker);
      this.take({ kind: first.kind, header: first.header, lines: first.lines });
    }
  }
}

/** A frame may be in a class that is named as an exception is. */
function wordsBeforeFrame(message: string): string {
  return message.replace(/[\w$.<>-]{1,600} ?\(.*/, '');
}

function continues(open: OpenPassage, entry: Entry, shape: Shape): boolean {
  if (open.isClosed) return false;
  // Frames past the limit are dropped, but anything that may name a failure goes on in a new passage.
  if (!hasRoom(open, shape)) return shape === 'frame' || shape === 'other';
  const isSameCall = !entry.hasPrefix || entry.header.time === open.header.time;
  const isInHeading = !open.hasFrames && open.kind !== 'message';
  const isInException = !open.hasFrames && open.hasException && isSameCall;
  switch (shape) {
    case 'frame':
    case 'cause':
      return true;
    case 'crash':
    case 'anr':
    case 'other-thread':
      return false;
    case 'anr-reason':
    case 'thread':
      return open.kind === 'anr' && !open.hasFrames;
    case 'notice':
      return isInException && !entry.hasPrefix;
    case 'exception':
      // App Center puts the exception below its frames.
      if (open.hasFrames) return open.kind === 'message' && !open.hasException && !entry.hasPrefix;
      return isInHeading || isSameCall;
    case 'message':
      return isInHeading || (!open.hasFrames && isSameCall && !open.isNotice);
    case 'other':
      // A line with no prefix may be the rest of one that was wrapped.
      if (!entry.hasPrefix) return true;
      if (open.kind === 'anr') return isSameCall || ANR_FIELD.test(entry.message);
      return open.kind !== 'message' || isInException;
  }
}

/** However deep a trace, its root cause comes last and matters most, so causes have room of their own. */
function hasRoom({ lines, characters }: OpenPassage, shape: Shape): boolean {
  const allowance = shape === 'cause' ? 2 : 1;
  return lines.length < allowance * MAX_LINES && characters < allowance * MAX_CHARACTERS;
}

function append(open: OpenPassage, { line, message }: Entry, shape: Shape): void {
  if (!hasRoom(open, shape)) return;
  open.hasFrames ||= shape === 'frame';
  open.hasException ||= shape === 'exception' || shape === 'cause';
  open.lines.push({ line, text: message });
  open.characters += message.length;
  open.lastLine = line;
}
