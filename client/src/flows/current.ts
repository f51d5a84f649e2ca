import { isDeepStrictEqual } from 'node:util';
import * as vscode from 'vscode';
import type { Flow, Place, Step } from '../../../server/src/protocol/flows';
import type { Position } from '../../../server/src/protocol/panel';

/** Asks the server for a flow. It is asked again when the sources change. */
export type Trace = (token?: vscode.CancellationToken) => Promise<Flow>;

export const FLOWS_VIEW = 'serviceflow.flows';

/** The flow in the Flows view, and the step the user is on, which the editor, hovers and the panel all show. */
export class CurrentFlow implements vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<void>();
  /** The flow was replaced, or came out differently when traced again. */
  readonly onDidChange = this.changed.event;
  private readonly moved = new vscode.EventEmitter<object | undefined>();
  /** Tells who made the move, if that was a panel, so that it does not follow itself. */
  readonly onDidMove = this.moved.event;

  flow: Flow | undefined;
  /** Undefined while a run is at a row that is on no flow. */
  step: Step | undefined;
  /** The step that walking goes on from. */
  lastStepId: number | undefined;
  /** The panel's row, when the panel made the last move. */
  position: Position | undefined;
  /** Why the flow on show could not be traced again, so may be out of date. */
  failure: unknown;
  private trace: Trace | undefined;
  private latest: Trace | undefined;

  /** Traces a flow and brings it up in the Flows view, where it is kept up to date. */
  async show(trace: Trace, token?: vscode.CancellationToken): Promise<Flow> {
    this.latest = trace;
    const flow = await vscode.window.withProgress({ location: { viewId: FLOWS_VIEW } }, () => trace(token));
    if (this.latest !== trace) throw new vscode.CancellationError();
    this.trace = trace;
    this.replace(flow, undefined);
    await vscode.commands.executeCommand(`${FLOWS_VIEW}.focus`);
    return flow;
  }

  /** Traces the flow again, and keeps the user on the same method if it is still there. */
  async refresh(): Promise<void> {
    const { trace } = this;
    if (!trace) return;
    try {
      const flow = await trace();
      if (this.trace !== trace || (!this.failure && isDeepStrictEqual(flow, this.flow))) return;
      const symbol = this.step?.symbol;
      this.replace(flow, this.nearest(flow.steps.filter((step) => step.symbol === symbol)));
    } catch (error) {
      if (this.trace !== trace) return;
      this.failure = error;
      this.changed.fire();
    }
  }

  /** Opens a flow that a panel is going through, and leaves the focus alone. */
  adopt(flow: Flow, trace: Trace | undefined): void {
    if (isDeepStrictEqual(flow, this.flow)) return;
    this.trace = trace;
    this.replace(flow, undefined);
  }

  moveTo(step: Step | undefined, mover?: object, position?: Position): void {
    this.step = step;
    this.lastStepId = step?.id ?? this.lastStepId;
    this.position = position;
    this.moved.fire(mover);
  }

  /** The lines at which the current step goes on. A run may take another way than the flow does. */
  get exits(): Place[] {
    const { flow, step, position } = this;
    const isRun = position?.flows.every((each) => typeof each === 'string');
    if (isRun) return position?.onward ? [position.onward] : [];
    if (!flow || !step) return [];
    const exits = [
      ...flow.steps.filter(({ parent }) => parent === step.id),
      ...flow.gaps.filter(({ after, serverWork }) => serverWork && after === step.id),
    ];
    return exits.flatMap(({ site }) => site ?? []);
  }

  /** A method such as `handleMessage` is on a flow several times: this picks the visit closest to the user. */
  nearest(steps: Step[]): Step | undefined {
    const distance = ({ id }: Step): number => Math.abs(id - (this.lastStepId ?? 0));
    return steps.toSorted((a, b) => distance(a) - distance(b))[0];
  }

  dispose(): void {
    this.changed.dispose();
    this.moved.dispose();
  }

  private replace(flow: Flow, step: Step | undefined): void {
    this.flow = flow;
    this.step = step;
    this.lastStepId = step?.id;
    this.position = undefined;
    this.failure = undefined;
    void vscode.commands.executeCommand('setContext', 'serviceflow.hasFlow', flow.steps.length > 0);
    this.changed.fire();
  }
}
