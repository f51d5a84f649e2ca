import type * as vscode from 'vscode';
import type { Flow, FlowName } from '../../../server/src/protocol/flows';
import type { Position } from '../../../server/src/protocol/panel';
import { TraceFlow } from '../../../server/src/protocol/requests';
import { stepOfRow } from '../../../server/src/protocol/rows-and-steps';
import type { Services } from '../services';

/** Moves the current step to wherever a panel is, and opens the flow that has that step. */
export class FlowFollower implements vscode.Disposable {
  private readonly traced = new Map<FlowName, Promise<Flow>>();
  private readonly listeners: vscode.Disposable[];
  private latest: Position | undefined;
  private opened: Flow | undefined;

  constructor(private readonly services: Services) {
    this.listeners = [
      services.server.onDidChange(() => this.traced.clear()),
      // A trace that is still under way must not pull the user back from where they have gone since.
      services.currentFlow.onDidMove((mover) => mover !== this && (this.latest = undefined)),
    ];
  }

  async follow(position: Position): Promise<void> {
    const { currentFlow } = this.services;
    this.latest = position;
    for (const candidate of position.row.symbol ? this.inOrder(position) : []) {
      const flow = typeof candidate === 'string' ? await this.flowNamed(candidate) : candidate;
      if (this.latest !== position) return;
      const near = flow.title === currentFlow.flow?.title ? (currentFlow.lastStepId ?? 0) : 0;
      const step = stepOfRow(flow.steps, position.row, near);
      if (!step) continue;
      this.open(flow);
      return currentFlow.moveTo(currentFlow.flow!.steps[step.id], this, position);
    }
    const { firstFlow } = position;
    const isPath = currentFlow.flow !== undefined && !currentFlow.flow.name;
    const isOpenFlowOfRun = this.opened !== undefined && this.opened.name === currentFlow.flow?.name;
    if (firstFlow && !isPath && !isOpenFlowOfRun) {
      const flow = await this.flowNamed(firstFlow);
      if (this.latest !== position) return;
      this.open(flow);
    }
    currentFlow.moveTo(undefined, this, position);
  }

  /** The panel has gone on to another run, which need not pass through the same flows. */
  forget(): void {
    this.opened = undefined;
  }

  dispose(): void {
    this.latest = undefined;
    for (const listener of this.listeners) listener.dispose();
  }

  private open(flow: Flow): void {
    const { name } = flow;
    this.opened = flow;
    this.services.currentFlow.adopt(flow, name && (() => this.trace(name)));
  }

  /**
   * Flows share their beginnings, so the open one stays for as long as it has the rows, and each action starts afresh.
   * A path stays too: the user made it, and could not get it back from the list.
   */
  private inOrder({ flows, row }: Position): Position['flows'] {
    const open = this.services.currentFlow.flow;
    const isRun = flows.every((flow) => typeof flow === 'string');
    if (!open || !isRun) return flows;
    const rank = open.name ? flows.indexOf(open.name) : 0;
    const staysOpen = rank === 0 || (rank > 0 && row.kind !== 'action');
    return staysOpen ? [open, ...flows.filter((name) => name !== open.name)] : flows;
  }

  private flowNamed(name: FlowName): Promise<Flow> {
    const known = this.traced.get(name);
    if (known) return known;
    const flow = this.trace(name);
    this.traced.set(name, flow);
    flow.catch(() => this.traced.delete(name));
    return flow;
  }

  private trace(name: FlowName): Promise<Flow> {
    return this.services.server.request(TraceFlow, { name });
  }
}
