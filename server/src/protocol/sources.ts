/** A copy of the framework's source that flows can be traced in. */
export interface SourceSet {
  /** Stable between runs, so that a client can remember the user's choice. */
  id: string;
  origin: 'workspace' | 'setting' | 'sdk' | 'stand-in';
  /** Absolute paths. */
  folders: string[];
  apiLevel: number | null;
  /** True for the bundled stand-in, or a copy of it opened as the workspace. */
  standIn: boolean;
  /** False when system_server's side is missing, as in SDK 35 and later. */
  hasSystemServer: boolean;
}

export interface SourcesStatus {
  active: SourceSet;
  /** Best first. The stand-in is always there, and last. */
  available: SourceSet[];
  /** Folders and files that were skipped, each with its cause. */
  problems: string[];
}
