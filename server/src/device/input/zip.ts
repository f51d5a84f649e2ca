// The report inside a zip, as a stream. Nothing is unpacked to disk.
import { posix } from 'node:path';
import type { Readable } from 'node:stream';
import { promisify } from 'node:util';
import { fromBuffer, open, type Entry, type Options, type ZipFile } from 'yauzl';
import { MAX_ZIP_MEMBERS } from './limits';
import { checkLogSize, unreadable } from './unreadable';

export interface Member {
  name: string;
  bytes: AsyncIterable<Buffer>;
  /** How many other logs the zip holds, if it is not a bugreport. */
  passedOver: number;
}

const OPTIONS: Options = { lazyEntries: true, autoClose: false };
const BUGREPORT = /^(bugreport|dumpstate).*\.(txt|log)$/i;
const ANY_LOG = /\.(txt|log|logcat)$|^(anr_|logcat|traces)/i;

export async function openZip(zip: string | Buffer, name: string): Promise<Member> {
  const file = await (typeof zip === 'string'
    ? promisify<string, Options, ZipFile>(open)(zip, OPTIONS)
    : promisify<Buffer, Options, ZipFile>(fromBuffer)(zip, OPTIONS));
  try {
    const { entry, passedOver } = chooseMember(await entriesOf(file, name), name);
    // The stream fails if it runs past this size, so a zip that lies about it is caught too.
    checkLogSize(name, entry.uncompressedSize);
    if (entry.isEncrypted()) throw unreadable(name, { en: 'it has a password', zh: '它设有密码' });
    const bytes = await promisify<Entry, Readable>(file.openReadStream.bind(file))(entry);
    return { name: entry.fileName, bytes, passedOver };
  } finally {
    // This takes effect when the stream ends.
    file.close();
  }
}

function entriesOf(file: ZipFile, name: string): Promise<Entry[]> {
  if (file.entryCount > MAX_ZIP_MEMBERS) {
    throw unreadable(name, {
      en: `it holds more files than the limit of ${MAX_ZIP_MEMBERS}`,
      zh: `其中的文件数超过了 ${MAX_ZIP_MEMBERS} 个的上限`,
    });
  }
  return new Promise((resolve, reject) => {
    const entries: Entry[] = [];
    file.on('entry', (entry: Entry) => {
      entries.push(entry);
      file.readEntry();
    });
    file.on('end', () => resolve(entries));
    file.on('error', reject);
    file.readEntry();
  });
}

/** The bugreport's own text, else the largest log. */
function chooseMember(entries: Entry[], name: string): { entry: Entry; passedOver: number } {
  const largestFirst = entries.toSorted((a, b) => b.uncompressedSize - a.uncompressedSize);
  const named = (pattern: RegExp): Entry[] =>
    largestFirst.filter(({ fileName }) => pattern.test(posix.basename(fileName)) && !fileName.startsWith('__MACOSX/'));
  const [bugreport] = named(BUGREPORT);
  if (bugreport) return { entry: bugreport, passedOver: 0 };
  const [largest, ...others] = named(ANY_LOG);
  if (largest) return { entry: largest, passedOver: others.length };
  throw unreadable(name, {
    en: 'it is a zip with no bugreport, .txt or .log file in it. Unpack it and name the log',
    zh: '这个 zip 中没有 bugreport、.txt 或 .log 文件。请解压后指定日志文件',
  });
}
