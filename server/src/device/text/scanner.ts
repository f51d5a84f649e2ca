// Sorts a log's lines: entries go on to be joined into passages, and a dump's lines into records.
import type { Dump } from '../dump/dump';
import { splitHeader, type Header } from './formats';
import type { Passages } from './passages';
import { firstMatch } from './pattern';
import { STARTS_STUDIO_EXPORT, StudioExport } from './studio-export';

/** `------ SYSTEM LOG (logcat -v threadtime) ------` */
const SECTION = /^------ (?<title>[A-Z].*) ------$/;
/** The rest of a bugreport quotes old errors and healthy threads, so there only logcat's own lines count. */
const SECTION_WITH_ENTRIES = /logcat|LAST ANR|DROPBOX|dropbox/;

const THREAD_DUMP = /^----- pid (?<pid>\d+) at (?<time>[\d-]+ [\d:.]+)/;
const COMMAND_LINE = /^Cmd line: (?<process>\S+)/;
const STARTS_ANR_REPORT = /^Subject: |\w_anr \(/;

const API_LEVELS = [/^Android SDK version: (?<level>\d+)/, /^\[ro\.build\.version\.sdk\]: \[(?<level>\d+)\]/];

// eslint-disable-next-line no-control-regex -- the colours of `logcat -v color`
const DECORATION = /\x1b\[[\d;]*m|[\ufeff\u200b\r\0]/g;
/** An issue tracker may have turned each name of a trace into a link. */
const LINK = /\[([^[\]]{1,300})\]\((?:https?|tel):[^()\s]{1,400}\)/g;
const WIDE_SPACE = /[\u00a0\u202f\u3000]/g;

export class Scanner {
  apiLevel: number | undefined;
  isBugreport = false;

  private section = 0;
  private readsEntries = true;
  private header: Header = {};
  private studioExport: StudioExport | undefined;
  /** An ANR's report has the stuck process first, and then others that were only looked at. */
  private processesDumped = 0;

  constructor(
    private readonly passages: Passages,
    private readonly dump: Dump,
  ) {}

  read(printed: string, line: number): void {
    // Too short to say anything.
    if (printed.length < 2) return;
    const text = printed.replace(DECORATION, '').replace(WIDE_SPACE, ' ').trimEnd();
    if (this.studioExport) return this.readExported(this.studioExport, text, line);
    if (this.dump.read(text, line)) return;
    if (text.startsWith('-----') && this.readHeading(text)) return;
    const { header, message = '' } = splitHeader(text) ?? {};
    if (header && (this.readsEntries || (header.time && header.pid))) {
      header.section = this.section;
      this.header = header;
      this.processesDumped = 0;
      this.passages.add({ line, message, header, hasPrefix: true });
    } else {
      this.readBare(text, line);
    }
  }

  end(): void {
    this.passages.end();
    this.dump.end();
  }

  private readHeading(text: string): boolean {
    const title = SECTION.exec(text)?.groups?.title;
    const dumped = THREAD_DUMP.exec(text)?.groups;
    if (title !== undefined) {
      // Only a bugreport's titles give the command that made the section.
      this.isBugreport ||= title.endsWith(')');
      this.readsEntries = !this.isBugreport || SECTION_WITH_ENTRIES.test(title);
      this.header = { section: ++this.section };
      this.processesDumped = 0;
    } else if (dumped) {
      this.header = { pid: Number(dumped.pid), time: dumped.time };
      this.processesDumped++;
    } else {
      return false;
    }
    this.passages.end();
    return true;
  }

  private readBare(text: string, line: number): void {
    this.apiLevel ??= Number(firstMatch(API_LEVELS, text)?.level) || undefined;
    if (!this.readsEntries || text === '') return;
    if (STARTS_STUDIO_EXPORT.test(text)) this.studioExport = new StudioExport();
    if (STARTS_ANR_REPORT.test(text)) this.processesDumped = 0;
    if (this.processesDumped > 1) return;
    const process = COMMAND_LINE.exec(text)?.groups?.process;
    if (process) this.header = { ...this.header, process };
    this.passages.add({ line, message: text.replace(LINK, '$1'), header: this.header, hasPrefix: false });
  }

  private readExported(studioExport: StudioExport, text: string, line: number): void {
    const { header = {}, messages = [] } = studioExport.read(text) ?? {};
    for (const [index, message] of messages.entries()) {
      this.passages.add({ line, message, header, hasPrefix: index === 0 });
    }
  }
}
