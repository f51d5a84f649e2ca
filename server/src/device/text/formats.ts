// The prefixes that logcat, Android Studio and the drop box put before a message.
import { anyOf, named, optional, sequence } from './pattern';

/** Who said a line, and when. Each format gives only some of this. */
export interface Header {
  time?: string;
  pid?: number;
  tid?: number;
  tag?: string;
  /** Only Android Studio and a thread dump state it. */
  process?: string;
  /** Which section of a bugreport it is in. One section may quote lines of another. */
  section?: number;
}

/** A quotation's marks, or the line number that a text search put first. */
const START = /^[\s>`]{0,200}(?:(?:Line |行 ?)?\d{1,9}:\s*(?=\d+-\d\d))?/;
const GAP = /\s+/;
const DATE = /(?:\d{4}-)?\d\d-\d\d[ T]+/;
const CLOCK = /\d\d:\d\d:\d\d(?:[.,]\d{1,9})?/;
const SECONDS = /\d{1,10}\.\d{3,9}/;
const TIME = sequence(named('time', anyOf(sequence(optional(DATE), CLOCK), SECONDS)), optional(/ [+-]\d{4}/));
const UID = /\w{1,20}:?\s+/;
const PID = /(?<pid>\d{1,7})/;
const TID = /(?<tid>\d{1,7})/;
const LEVEL = /[VDIWEFA]/;
const TAG_TO_COLON = /(?<tag>.{0,100}?) *:(?: |$)/;
const LEVEL_AND_TAG = sequence(LEVEL, /\/(?<tag>[^(:]{0,100}?) */);
const PID_IN_BRACKETS = sequence(/\( */, optional(/\w{1,20}: */), PID, /\)/);

const FORMATS = Object.values({
  /** `03-14 09:26:53.589  1000  4242  4242 E Tag: `, where the uid is optional */
  threadTime: sequence(START, TIME, GAP, optional(UID), PID, GAP, TID, GAP, LEVEL, GAP, TAG_TO_COLON),
  /** `03-14 09:26:53.589 E/Tag( 4242): `, which is `time`; `brief` has no time, and `tag` no pid either */
  time: sequence(START, optional(TIME, /:?\s+/), LEVEL_AND_TAG, optional(PID_IN_BRACKETS), /:(?: |$)/),
  /** `2025-03-14 09:26:53.589  4242-4242  Tag  com.example  E  ` */
  studio: sequence(
    START,
    optional(TIME, GAP),
    sequence(PID, /-/, TID, GAP),
    optional(/(?<tag>\S.{0,60}?)\s+/, optional(/(?<process>[\w.:-]+)\s+/)),
    sequence(LEVEL, /(?: {1,2}|$)/),
  ),
  /** `03-14 09:26:53.589 4242-4242/com.example E/Tag: ` */
  olderStudio: sequence(START, optional(TIME, GAP), PID, /-/, TID, /\/(?<process>\S+)\s+/, LEVEL_AND_TAG, /[:﹕] ?/),
  /** `[ 03-14 09:26:53.589  4242: 4242 E/Tag ]`, with the message on the lines below */
  long: sequence(START, /\[ */, TIME, GAP, optional(UID), PID, /: */, /(?<tid>\w+) /, LEVEL_AND_TAG, /\]\s*$/),
  /** `E( 4242: 4242) ` */
  thread: sequence(START, LEVEL, /\( */, PID, /: */, TID, /\) /),
  /** `E( 4242) message  (Tag)` */
  process: sequence(START, LEVEL, /\( */, PID, /\) /, /(?=.* {2}\((?<tag>[^()]*)\)$)/),
  /** `E Tag: `, as people trim a line by hand */
  trimmed: sequence(START, optional(TIME, GAP), LEVEL, / +(?<tag>[\w.]{2,40}) *:(?: |$)/),
  /** `2025-03-14 09:26:53 data_app_crash (text, 853 bytes)`, with the report on the lines below */
  dropBox: sequence(/^/, TIME, / (?<tag>\w+) (?=\((?:compressed )?text, \d+ bytes\))/),
});

/** Two tellings in one voice are of two different things. */
export function voiceOf({ tag, section }: Header): string {
  return `${tag} ${section}`;
}

export function splitHeader(text: string): { header: Header; message: string } | undefined {
  for (const format of FORMATS) {
    const match = format.exec(text);
    if (!match) continue;
    const { time, pid, tid, tag, process } = match.groups ?? {};
    const header = { time, pid: numberIn(pid), tid: numberIn(tid), tag, process: wholeName(process) };
    return { header, message: text.slice(match[0].length) };
  }
  return undefined;
}

function numberIn(digits: string | undefined): number | undefined {
  return digits === undefined ? undefined : Number(digits);
}

/** Android Studio shortens a long name with dots, and writes `?` or `pid-4242` for one that it does not know. */
function wholeName(process: string | undefined): string | undefined {
  return process && !/\.\.\.|^\?$|^pid-/.test(process) ? process : undefined;
}

const PRINTED_TIME = /(?:(?<month>\d\d)-(?<day>\d\d)[ T]+)?(?<hour>\d\d):(?<minute>\d\d):(?<second>[\d.,]+)$/;
const ANY_LEAP_YEAR = 2000;

/** For comparing two times of one log. Most formats state no year, so none counts. */
export function millisecondsOf(time: string | undefined): number | undefined {
  if (time === undefined) return undefined;
  const parts = PRINTED_TIME.exec(time)?.groups;
  if (!parts) return Number(time) * 1000;
  const { month = '1', day = '1', hour, minute, second = '0' } = parts;
  const wholeMinutes = Date.UTC(ANY_LEAP_YEAR, Number(month) - 1, Number(day), Number(hour), Number(minute));
  return wholeMinutes + Number(second.replace(',', '.')) * 1000;
}
