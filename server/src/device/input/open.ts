// From a file, a pipe or a text to a log's bytes, unpacked as they are read.
import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import type { LogSource } from '../../protocol/device';
import { MAX_PIPED_ZIP_BYTES } from './limits';
import { checkLogSize, unreadable } from './unreadable';
import { openZip, type Member } from './zip';

export type LogInput = LogSource | { stream: AsyncIterable<Buffer>; name: string };

export interface OpenLog {
  bytes: AsyncIterable<Buffer> | Iterable<Buffer>;
  isPacked: boolean;
  member?: Member;
}

const ZIP_MARKS = ['PK\x03\x04', 'PK\x05\x06'];
const GZIP_MARK = '\x1f\x8b';
const MARK_BYTES = 4;
const CHUNK_BYTES = 64 * 1024;

export function nameOf(input: LogInput): string {
  if ('stream' in input) return input.name;
  return 'file' in input ? input.file : 'the text';
}

/** What the file is called does not count: a zip is known by its first bytes. */
export async function openLog(input: LogInput): Promise<OpenLog> {
  const name = nameOf(input);
  if ('text' in input) return { bytes: chunksOf(Buffer.from(input.text)), isPacked: false };
  const stats = 'file' in input ? await stat(input.file) : undefined;
  if (stats?.isDirectory()) throw unreadable(name, { en: 'it is a folder', zh: '这是一个文件夹' });

  const { start, bytes, close } = await peek('file' in input ? createReadStream(input.file) : input.stream, MARK_BYTES);
  const mark = start.toString('latin1', 0, MARK_BYTES);
  if (ZIP_MARKS.includes(mark)) {
    const zip = stats?.isFile() ? name : await heldWhole(bytes, name);
    await close();
    const member = await openZip(zip, name);
    return { bytes: member.bytes, isPacked: true, member };
  }
  try {
    checkLogSize(name, stats?.size ?? 0);
  } catch (error) {
    await close();
    throw error;
  }
  if (!mark.startsWith(GZIP_MARK)) return { bytes, isPacked: false };
  // Whoever reads the last stream gets the error of any.
  return { bytes: pipeline(bytes, createGunzip(), () => undefined), isPacked: true };
}

interface Peeked {
  /** At least as many bytes as were asked for, unless the stream is shorter. */
  start: Buffer;
  /** The whole stream, with its start. */
  bytes: AsyncIterable<Buffer>;
  close: () => Promise<unknown>;
}

export async function peek(stream: OpenLog['bytes'], count: number): Promise<Peeked> {
  const chunks = Symbol.asyncIterator in stream ? stream[Symbol.asyncIterator]() : stream[Symbol.iterator]();
  const close = async (): Promise<unknown> => chunks.return?.();
  let start = Buffer.alloc(0);
  while (start.length < count) {
    const next = await chunks.next();
    if (next.done) break;
    start = Buffer.concat([start, next.value]);
  }
  async function* whole(): AsyncIterable<Buffer> {
    try {
      yield start;
      for (let next = await chunks.next(); !next.done; next = await chunks.next()) yield next.value;
    } finally {
      await close();
    }
  }
  return { start, bytes: whole(), close };
}

function* chunksOf(bytes: Buffer): Iterable<Buffer> {
  for (let at = 0; at < bytes.length; at += CHUNK_BYTES) yield bytes.subarray(at, at + CHUNK_BYTES);
}

async function heldWhole(stream: AsyncIterable<Buffer>, name: string): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of stream) {
    chunks.push(chunk);
    size += chunk.length;
    if (size <= MAX_PIPED_ZIP_BYTES) continue;
    const limit = `${MAX_PIPED_ZIP_BYTES / 1024 ** 2} MB`;
    throw unreadable(name, {
      en: `a zip that comes through a pipe has a limit of ${limit}. Name its file instead`,
      zh: `通过管道传入的 zip 不能超过 ${limit}。请改为指定文件`,
    });
  }
  return Buffer.concat(chunks);
}
