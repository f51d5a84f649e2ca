// The custom requests on the user's app.
import { RequestType, type TextDocumentPositionParams } from 'vscode-languageserver';
import type { AppRun, Finding } from './app';
import type { Flow } from './flows';

/** A place in an app's code or manifest. `service` picks one, by its qualified name, where there are several. */
export interface AppQuery extends TextDocumentPositionParams {
  service?: string;
}

/** The services meant at a place: by the call there, the class around it, or the manifest entry. Else all of the app's. */
export const FindServices = new RequestType<AppQuery & { ofCall?: boolean }, string[], void>('serviceflow/services');

export const SimulateService = new RequestType<AppQuery, AppRun, void>('serviceflow/simulateService');

/** The flow from the service call at a place, or from the nearest one in the same function. */
export const TraceCall = new RequestType<AppQuery, Flow, void>('serviceflow/traceCall');

/** The findings in a file, each with its run. */
export const GetFindings = new RequestType<Pick<AppQuery, 'textDocument'>, Finding[], void>('serviceflow/findings');
