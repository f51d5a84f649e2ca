// Exporting a flow, and comparing one across two source trees. `Comparison` is also what `compare --json` prints.
import { RequestType } from 'vscode-languageserver';
import type { Flow, FlowName, Step } from './flows';

/** Each format with its file extensions, the usual one first. */
export const EXPORT_EXTENSIONS = {
  svg: ['svg'],
  mermaid: ['mmd', 'mermaid'],
  plantuml: ['puml', 'plantuml'],
  markdown: ['md', 'markdown'],
  codetour: ['tour'],
} as const;

export type ExportFormat = keyof typeof EXPORT_EXTENSIONS;

export const EXPORT_FORMATS = Object.keys(EXPORT_EXTENSIONS) as ExportFormat[];

/** Where an export will live, which its references to source files depend on. Both are absolute. */
export interface Destination {
  /** The folder of the exported file. */
  folder: string;
  /** The workspace that the file belongs to. */
  root: string;
}

export interface ComparedHop {
  /** `unknown` is a hop that lies beyond a gap in the other flow, so the sources cannot say. */
  change: 'same' | 'added' | 'removed' | 'renamed' | 'unknown';
  before?: Step;
  after?: Step;
}

export interface Comparison {
  before: Flow;
  after: Flow;
  /** In the order they run. An overload that forwards to its namesake makes one hop with it. */
  hops: ComparedHop[];
}

export const ExportFlow = new RequestType<{ flow: Flow; format: ExportFormat } & Destination, string, void>(
  'serviceflow/export',
);

/** `before` and `after` are the folders of two source trees. */
export const CompareFlow = new RequestType<{ name: FlowName; before: string[]; after: string[] }, Comparison, void>(
  'serviceflow/compare',
);
