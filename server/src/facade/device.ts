// What a device printed.
export { explainCrash } from '../device/crash/explain';
export type { LogInput } from '../device/input/open';
export { explainInApps, linesOf, openInApps } from '../device/opened';
export { reportOn } from '../device/report';
export { findStatements } from '../device/statements/find';
