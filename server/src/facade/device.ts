// What a device printed.
export { explainCrash } from '../device/crash/explain';
export { explainCrashIn } from '../device/crash/in-app';
