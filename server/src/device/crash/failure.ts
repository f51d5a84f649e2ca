import type { Localized } from '../../base/text';
import type { RuleId } from '../../protocol/app';
import type { FlowName } from '../../protocol/flows';
import type { Scenario } from '../../simulator/scenario';
import type { Log } from './log';

/** One way in which a service fails, and how a log shows it. */
export interface Failure {
  id: string;
  /** Words that only this failure prints. */
  message?: RegExp;
  /** For a report with its message left out: an exception, and a method that it comes through. */
  thrown?: [RegExp, string];
  /** Any other sign of it. */
  isMeant?: (log: Log) => boolean;
  title: Localized;
  cause: Localized;
  fix: Localized;
  rule?: RuleId;
  flow: FlowName | ((log: Log) => FlowName);
  /** Where in the flow it happens, best first. The log's own frames come after these. */
  at: string[];
  run?: (log: Log) => Omit<Scenario, 'version'> | undefined;
}

const isBind = (log: Log): boolean => log.says(/bindServiceCommon|\.bindService\b|to bind to service/);

export function flowOfCall(log: Log): FlowName {
  if (isBind(log)) return 'bind';
  return log.says(/\.stopService|to stop service/)
    ? 'stop'
    : log.says(/startForegroundService/)
      ? 'foreground'
      : 'start';
}

export function actionOfCall(log: Log): 'bindService' | 'stopService' | 'startService' {
  return isBind(log) ? 'bindService' : flowOfCall(log) === 'stop' ? 'stopService' : 'startService';
}
