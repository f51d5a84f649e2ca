// The step that the user is on, which the Flows view, the editor, hovers and the panel share.
import { NotificationType, RequestType } from 'vscode-languageserver';
import type { Flow } from './flows';

/** The flow that is open, and the id of the current step. */
export interface Reading {
  flow: Flow;
  step?: number;
}

/** Makes hovers describe the open flow before any other. */
export const NowReading = new NotificationType<Reading>('serviceflow/reading');

/** What is written about a method, given by its qualified name. Backticks mark code. */
export const ExplainStep = new RequestType<{ symbol: string }, string | null, void>('serviceflow/explainStep');
