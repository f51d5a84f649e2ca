// "Trace from Here to…": the chain between any two methods, and the choice of another.
import * as vscode from 'vscode';
import { withoutPackage, type Flow } from '../../../server/src/protocol/flows';
import { differenceOf } from '../../../server/src/protocol/paths';
import { TracePath, type MethodQuery } from '../../../server/src/protocol/requests';
import { withoutLinks } from '../plain-text';
import type { Services } from '../services';
import { methodAtCursor, pickMethod, type Endpoint } from './pick-method';
import { visit } from './walk';

/** Offered before anything is typed. */
const USUAL_GOALS = [
  ...['onCreate', 'onStartCommand', 'onBind', 'onUnbind', 'onDestroy'].map((name) => `android.app.Service#${name}`),
  'android.content.ServiceConnection#onServiceConnected',
];

interface Question {
  from: Endpoint;
  to: Endpoint;
  through: Endpoint[];
  avoid: Endpoint[];
  /** Which of the chains to show: 0 is the best. */
  rank: number;
}

interface Answer {
  question: Question;
  /** The best first. */
  chains: Flow[];
}

type Choice = vscode.QuickPickItem & { ask?: () => Promise<Question | undefined> | Question };

/** Keyed by the chain on show, so that whatever replaces it in the Flows view ends the question too. */
const answers = new WeakMap<Flow, Answer>();

export function registerPaths(services: Services): void {
  const { context, currentFlow, command } = services;
  command('serviceflow.traceFromHere', () => traceFromHere(services));
  command('serviceflow.refinePath', () => refinePath(services));
  const tellMenus = (): void => {
    const hasPath = currentFlow.flow !== undefined && answers.has(currentFlow.flow);
    void vscode.commands.executeCommand('setContext', 'serviceflow.hasPath', hasPath);
  };
  context.subscriptions.push(currentFlow.onDidChange(tellMenus));
}

async function traceFromHere(services: Services): Promise<void> {
  const { server } = services;
  const from = (await methodAtCursor(server)) ?? (await pickMethod(server, vscode.l10n.t('Trace from…'), []));
  if (!from) return;
  const to = await pickMethod(server, vscode.l10n.t('Trace from {0} to…', withoutPackage(from.symbol)), USUAL_GOALS);
  if (to) await show(services, { from, to, through: [], avoid: [], rank: 0 });
}

async function refinePath(services: Services): Promise<void> {
  const { flow } = services.currentFlow;
  const answer = flow && answers.get(flow);
  if (!answer) return traceFromHere(services);
  const separator: Choice = { label: '', kind: vscode.QuickPickItemKind.Separator };
  const choices = [...chainChoices(answer), separator, ...steeringChoices(services, answer.question, flow)];
  const choice = await vscode.window.showQuickPick(choices, { title: flow.title, matchOnDetail: true });
  const question = await choice?.ask?.();
  if (question) await show(services, question);
}

function chainChoices({ question, chains }: Answer): Choice[] {
  const reaching = chains.filter(({ gaps }) => gaps.length === 0);
  return reaching.map((chain, rank) => ({
    label: rank === 0 ? vscode.l10n.t('The likeliest chain') : describeAgainst(chains[0]!, chain),
    description: [
      vscode.l10n.t('{0} steps', chain.steps.length),
      ...(chain.farFetched ? [vscode.l10n.t('far-fetched')] : []),
      ...(rank === question.rank ? [vscode.l10n.t('on show')] : []),
    ].join(' · '),
    ask: () => ({ ...question, rank }),
  }));
}

function describeAgainst(best: Flow, other: Flow): string {
  const { adds, methods } = differenceOf(other, best);
  return adds ? vscode.l10n.t('By {0}', methods.join(', ')) : vscode.l10n.t('Without {0}', methods.join(', '));
}

function steeringChoices({ server }: Services, question: Question, shown: Flow): Choice[] {
  const onTheWay = [...new Set(shown.steps.slice(1, -1).map(({ symbol }) => symbol))];
  const adding = (list: 'through' | 'avoid', label: string, suggestions: string[]): Choice => ({
    label,
    detail: question[list].map(({ symbol }) => withoutPackage(symbol)).join(', ') || undefined,
    ask: async () => {
      const method = await pickMethod(server, label, suggestions);
      return method && { ...question, [list]: [...question[list], method], rank: 0 };
    },
  });
  const choices = [
    adding('through', vscode.l10n.t('Pass through a method…'), []),
    adding('avoid', vscode.l10n.t('Avoid a method…'), onTheWay),
  ];
  const startOver: Choice = {
    label: vscode.l10n.t('Forget what to pass and avoid'),
    ask: () => ({ ...question, through: [], avoid: [], rank: 0 }),
  };
  return question.through.length + question.avoid.length > 0 ? [...choices, startOver] : choices;
}

async function show(services: Services, question: Question): Promise<void> {
  const title = withoutLinks(vscode.l10n.t('Looking for a path to {0}', withoutPackage(question.to.symbol)));
  const { steps } = await vscode.window.withProgress(
    { location: vscode.ProgressLocation.Notification, title, cancellable: true },
    (_, cancel) => services.currentFlow.show((token) => chainFor(services, question, token), cancel),
  );
  if (steps[0]) await visit(services, steps[0], { preserveFocus: true });
}

async function chainFor({ server }: Services, question: Question, token?: vscode.CancellationToken): Promise<Flow> {
  const { from, to, through, avoid, rank } = question;
  const queriesOf = (methods: Endpoint[]): MethodQuery[] => methods.map((method) => method.query());
  const params = { from: from.query(), to: to.query(), through: queriesOf(through), avoid: queriesOf(avoid) };
  const { alternatives = [], ...best } = await server.request(TracePath, params, token);
  const chains = [best, ...alternatives];
  // An edit may have taken away the chain that was chosen.
  const chosen = chains[rank] ?? best;
  answers.set(chosen, { question: { ...question, rank: chains.indexOf(chosen) }, chains });
  return chosen;
}
