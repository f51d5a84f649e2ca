// A log's lines, one at a time, however it was saved.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { Cancelled, InputError } from '../../base/errors';
import { cannotRead, decode, utf16Kind } from '../../sources/decode';
import { MAX_LINE_BYTES, MAX_LOG_LINES } from './limits';
import { nameOf, openLog, peek, type LogInput } from './open';
import { checkLogSize, unreadable } from './unreadable';

export interface LinesRead {
  count: number;
  /** Whether an editor that opens the file finds these lines at the same numbers. */
  isPlain: boolean;
  member?: { name: string; passedOver: number };
}

export interface LineOptions {
  signal?: AbortSignal;
  /** Reading ends soon after this line. */
  upTo?: number;
}

/** A very long line comes in several pieces, all with its number. */
type TakeLine = (text: string, line: number) => void;

const SAMPLE_BYTES = 4096;
const [LF, CR, TAB, ESCAPE, SPACE] = [10, 13, 9, 27, 32];

export async function readLines(input: LogInput, take: TakeLine, options: LineOptions = {}): Promise<LinesRead> {
  try {
    return await readOpened(input, take, options);
  } catch (error) {
    throw error instanceof InputError || error instanceof Cancelled
      ? error
      : new InputError(cannotRead(nameOf(input), error));
  }
}

async function readOpened(
  input: LogInput,
  take: TakeLine,
  { signal, upTo = Infinity }: LineOptions,
): Promise<LinesRead> {
  const name = nameOf(input);
  const { bytes: stored, isPacked, member } = await openLog(input);
  const { start, bytes } = await peek(stored, SAMPLE_BYTES);
  const asUtf8 = transcoder(start);
  let splitter: LineSplitter | undefined;
  let size = 0;
  for await (const chunk of bytes) {
    if (signal?.aborted) throw new Cancelled();
    checkLogSize(name, (size += chunk.length));
    const text = asUtf8(chunk);
    splitter ??= splitterFor(text, name, take);
    splitter.push(text);
    checkLineCount(name, splitter.count);
    if (splitter.count >= upTo) break;
    // A text that is already in memory would otherwise keep other requests waiting.
    if ('text' in input) await nextTurn();
  }
  splitter?.end();
  return {
    count: splitter?.count ?? 0,
    isPlain: !isPacked && !splitter?.hasStrayReturn,
    member: member && { name: member.name, passedOver: member.passedOver },
  };
}

/** PowerShell saves what adb prints as UTF-16. */
function transcoder(start: Buffer): (chunk: Buffer) => Buffer {
  const utf16 = utf16Kind(start);
  if (!utf16) return (chunk) => chunk;
  const decoder = new TextDecoder(utf16);
  return (chunk) => Buffer.from(decoder.decode(chunk, { stream: true }));
}

function splitterFor(start: Buffer, name: string, take: TakeLine): LineSplitter {
  if (isBinary(start.subarray(0, SAMPLE_BYTES))) {
    throw unreadable(name, { en: 'it is neither text, nor a zip or gzip', zh: '它既不是文本，也不是 zip 或 gzip' });
  }
  const endsLinesWithReturn = start.includes(CR) && !start.includes(LF);
  return new LineSplitter(endsLinesWithReturn ? CR : LF, take);
}

/** A few control bytes are usual in a kernel's log, and a run of zeros in one that a reboot cut short. */
function isBinary(sample: Buffer): boolean {
  const controls = sample.filter((byte) => byte > 0 && byte < SPACE && ![LF, CR, TAB, ESCAPE].includes(byte));
  return controls.length > sample.length / 20;
}

function checkLineCount(name: string, count: number): void {
  if (count <= MAX_LOG_LINES) return;
  throw unreadable(name, {
    en: `it has more lines than the limit of ${MAX_LOG_LINES / 1e6} million`,
    zh: `其行数超过了 ${MAX_LOG_LINES / 1e4} 万行的上限`,
  });
}

/** Each line is decoded by itself, since a slice of a larger string would keep all of that in memory. */
class LineSplitter {
  count = 0;
  /** An editor starts a new line at a carriage return, and text search does not. */
  hasStrayReturn = false;
  private unfinished: Buffer = Buffer.alloc(0);

  constructor(
    private readonly lineEnd: number,
    private readonly take: TakeLine,
  ) {}

  push(chunk: Buffer): void {
    const bytes = Buffer.concat([this.unfinished, chunk]);
    let start = 0;
    for (;;) {
      const end = bytes.indexOf(this.lineEnd, start);
      const length = (end < 0 ? bytes.length : end) - start;
      if (length > MAX_LINE_BYTES) {
        start = this.emitPiece(bytes, start);
      } else if (end < 0) {
        break;
      } else {
        this.emit(bytes, start, end, ++this.count);
        start = end + 1;
      }
    }
    this.unfinished = bytes.subarray(start);
  }

  end(): void {
    if (this.unfinished.length > 0) this.emit(this.unfinished, 0, this.unfinished.length, ++this.count);
  }

  /** Ends the piece between two words if it can, and returns where. */
  private emitPiece(bytes: Buffer, start: number): number {
    const lastSpace = bytes.subarray(start, start + MAX_LINE_BYTES).lastIndexOf(SPACE);
    const end = start + (lastSpace > MAX_LINE_BYTES / 2 ? lastSpace : MAX_LINE_BYTES);
    this.emit(bytes, start, end, this.count + 1);
    return end;
  }

  private emit(bytes: Buffer, start: number, end: number, line: number): void {
    if (end > start && bytes[end - 1] === CR) end--;
    let text = bytes.toString('utf8', start, end);
    const isOtherEncoding = text.includes('\ufffd') && !text.includes('\0');
    if (isOtherEncoding) text = decode(bytes.subarray(start, end));
    this.hasStrayReturn ||= text.includes('\r');
    this.take(text, line);
  }
}
