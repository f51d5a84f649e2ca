// An edit that mends a finding.

/** Replaces a range, which is empty for an insertion. Lines and columns count from 1, in UTF-16 units. */
export interface FileEdit {
  file: string;
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
  /** Has the file's own line ends. */
  text: string;
}

export interface Fix {
  title: string;
  edits: FileEdit[];
}
