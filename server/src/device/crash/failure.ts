import type { Localized } from '../../base/text';
import type { RuleId } from '../../protocol/app';
import type { LogEventKind } from '../../protocol/device';
import type { FlowName } from '../../protocol/flows';
import type { Scenario, ScenarioStep } from '../../simulator/scenario';
import type { Trace } from '../text/trace';

export type RunPlan = Omit<Scenario, 'version'>;

export interface Advice {
  cause: Localized;
  fix: Localized;
}

/** One way in which a service fails, and how a log shows it. Any one sign is enough. */
export interface Failure extends Advice {
  id: string;
  /** How the line begins that the system logs for it. */
  logged?: RegExp;
  /** Words that only its exception or its ANR has. */
  message?: RegExp;
  /** For a report with its message left out: an exception, and a method that it comes through. */
  thrown?: [RegExp, string];
  /** Any other sign of it. */
  isMeant?: (trace: Trace) => boolean;

  title: Localized;
  /** Advice that fits better than the usual, where the trace tells which case it is. */
  adviceFor?: (trace: Trace) => Partial<Advice> | undefined;
  /** It is a caller's failure, so a service on the stack is not the one that was called. */
  isOfCaller?: boolean;
  /** The service's class, where this failure has a way of its own to name it. */
  serviceIn?: (trace: Trace) => string | undefined;
  /** It says little, so another trace of the same paste may say more. */
  isVague?: boolean;
  /** It is printed with a stack trace, but ends nothing. */
  isOnlyLogged?: boolean;
  /** What it is on a timeline when nothing crashes. Left out, it is a `warning`. */
  event?: LogEventKind;

  rule?: RuleId;
  flow?: FlowName | ((trace: Trace) => FlowName);
  /** Where in the flow it happens, best first. The trace's own frames come after these. */
  at?: string[];
  run?: (trace: Trace) => RunPlan | undefined;
}

const BINDS = /bindServiceCommon|\.bindService\b|Not allowed to bind|bind requests/;
const STOPS = /\.stopService|Not allowed to stop/;
const STARTS_FOREGROUND = /startForegroundService/;

export function flowOfCall(trace: Trace): FlowName {
  if (trace.says(BINDS)) return 'bind';
  if (trace.says(STOPS)) return 'stop';
  return trace.says(STARTS_FOREGROUND) ? 'foreground' : 'start';
}

export function actionOfCall(trace: Trace): 'bindService' | 'stopService' | 'startService' {
  if (trace.says(BINDS)) return 'bindService';
  return trace.says(STOPS) ? 'stopService' : 'startService';
}

export function jobCallIn(trace: Trace): ScenarioStep {
  return { do: trace.passesThrough('#enqueueWork') ? 'enqueueWork' : 'scheduleJob', uncaught: true };
}

/** Where the call was made, if its frames show that it was not an activity. */
export function originIn(trace: Trace): { from?: 'receiver' | 'job' } {
  if (trace.says(/Unable to start receiver|\.handleReceiver\b/)) return { from: 'receiver' };
  return trace.says(/\.(onStartJob|doWork)\b/) ? { from: 'job' } : {};
}

/** Only the restart of a sticky service brings no intent. */
export function isRestart(trace: Trace): boolean {
  return trace.says(/Unable to start service \S+ with null/);
}

const SERVICE_CALL =
  /(?:ContextImpl|ContextWrapper|ActivityManager\w*(?:\.Stub\.Proxy)?|app\.Service)#((?:start|bind|unbind|stop)\w*Service|startForeground)/;

/** The call on a service that the trace was thrown out of, before any code of the app. */
export function serviceCallIn({ frames, ownFrame }: Trace): string | undefined {
  const inPlatform = ownFrame ? frames.slice(0, frames.indexOf(ownFrame)) : frames;
  return inPlatform.flatMap(({ symbol }) => SERVICE_CALL.exec(symbol)?.[1] ?? []).at(-1);
}
