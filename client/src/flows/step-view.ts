import * as vscode from 'vscode';
import { ExplainStep } from '../../../server/src/protocol/current-step';
import { describeHop } from '../../../server/src/protocol/diagram/flow-diagram';
import { sentencesOf, withoutPackage, type Flow, type Place, type Step } from '../../../server/src/protocol/flows';
import type { FromPage } from '../../../server/src/protocol/panel';
import type { Row } from '../../../server/src/protocol/playback';
import type { StepCard, ToCard } from '../../../server/src/protocol/step-card';
import { coalesced } from '../coalesce';
import type { Services } from '../services';
import { loadPage } from '../webview-page';
import { laneName, nameParts, wordsOf } from './words';

/** The Current Step view: what the step does, when it is taken and where the flow goes on, with no hover. */
export function registerStepView(services: Services): void {
  const { context, currentFlow, language, logError, reveal } = services;
  let view: vscode.WebviewView | undefined;
  const refresh = coalesced(async () => {
    if (!view?.visible) return;
    view.title = wordsOf(language()).stepTitle;
    const message: ToCard = { card: await currentCard(services), language: language() };
    await view?.webview.postMessage(message);
  }, logError);

  const resolveWebviewView = (resolved: vscode.WebviewView): void => {
    view = resolved;
    resolved.onDidDispose(() => (view = undefined));
    resolved.webview.onDidReceiveMessage((message: FromPage) => {
      if (message.type === 'ready') refresh();
      if (message.type === 'reveal') reveal(message.place, { preserveFocus: true }).catch(logError);
    });
    loadPage(resolved.webview, context.extensionUri, 'step');
  };
  context.subscriptions.push(
    vscode.window.registerWebviewViewProvider('serviceflow.step', { resolveWebviewView }),
    currentFlow.onDidMove(refresh),
    currentFlow.onDidChange(refresh),
  );
}

async function currentCard(services: Services): Promise<StepCard | undefined> {
  const { flow, step, position, exits } = services.currentFlow;
  const card = flow && step ? await stepCard(services, flow, step) : position && rowCard(position.row);
  return card && { ...card, exits: await Promise.all(exits.map(withCode)) };
}

async function stepCard({ server, language }: Services, flow: Flow, step: Step): Promise<Omit<StepCard, 'exits'>> {
  const words = wordsOf(language());
  const { type, method } = nameParts(step.symbol);
  const caller = withoutPackage(flow.steps[step.parent ?? -1]?.symbol ?? '');
  const explanation = await server.request(ExplainStep, { symbol: step.symbol });
  const doubt = flow.weakHop?.step === step.id ? [flow.weakHop.reason] : [];
  return {
    title: method,
    position: `${step.id + 1}/${flow.steps.length}`,
    details: [type, laneName(step, words)],
    text: explanation ?? describeHop({ ...step, conditions: [] }, caller)[language()],
    warnings: [
      ...doubt,
      ...flow.gaps.filter(({ after }) => after === step.id).map((gap) => sentencesOf(gap).join(' ')),
    ],
    conditions: step.conditions,
    learned: step.learned ?? [],
  };
}

/** For a row of a run that is on no flow, such as what the user or the kernel does. */
function rowCard({ label, symbol, why, conditions = [], missing }: Row): Omit<StepCard, 'exits'> {
  const details = symbol && symbol !== label ? [symbol] : [];
  return { title: label, details, text: why, warnings: missing ? [missing] : [], conditions, learned: [] };
}

async function withCode(place: Place): Promise<StepCard['exits'][number]> {
  const document = await vscode.workspace.openTextDocument(vscode.Uri.file(place.file));
  return { place, code: document.lineAt(Math.min(place.line, document.lineCount) - 1).text.trim() };
}
