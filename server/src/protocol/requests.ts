// The custom requests on flows and sources. Client and server both import these, so they cannot drift apart.
import { NotificationType0, RequestType, RequestType0, type TextDocumentPositionParams } from 'vscode-languageserver';
import type { Flow, FlowName, FlowSummary, Place } from './flows';
import type { SourcesStatus } from './sources';

export interface InitializationOptions {
  /** The id of the source set that the user chose last time. */
  sourceSet?: string;
  /** True when the client sends file events unasked, so that the server need not register watchers. */
  watchesFiles?: boolean;
}

/** The `serviceflow` section of the settings, which the server pulls with `workspace/configuration`. */
export interface Settings {
  sources: string[];
  language: 'auto' | 'en' | 'zh-cn';
  codeLens: boolean;
  inlayHints: boolean;
  disabledRules: string[];
}

/** A method by name, as in `ContextWrapper#bindService`, or the one called or declared at a position. */
export type MethodQuery = string | TextDocumentPositionParams;

export interface PathParams {
  from: MethodQuery;
  to: MethodQuery;
  /** Methods that the chain must pass, in this order. */
  through?: MethodQuery[];
  /** Methods that it must not pass. */
  avoid?: MethodQuery[];
}

export interface MethodMatch extends Place {
  symbol: string;
}

export const GetSources = new RequestType0<SourcesStatus, void>('serviceflow/sources');
export const SelectSources = new RequestType<{ id: string }, SourcesStatus, void>('serviceflow/selectSources');
export const ListFlows = new RequestType0<FlowSummary[], void>('serviceflow/flows');
export const TraceFlow = new RequestType<{ name: FlowName }, Flow, void>('serviceflow/trace');
export const TracePath = new RequestType<PathParams, Flow, void>('serviceflow/path');

/** Methods for a picker: `Class#`, `Class#prefix` or a whole method name; or the one at a position. */
export const FindMethods = new RequestType<{ query: MethodQuery }, MethodMatch[], void>('serviceflow/methods');

/** The sources, their text or the language changed, so flows already shown may be stale. */
export const SourcesChanged = new NotificationType0('serviceflow/changed');
