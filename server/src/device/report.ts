// A reading as plain data: a log's records, events and failures.
import type { DeviceLog, LogEventKind, LogFailure } from '../protocol/device';
import { adviceOn, evidenceIn } from './crash/explain';
import { KILLED_AND_RESTARTED } from './crash/system';
import type { SeenEvent } from './events/history';
import type { Finding } from './findings';
import type { LogInput } from './input/open';
import { readLog, type Reading, type ReadOptions } from './reading';
import { Trace } from './text/trace';

const byLine = (a: { line: number }, b: { line: number }): number => a.line - b.line;

export async function reportOn(input: LogInput, options: ReadOptions): Promise<DeviceLog> {
  return reportOf(await readLog(input, options));
}

export function reportOf(reading: Reading): DeviceLog {
  const { records, findings, lines, member, apiLevel, notes } = reading;
  const events = eventsOf(reading).map((event) => ({ ...event, quote: undefined, tag: undefined }));
  return { records, events, failures: findings.map(failureOf).sort(byLine), lines, member, apiLevel, notes };
}

/** The system's notices and the failures together, in the order of the file. */
export function eventsOf({ events, findings, language }: Reading): SeenEvent[] {
  const restartLines = new Set(
    findings.filter(({ failure }) => failure === KILLED_AND_RESTARTED).map(({ line }) => line),
  );
  const notices = events.map((event) =>
    event.kind === 'restart-scheduled' && restartLines.has(event.line)
      ? { ...event, failure: KILLED_AND_RESTARTED.id }
      : event,
  );
  const failures = findings
    .filter(({ failure }) => failure !== KILLED_AND_RESTARTED)
    .map((finding): SeenEvent => {
      const { failure, service, line, time, pid, passage } = finding;
      const trace = new Trace(passage);
      return {
        package: finding.owner ?? finding.package,
        service,
        line,
        kind: kindOf(finding, trace),
        time,
        pid,
        label: failure.title[language],
        reason: adviceOn(finding, trace).cause[language],
        failure: failure.id,
        quote: evidenceIn(trace, failure) ?? '',
        tag: passage.header.tag,
      };
    });
  return [...notices, ...failures].sort(byLine);
}

function kindOf({ gravity, failure }: Finding, trace: Trace): LogEventKind {
  if (gravity === 'crash' || gravity === 'anr') return gravity;
  return trace.hasEndedProcess ? 'crash' : (failure.event ?? 'warning');
}

function failureOf({ failure, package: app, service, line, gravity, time, pid }: Finding): LogFailure {
  return { package: app, service, line, failure: failure.id, gravity, time, pid };
}
