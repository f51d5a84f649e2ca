// The failures of a log: each one once, with whose it is.
import { runningService } from './crash/callbacks';
import { FAILURES, wordsOf } from './crash/catalog';
import type { Failure } from './crash/failure';
import { DISALLOWED } from './crash/foreground';
import { isOnlyFrames } from './crash/lifecycle';
import type { Gravity, LogFailure } from '../protocol/device';
import { Echoes, type Telling } from './echoes';
import { millisecondsOf, voiceOf } from './text/formats';
import { COMPONENT, nameFrom, packageOf, serviceNamedIn, type ServiceName } from './text/names';
import type { Passage } from './text/passages';
import { sequence } from './text/pattern';
import type { Trace } from './text/trace';

export interface Finding extends Omit<LogFailure, 'failure'> {
  failure: Failure;
  /** The package of the service, which differs from the finding's when an app calls another's. */
  owner?: string;
  /** The app whose call was refused, where the system names it. */
  caller?: string;
  passage: Passage;
  /** Other tellings of the same thing, which may have its frames or the app's target. */
  echoes: Passage[];
}

/** A finding holds its text, so it is text that has to be bounded. Each kind has its own, so no crash loses to warnings. */
const MAX_CHARACTERS = 8_000_000;
const CHARACTERS_A_LINE = 100;

const CALLER = /(?:uid=\d+ pkg=|callingPackage: )(?<caller>[\w.]+)/;
const FIELD_OF_EVENT = sequence(/^\[\d+,/, COMPONENT);
const STARTED_AS = sequence(/ with Intent \{[^{}]{0,600}?cmp=/, COMPONENT);
const GRAVITIES: Gravity[] = ['crash', 'anr', 'exception', 'warning'];

export const isFatal = (gravity: Gravity): boolean => gravity === 'crash' || gravity === 'anr';

export function findingOf(failure: Failure, trace: Trace, process: string | undefined): Finding {
  const { passage, header, pid } = trace;
  const name = serviceOf(failure, trace);
  const words = trace.kind === 'message' ? wordsOf(failure, trace) : undefined;
  const gravity = gravityOf(failure, trace);
  const failed = gravity === 'warning' && name.package ? undefined : process && packageOf(process);
  return {
    failure,
    gravity,
    line: ((words && trace.lineWith(words)) ?? passage.lines[0]!).line,
    time: header.time,
    package: failed ?? name.package,
    service: name.service,
    pid,
    owner: name.package,
    caller: CALLER.exec(trace.text)?.groups?.caller,
    passage,
    echoes: [],
  };
}

function gravityOf(failure: Failure, trace: Trace): Gravity {
  if (failure.isOnlyLogged) return 'warning';
  return failure.id === 'service-anr' && trace.frames.length > 0 && isOnlyFrames(trace) ? 'anr' : trace.gravity;
}

function serviceOf({ isOfCaller, serviceIn }: Failure, trace: Trace): ServiceName {
  const field = FIELD_OF_EVENT.exec(trace.text)?.groups;
  const named = field ? nameFrom(field) : serviceNamedIn(trace.text);
  const running = isOfCaller ? serviceIn?.(trace) : runningService(trace);
  if (!running || running === named.service) return named;
  return { package: STARTED_AS.exec(trace.text)?.groups?.owner, service: running };
}

export function involves(finding: Finding, wanted: string): boolean {
  if ([finding.package, finding.owner, finding.caller].includes(wanted)) return true;
  // A trace that names no process is an app's if it names a class of that app.
  return !finding.package && finding.passage.lines.some(({ text }) => text.includes(`${wanted}.`));
}

/** A crash before a warning. Of two crashes the first, which may have caused the other. */
export function gravestFirst(a: Finding, b: Finding): number {
  const byGravity = GRAVITIES.indexOf(a.gravity) - GRAVITIES.indexOf(b.gravity);
  const byKind = isFatal(a.gravity) ? 0 : weightOf(a) - weightOf(b);
  return byGravity || byKind || a.line - b.line;
}

function weightOf({ failure, gravity }: Finding): number {
  return gravity === 'warning' ? FAILURES.indexOf(failure) : Number(failure.isVague ?? false);
}

export class Findings {
  readonly all: Finding[] = [];
  leftOut = 0;

  private readonly echoes = new Echoes<Finding>();
  private readonly characters = { warnings: 0, others: 0 };
  /** The system's last refusal of each process. */
  private readonly lastRefusals = new Map<number, Finding>();

  add(finding: Finding, trace: Trace): void {
    this.nameFromRefusal(finding);
    const { key, telling } = identityOf(finding, trace);
    const earlier = this.echoes.repeated(key, telling) ?? this.verdictBefore(finding);
    if (!this.hasRoomFor(finding)) {
      if (!earlier) this.leftOut++;
    } else if (earlier) {
      merge(earlier, finding);
      if (earlier.line === finding.line) this.echoes.remember(key, telling, earlier);
    } else {
      this.all.push(finding);
      // The system tells first, so what it says after an app's exception is of another call.
      if (finding.gravity !== 'exception') this.echoes.remember(key, telling, finding);
      if (finding.gravity === 'warning' && finding.pid) this.lastRefusals.set(finding.pid, finding);
    }
  }

  /** An exception quotes the Intent as it was given, and the system's refusal names the service that it led to. */
  private nameFromRefusal(finding: Finding): void {
    const refusal = finding.gravity === 'warning' ? undefined : this.lastRefusals.get(finding.pid ?? NaN);
    if (finding.service || refusal?.failure !== finding.failure || refusal.owner !== finding.owner) return;
    finding.service = refusal.service;
  }

  /** The verdict does not say which call it is on. The refusal that follows it does. */
  private verdictBefore({ service, failure, gravity }: Finding): Finding | undefined {
    const last = this.all.at(-1);
    const isItsRefusal = gravity === 'warning' && failure.id === 'start-foreground-in-background';
    return last && isItsRefusal && isVerdict(last) && last.service === service ? last : undefined;
  }

  private hasRoomFor({ gravity, passage }: Finding): boolean {
    const kind = isFatal(gravity) ? 'others' : 'warnings';
    this.characters[kind] += passage.lines.reduce((sum, { text }) => sum + text.length + CHARACTERS_A_LINE, 0);
    return this.characters[kind] <= MAX_CHARACTERS;
  }
}

function identityOf(
  { failure, gravity, pid, service, time, line }: Finding,
  trace: Trace,
): { key: string; telling: Telling } {
  const voice = `${voiceOf(trace.header)} ${trace.kind} ${trace.says(DISALLOWED)}`;
  if (isFatal(gravity) && pid) return { key: `${gravity} ${pid}`, telling: { voice } };
  const at = millisecondsOf(time);
  // With no times, nothing says that two lines are about the same moment.
  return {
    key: `${failure.id} ${isFatal(gravity)} ${service} ${at === undefined ? line : ''}`,
    telling: { voice, at },
  };
}

function isVerdict({ passage }: Finding): boolean {
  return DISALLOWED.test(passage.lines[0]!.text);
}

function isSummary({ passage }: Finding): boolean {
  return passage.header.tag === 'am_crash';
}

/** The fuller telling stands for both. */
function merge(earlier: Finding, later: Finding): void {
  const [main, echo] = isVerdict(earlier) || isSummary(earlier) ? [later, { ...earlier }] : [earlier, later];
  Object.assign(earlier, main, {
    package: main.package ?? echo.package,
    service: main.service ?? echo.service,
    owner: main.owner ?? echo.owner,
    caller: main.caller ?? echo.caller,
    echoes: [...earlier.echoes, echo.passage],
  });
}
