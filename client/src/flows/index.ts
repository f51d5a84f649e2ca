import * as vscode from 'vscode';
import { NowReading } from '../../../server/src/protocol/current-step';
import type { FlowName } from '../../../server/src/protocol/flows';
import { ListFlows, TraceFlow } from '../../../server/src/protocol/requests';
import { coalesced } from '../coalesce';
import type { Services } from '../services';
import { markExits } from './marks';
import { registerPaths } from './path';
import { registerStepView } from './step-view';
import { FlowsView } from './view';
import { registerWalking, visit } from './walk';

export function registerFlows(services: Services): void {
  const { context, server, currentFlow, command, logError } = services;
  const view = new FlowsView(services);
  context.subscriptions.push(
    view,
    server.onDidChange(coalesced(() => view.refresh(), logError)),
    server.onDidChange(coalesced(() => currentFlow.refresh(), logError)),
  );
  command('serviceflow.showFlow', (name?: unknown, stepId?: number) => showFlow(services, name, stepId));
  registerPaths(services);
  registerWalking(services);
  markExits(services);
  registerStepView(services);
  keepHoversInStep(services);
}

function keepHoversInStep({ context, server, currentFlow, logError }: Services): void {
  const tell = (): void => {
    const { flow, lastStepId: step } = currentFlow;
    if (flow && server.client.isRunning()) server.client.sendNotification(NowReading, { flow, step }).catch(logError);
  };
  context.subscriptions.push(currentFlow.onDidChange(tell), currentFlow.onDidMove(tell), server.onDidStart(tell));
}

async function showFlow(services: Services, given: unknown, stepId = 0): Promise<void> {
  const { server, currentFlow } = services;
  // A menu passes whatever it is attached to.
  const name = typeof given === 'string' ? (given as FlowName) : await pickFlow(services);
  if (!name) return;
  const { steps } = await currentFlow.show((token) => server.request(TraceFlow, { name }, token));
  const step = steps[stepId] ?? steps[0];
  if (step) await visit(services, step, { preserveFocus: true });
}

async function pickFlow({ server }: Services): Promise<FlowName | undefined> {
  const items = server
    .request(ListFlows)
    .then((flows) =>
      flows.map(({ name, title, description }) => ({ name, label: title, description: name, detail: description })),
    );
  const options = {
    placeHolder: vscode.l10n.t('Choose a flow to trace'),
    matchOnDescription: true,
    matchOnDetail: true,
  };
  return (await vscode.window.showQuickPick(items, options))?.name;
}
