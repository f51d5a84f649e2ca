// The file that Android Studio's Logcat window exports. It is JSON with one field a line, so it can be streamed.
import type { Header } from './formats';

const FIELD = /^\s*"(?<name>\w+)": (?<value>".*"|\d+),?$/;

export const STARTS_STUDIO_EXPORT = /^\s*"logcatMessages": \[$/;

export class StudioExport {
  private fields: Partial<Record<string, string>> = {};

  /** An entry's message is its last field. */
  read(text: string): { header: Header; messages: string[] } | undefined {
    const { name, value } = FIELD.exec(text)?.groups ?? {};
    if (name === undefined || value === undefined) return undefined;
    this.fields[name] = unquoted(value);
    if (name !== 'message') return undefined;
    const { pid, tid, tag, processName, applicationId, seconds, nanos, message = '' } = this.fields;
    this.fields = {};
    const header = {
      time: timeOf(Number(seconds), Number(nanos ?? 0)),
      pid: Number(pid) || undefined,
      tid: Number(tid) || undefined,
      tag,
      process: processName || applicationId || undefined,
    };
    return { header, messages: message.split('\n') };
  }
}

/** A value that is not JSON after all is taken as it stands. */
function unquoted(value: string): string {
  try {
    return String(JSON.parse(value));
  } catch {
    return value;
  }
}

/** In UTC, since the file does not state the device's zone. */
function timeOf(seconds: number, nanos: number): string | undefined {
  const date = new Date(seconds * 1000 + nanos / 1e6);
  return Number.isNaN(date.getTime()) ? undefined : date.toISOString().replace('T', ' ').replace('Z', '');
}
