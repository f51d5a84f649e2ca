// What a device printed.
import type { Apps } from '../app/apps';
import type { Language } from '../base/text';
import { explainInApps } from '../device/opened';
import type { ExplainedCrash } from '../protocol/device';

export { explainCrash } from '../device/crash/explain';
export type { LogInput } from '../device/input/open';
export { explainInApps, linesOf, openInApps } from '../device/opened';
export { reportOn } from '../device/report';
export { findStatements } from '../device/statements/find';

export const explainCrashIn = (projects: Apps[], text: string, language: Language): Promise<ExplainedCrash> =>
  explainInApps(projects, { text }, { language });
