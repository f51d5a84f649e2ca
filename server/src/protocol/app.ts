// Findings in the user's app: what `check --json` prints.
import type { Scenario } from '../simulator/scenario';
import type { Fix } from './fixes';
import type { Place } from './flows';
import type { AppCode } from './playback';

export const RULE_IDS = [
  'undeclared-service',
  'implicit-intent',
  'null-intent',
  'missing-start-foreground',
  'missing-foreground-type',
  'missing-foreground-permission',
  'unhandled-timeout',
  'leaked-connection',
  'local-binder-across-processes',
  'unreachable-rebind',
  'background-start',
  'invalid-process-name',
  'foreground-start-from-background',
  'start-foreground-in-background',
  'not-registered',
  'blocking-call',
  'job-service-permission',
] as const;

export type RuleId = (typeof RULE_IDS)[number];

/** An `error` fails whenever its line runs. A `warning` fails in some circumstances. */
export type Severity = 'error' | 'warning' | 'hint';

export interface Span extends Place {
  endLine: number;
  endColumn: number;
}

/** A scenario with its ties to the app's code, as the run panel takes them. */
export interface AppRun {
  scenario: Scenario;
  app: AppCode;
}

export interface Finding extends Span {
  rule: RuleId;
  severity: Severity;
  message: string;
  /** The other lines that take part. */
  related: (Span & { message: string })[];
  /** The shortest run in which it goes wrong, where the simulator covers the mistake. */
  run?: AppRun;
  /** Edits that mend it, where that is certain. */
  fixes?: Fix[];
}

export interface CheckReport {
  findings: Finding[];
  /** Input that could not be read in full. The checks that needed it were skipped. */
  problems: (Partial<Span> & { message: string })[];
  apps: AppSummary[];
}

export interface AppSummary {
  folder: string;
  library: boolean;
  targetSdk: number | null;
  /** Says that the target is newer than the rules, if it is. */
  levelNote?: string;
  /** `unread` says why a service's code could not be read in full, so that some rules passed it over. */
  services: (Partial<Place> & { name: string; declared: boolean; unread?: string })[];
  /** `services` is empty when the Intent is implicit, for another app, or not known. */
  calls: (Place & { call: string; services: string[] })[];
}
