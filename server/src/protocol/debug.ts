// What the debug adapter takes and says beyond the Debug Adapter Protocol.
import type { Scenario } from '../simulator/scenario';
import type { AppCode } from './playback';

export const DEBUG_TYPE = 'serviceflow';

/** The arguments of `launch`. */
export interface Launch {
  /** A scenario file, a built-in scenario's id, or the scenario itself. */
  scenario: string | Scenario;
  /** Folders of framework source. By default those found in the workspace or the Android SDK, else the stand-in. */
  sources?: string[];
  /** The editor's folders, by default the current one. Relative paths start at the first. */
  workspace?: string[];
  app?: AppCode;
  /** `auto` stops at the start unless the run passes a breakpoint. */
  stopOnEntry?: boolean | 'auto';
  /** A locale, such as `zh-cn`. By default the editor's. */
  language?: string;
  noDebug?: boolean;
}

/** An event with each stop, and a request to stop somewhere else. */
export const ROW_EVENT = 'serviceflow.row';
export const SEEK_REQUEST = 'serviceflow.seek';
export interface AtRow {
  /** An index into the rows of the run's playback. */
  row: number;
}
