import * as vscode from 'vscode';
import type { Flow, Step } from '../../../server/src/protocol/flows';

/** Asks the server for a flow. It is asked again when the sources change. */
export type Trace = (token?: vscode.CancellationToken) => Promise<Flow>;

/** The flow in the Flows view, and the step the user is on. */
export class CurrentFlow implements vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<void>();
  /** The flow was replaced or traced again. */
  readonly onDidChange = this.changed.event;

  flow: Flow | undefined;
  step: Step | undefined;
  private trace: Trace | undefined;

  /** Traces a flow and puts it in the Flows view, where it is kept up to date. */
  async show(trace: Trace): Promise<Flow> {
    const flow = await trace();
    this.trace = trace;
    this.flow = flow;
    this.changed.fire();
    return flow;
  }

  dispose(): void {
    this.changed.dispose();
  }
}
