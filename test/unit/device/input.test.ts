import fc from 'fast-check';
import { gzipSync, zipSync } from 'fflate';
import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { describe, expect, test } from 'vitest';
import { MAX_LINE_BYTES, MAX_LOG_BYTES } from '../../../server/src/device/input/limits';
import { linesOf, openInApps } from '../../../server/src/device/opened';
import { reportOn } from '../../../server/src/device/report';
import { validate } from '../../../server/src/simulator/files/validate';
import { CRASHES } from '../../support/crashes';
import { DUMP, explain, log, report, STICKY_CRASH } from '../../support/logs';
import { temporaryFolder, writeFiles } from '../../support/project';

const TEXT = log(STICKY_CRASH, DUMP);
const BYTES = Buffer.from(TEXT);
const saved = (bytes) => join(writeFiles(temporaryFolder(), { log: Buffer.from(bytes) }), 'log');
const read = (input) => reportOn(input, { language: 'en' });

function piped(bytes, size) {
  const chunks = [];
  for (let at = 0; at < bytes.length; at += size) chunks.push(Buffer.from(bytes.subarray(at, at + size)));
  return { stream: Readable.from(chunks), name: 'the pipe' };
}

describe.each([
  ['UTF-8 with a mark', Buffer.from(`\ufeff${TEXT}`)],
  ['UTF-16', Buffer.from(`\ufeff${TEXT.replaceAll('\n', '\r\n')}`, 'utf16le')],
  ['two returns to a line', Buffer.from(TEXT.replaceAll('\n', '\r\r\n'))],
  ['returns alone', Buffer.from(TEXT.replaceAll('\n', '\r'))],
  ['gzip', gzipSync(BYTES)],
  ['a zip', zipSync({ 'FS/data/large.log': Buffer.alloc(99_999, 'x'), 'bugreport-1.txt': BYTES })],
])('%s', (_, bytes) => {
  test('reads as the plain text does, from a file or a pipe', async () => {
    const { events, records, failures, lines } = await report(TEXT);
    expect(await read({ file: saved(bytes) })).toMatchObject({ events, records, failures, lines });
    expect(await read(piped(bytes, 3))).toMatchObject({ events, records, failures, lines });
  });
});

test('a line in GBK is decoded by itself', async () => {
  const bytes = Buffer.concat([Buffer.from('服务\n'), Buffer.from([0xb7, 0xfe, 0xce, 0xf1])]);
  expect(await linesOf({ file: saved(bytes) }, 1, 9)).toEqual({ lines: ['服务', '服务'], isPlain: true });
});

test('a zip of several logs says which was read', async () => {
  const file = saved(zipSync({ 'main.log': BYTES, 'radio.log': Buffer.from('x') }));
  expect((await read({ file })).notes).toEqual([expect.stringContaining('Only main.log')]);
  expect((await linesOf({ file }, 2, 2)).isPlain).toBe(false);
});

test('the lines after a very long one keep their numbers', async () => {
  const { events } = await read(piped(Buffer.from(log('x'.repeat(3 * MAX_LINE_BYTES), TEXT)), 1000));
  expect(events[0].line).toBe(2);
});

test.each([
  'a',
  'a.',
  'at ',
  'A',
  ' ',
  '1',
  '[',
  '(a:1',
  'Caused by ',
  'Unable to start service ',
  'ClassCastException ',
])('a megabyte of %j on one line is read to its end', async (piece) => {
  const { failures } = await report(`${piece.repeat(2 ** 20 / piece.length)} ...... Service not registered: a`);
  expect(failures).toMatchObject([{ failure: 'not-registered', line: 1 }]);
});

describe('is refused with its cause', () => {
  /** The size of the one member, as the zip's index states it. */
  function zipStating(size) {
    const zip = Buffer.from(zipSync({ 'bugreport.txt': BYTES }));
    zip.writeUInt32LE(size, zip.lastIndexOf('PK\x01\x02') + 24);
    return zip;
  }

  test.each([
    ['a zip that unpacks past the limit', zipStating(MAX_LOG_BYTES + 1), /limit of 1 GB/],
    ['a zip that unpacks to more than it states', zipStating(10), /too many bytes/],
    ['half a zip', zipSync({ 'bugreport.txt': BYTES }).subarray(0, 99), /^Cannot read .*central directory/i],
    ['half a gzip', gzipSync(BYTES).subarray(0, 99), /unexpected end/],
    ['a zip with no log', zipSync({ 'screen.png': BYTES }), /no bugreport/],
    [
      'a file that is not text',
      Buffer.from(Array.from({ length: 999 }, (_, index) => (index % 255) + 1)),
      /neither text/,
    ],
  ])('%s', (_, bytes, cause) => expect(read({ file: saved(bytes) })).rejects.toThrow(cause));

  test('a folder, and a file that is not there', async () => {
    await expect(read({ file: temporaryFolder() })).rejects.toThrow(/it is a folder/);
    await expect(read({ file: join(temporaryFolder(), 'absent') })).rejects.toThrow(/no such file/);
  });

  test.skipIf(process.platform === 'win32')('a file past the limit, before it is read', async () => {
    const file = saved(BYTES);
    truncateSync(file, MAX_LOG_BYTES + 1);
    await expect(read({ file })).rejects.toThrow(/limit of 1 GB/);
  });
});

test('reading can be cancelled', async () => {
  await expect(reportOn({ text: TEXT }, { language: 'en', signal: AbortSignal.abort() })).rejects.toThrow('Cancelled');
});

test('a trace with any part cut out is explained, and its run is valid', async () => {
  const property = fc.asyncProperty(
    fc.constantFrom(...CRASHES),
    fc.nat(400),
    fc.nat(40),
    async ([, text], at, length) => {
      const { title, scenario } = await explain(text.slice(0, at) + text.slice(at + length), { language: 'zh' });
      expect(title).toMatch(/\p{Script=Han}/u);
      expect(scenario ? validate(scenario).mistakes : []).toEqual([]);
    },
  );
  await fc.assert(property, { seed: 16, numRuns: 200 });
});

test('lines in any order and cut anywhere are read, and every row points into the log', async () => {
  const piece = fc
    .tuple(fc.constantFrom(...TEXT.split('\n')), fc.nat(60), fc.nat(300))
    .map(([line, start, end]) => line.slice(start % 2 ? start : 0, end));
  const property = fc.asyncProperty(fc.array(piece, { maxLength: 40 }), async (pieces) => {
    const { timelines, lines } = await openInApps([], { text: log(...pieces) }, { language: 'zh' });
    for (const row of timelines.flatMap(({ rows }) => rows)) expect(row.line).toBeLessThanOrEqual(lines);
  });
  await fc.assert(property, { seed: 16, numRuns: 150 });
});
