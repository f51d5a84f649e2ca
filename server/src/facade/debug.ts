// A run under the debugger.
export { type Arrival, type Move } from '../playback/debug/cursor';
export { type Debugger } from '../playback/debug/debugger';
export { launch } from '../playback/debug/launch';
export { type FailureKind } from '../playback/debug/stops';
export { lookUp, type Variable } from '../playback/debug/variables';
