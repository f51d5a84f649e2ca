import * as vscode from 'vscode';
import { stepOfCrash } from '../../../server/src/protocol/app';
import { ExplainCrash, type ExplainedCrash } from '../../../server/src/protocol/app-requests';
import type { RunOptions } from '../../../server/src/protocol/playback';
import { TraceFlow } from '../../../server/src/protocol/requests';
import { visit } from '../flows/walk';
import { withoutLinks } from '../plain-text';
import type { Services } from '../services';

export async function explainCrash(services: Services, given: unknown): Promise<void> {
  const { server, currentFlow } = services;
  const crash = await firstExplained(services, given);
  if (!crash) return;
  if (crash.flow) {
    const { name } = crash.flow;
    const step = stepOfCrash(crash, await currentFlow.show((token) => server.request(TraceFlow, { name }, token)));
    if (step) await visit(services, step, { preserveFocus: true });
  }
  offer(services, crash).catch(services.logError);
}

/** The text is the selection or the open log. With neither, the user is asked, and the clipboard is suggested. */
async function firstExplained({ server }: Services, given: unknown): Promise<ExplainedCrash | undefined> {
  const explain = (text: string): Promise<ExplainedCrash> => server.request(ExplainCrash, { text });
  if (typeof given === 'string') return explain(given);
  const editor = vscode.window.activeTextEditor;
  if (editor) {
    const { document, selection } = editor;
    const isLog = document.isUntitled || /\.(log|txt|logcat)$/.test(document.fileName);
    if (!selection.isSingleLine || (isLog && document.getText().trim()))
      return explain(document.getText(selection.isSingleLine ? undefined : selection));
  }
  const text = await vscode.window.showInputBox({
    title: vscode.l10n.t('Explain This Crash'),
    prompt: vscode.l10n.t('Paste a stack trace or a piece of logcat. Leave this empty to use the clipboard.'),
    ignoreFocusOut: true,
  });
  return text === undefined ? undefined : explain(text.trim() || (await vscode.env.clipboard.readText()));
}

async function offer({ reveal }: Services, { title, cause, fix = '', run, place }: ExplainedCrash): Promise<void> {
  const [play, goTo] = [vscode.l10n.t('Play the Run'), vscode.l10n.t('Go to My Code')];
  const message = withoutLinks(`${title}${/\p{Script=Han}/u.test(title) ? '。' : '. '}${cause} ${fix}`);
  const choice = await vscode.window.showInformationMessage(message, ...(run ? [play] : []), ...(place ? [goTo] : []));
  if (choice === goTo) await reveal(place!);
  else if (choice === play)
    await vscode.commands.executeCommand('serviceflow.simulate', run!.scenario, { app: run!.app } satisfies RunOptions);
}
