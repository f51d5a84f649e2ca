import { isUtf8 } from 'node:buffer';
import { readFileSync, statSync } from 'node:fs';
import { causeOf, InputError } from '../errors';

/** Ten times the largest framework file. */
export const MAX_FILE_BYTES = 16 * 1024 * 1024;

/** Reads a text file however it was saved. Throws an InputError that names the file and the cause. */
export function readText(file: string): string {
  return decode(readBytes(file));
}

export function readBytes(file: string): Buffer {
  let cause: string;
  try {
    const stats = statSync(file);
    if (stats.isFile() && stats.size <= MAX_FILE_BYTES) return readFileSync(file);
    cause = stats.isFile() ? `larger than the limit of ${MAX_FILE_BYTES >> 20} MB` : 'not a file';
  } catch (error) {
    cause = causeOf(error).replace(/^E[A-Z]+: |, \w+ '.*$/gs, '');
  }
  throw new InputError({ en: `Cannot read ${file}: ${cause}.`, zh: `无法读取 ${file}：${cause}。` });
}

/** Decodes UTF-8, UTF-16, GBK or Latin-1, in that order of evidence, and drops a byte-order mark. */
export function decode(bytes: Buffer): string {
  const utf16 = utf16Kind(bytes);
  if (utf16) return new TextDecoder(utf16).decode(bytes);
  if (isUtf8(bytes) || startsWithUtf8Mark(bytes)) return bytes.toString('utf8', startsWithUtf8Mark(bytes) ? 3 : 0);
  return asGbk(bytes) ?? bytes.toString('latin1');
}

/** UTF-16 is known by its mark or, since source begins with ASCII, by a zero beside the first character. */
export function utf16Kind([first, second]: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return 'utf-16be';
  return undefined;
}

function startsWithUtf8Mark(bytes: Buffer): boolean {
  return bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
}

/** An accent followed by a letter is valid GBK too, but everyday Chinese has both of its bytes high. */
function asGbk(bytes: Buffer): string | undefined {
  let [bothHigh, oneHigh] = [0, 0];
  for (let at = 0; at < bytes.length; at++) {
    if (bytes[at]! < 0x80) continue;
    if ((bytes[++at] ?? 0) >= 0x80) bothHigh++;
    else oneHigh++;
  }
  if (bothHigh <= oneHigh) return undefined;
  try {
    return new TextDecoder('gb18030', { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}
