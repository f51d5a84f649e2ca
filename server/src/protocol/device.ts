// What a device printed: what `explain-crash --json` and `log --json` print, and the requests for the same.
import { RequestType } from 'vscode-languageserver';
import type { Localized } from '../base/text';
import type { Scenario } from '../simulator/scenario';
import type { AppRun, RuleId } from './app';
import type { Flow, FlowName, Place, Step } from './flows';
import type { SeenRow, Timeline } from './timeline';

/** A log is a file, as text or zipped, or a pasted text. */
export type LogSource = { file: string } | { text: string };

/** A line of a log. Lines count from 1; in a zip, they are those of the report inside. */
export interface LogLine {
  line: number;
  /** As the device printed it. */
  time?: string;
}

/** An `exception` was thrown, but the text does not say whether the app caught it. */
export type Gravity = 'crash' | 'anr' | 'exception' | 'warning';

export const GRAVITY_NAMES: Readonly<Record<Gravity, Localized>> = {
  crash: { en: 'crash', zh: '崩溃' },
  anr: { en: 'ANR', zh: 'ANR' },
  exception: { en: 'exception', zh: '异常' },
  warning: { en: 'warning', zh: '警告' },
};

export interface LogFailure extends LogLine {
  failure: string;
  gravity: Gravity;
  /** The app that failed, or whose service was refused. */
  package?: string;
  /** The class of the service, if the text names it. */
  service?: string;
  pid?: number;
}

/** All the times that one service failed in one way. `line` is that of the gravest, and of those the first. */
export interface FailureSummary extends LogFailure {
  title: string;
  count: number;
}

export interface CrashExplanation extends Partial<Omit<FailureSummary, 'failure'>> {
  /** Null for text that shows no service failure. Then only `title`, `cause` and `notes` are filled in. */
  failure: string | null;
  title: string;
  cause: string;
  fix?: string;
  /** The line of the text that gave it away. */
  evidence?: string;
  /** The lines that belong to this failure, without logcat's prefixes. A long trace is cut to its telling lines. */
  excerpt?: { line: number; text: string }[];
  /** What else the log says that bears on it, and what it leaves open. */
  notes?: string[];
  /** The rule that finds this mistake in source. */
  rule?: RuleId;
  /** The flow that it happens in, and the methods to open that at, best first, as `Class#method`. */
  flow?: { name: FlowName; at: string[] };
  /** The innermost frame that is not the platform's. */
  frame?: { symbol: string; fileName?: string; line?: number };
  /** A run that reproduces it, where the simulator covers it. */
  scenario?: Scenario;
  /** The settings of the scenario that the log gave, such as `targetSdk`. All the rest of it is assumed. */
  seen?: { setting: string; value: string }[];
  /** Says that the target which the text states is newer than the model, if it is. */
  levelNote?: string;
  /** The other service failures in the text, gravest first. */
  others?: FailureSummary[];
}

export interface ExplainedCrash extends CrashExplanation {
  /** The innermost method of the trace that is in an open app. */
  place?: Place;
  /** The scenario again, tied to the service's own code if that is in an open app. */
  run?: AppRun;
}

export type LogEventKind =
  | 'process-started'
  | 'created'
  | 'foreground-allowed'
  | 'foreground'
  | 'foreground-ended'
  | 'timed-out'
  | 'destroyed'
  | 'killed'
  | 'restart-scheduled'
  | 'restart-abandoned'
  | 'idle-stop'
  | 'refused'
  | 'anr'
  | 'crash'
  | 'warning';

export interface LogEvent extends LogLine {
  kind: LogEventKind;
  package?: string;
  service?: string;
  pid?: number;
  /** A few words, with the figures that the log gives. */
  label: string;
  /** Why it happened, as far as the log says. */
  reason: string;
  /** The id of the failure that it is, if it is one. */
  failure?: string;
}

/** A ServiceRecord of `dumpsys activity services`. */
export interface LogRecord {
  line: number;
  package: string;
  service: string;
  user?: number;
  /** Its `startRequested`. */
  started: boolean;
  foreground: boolean;
  process?: string;
  /** Left out while it has no process. */
  pid?: number;
  /** The processes that are bound to it. Only a connection with BIND_AUTO_CREATE holds a service. */
  clients: { process: string; connections: number; holds: boolean }[];
  /** Why the service is still alive, or that it is not. */
  why: string;
  /** Those that a simulated record has too, and a few more, under their real names. */
  fields: [name: string, value: string][];
}

export interface DeviceLog {
  records: LogRecord[];
  /** In the order of the file. */
  events: LogEvent[];
  failures: LogFailure[];
  lines: number;
  /** The file that was read, if the log is a zip. */
  member?: string;
  /** The device's API level, if the log states it. */
  apiLevel?: number;
  /** What was left out, and why. */
  notes: string[];
}

export interface ServiceRow extends SeenRow {
  /** An index into the log's failures, if the row is one. */
  failure?: number;
  /** The text by which to find the statement that printed it. */
  message?: string;
}

/** What one service really did. Nothing in it is simulated. */
export interface ServiceTimeline extends Timeline {
  package?: string;
  service?: string;
  /** A few words on what it holds. */
  summary: string;
  rows: ServiceRow[];
}

/** A log for the editor. The open apps' services and failures come first. */
export interface OpenedLog extends Pick<DeviceLog, 'lines' | 'member' | 'apiLevel' | 'notes'> {
  timelines: ServiceTimeline[];
  failures: ExplainedCrash[];
  /** The packages of the open apps that the log speaks of. */
  ownPackages: string[];
}

/** A statement of the framework whose string literals are in a line of a log. */
export interface Statement extends Place {
  /** The method around it, as `pkg.Class#method`. */
  symbol?: string;
  /** Those of its literals that the line holds. */
  literals: string[];
}

export interface FoundStatements {
  /** Best first. A message that wraps another has one for each. */
  statements: Statement[];
  /** Says why there is none, or how the sources may differ from the device. */
  note?: string;
}

/** `package` chooses among the failures of several apps. */
export const ExplainCrash = new RequestType<LogSource & { package?: string }, ExplainedCrash, void>(
  'serviceflow/explainCrash',
);

export const ReadLog = new RequestType<LogSource & { package?: string }, OpenedLog, void>('serviceflow/readLog');

/** `isPlain` says that an editor which opens the file itself finds the same lines at the same numbers. */
export const ReadLogLines = new RequestType<
  LogSource & { from: number; to: number },
  { lines: string[]; isPlain: boolean },
  void
>('serviceflow/logLines');

/** `text` is a line of a log, with or without logcat's prefix, or an exception's message with its frames. */
export const FindStatements = new RequestType<{ text: string }, FoundStatements, void>('serviceflow/findStatements');

/** The step at which to open a crash's flow. Frames are matched by name, since a device's line numbers differ. */
export function stepOfCrash({ flow }: CrashExplanation, { steps }: Flow): Step | undefined {
  const named = (method: string): Step | undefined => steps.findLast(({ symbol }) => symbol.endsWith(method));
  return flow?.at.map(named).find(Boolean) ?? steps[0];
}
