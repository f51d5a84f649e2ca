// Moving along the current flow.
import * as vscode from 'vscode';
import { type Place, sentencesOf, type Step, withoutPackage } from '../../../server/src/protocol/flows';
import { withoutLinks } from '../plain-text';
import { positionOf, type RevealOptions } from '../reveal';
import type { Services } from '../services';
import { settings } from '../settings';
import type { Row } from './rows';
import { hopName, laneName } from './words';

const STATUS_MS = 5000;

export function registerWalking(services: Services): void {
  const { command, currentFlow, reveal } = services;
  const opener = (placeOf: (step: Step) => Place) => async (row?: Pick<Row, 'step'>) => {
    const step = currentFlow.flow?.steps[row?.step?.id ?? currentFlow.step?.id ?? 0];
    if (!step) return;
    currentFlow.moveTo(step);
    await reveal(placeOf(step), { preserveFocus: row !== undefined });
  };
  command('serviceflow.openStep', opener(usualPlace));
  command(
    'serviceflow.openDeclaration',
    opener((step) => step),
  );
  command(
    'serviceflow.openCallSite',
    opener((step) => step.site ?? step),
  );
  command('serviceflow.nextHop', () => hop(services, +1));
  command('serviceflow.previousHop', () => hop(services, -1));
  command('serviceflow.goTo', (place: Place) => goTo(services, place));
  command('serviceflow.showPlaces', showPlaces);
}

export async function visit({ currentFlow, reveal }: Services, step: Step, options?: RevealOptions): Promise<void> {
  currentFlow.moveTo(step);
  await reveal(usualPlace(step), options);
}

/** For a message, the `case` that takes it says more than the top of a long `handleMessage`. */
function usualPlace(step: Step): Place {
  return (settings().get('stepOpens') === 'callSite' ? step.site : step.branch) ?? step;
}

async function hop(services: Services, direction: 1 | -1): Promise<void> {
  const { flow, step: from } = services.currentFlow;
  if (!flow) return vscode.commands.executeCommand('serviceflow.showFlow');
  const step = flow.steps[from ? from.id + direction : 0];
  const gap = flow.gaps.findLast(({ resumesAt }) => resumesAt === undefined);
  if (step) {
    vscode.window.setStatusBarMessage(
      `${withoutPackage(step.symbol)} · ${hopName(step)} · ${laneName(step)}`,
      STATUS_MS,
    );
    await visit(services, step);
  } else if (direction > 0 && gap) {
    void vscode.window.showWarningMessage(withoutLinks(sentencesOf(gap).join(' ')));
  } else {
    const end = direction > 0 ? vscode.l10n.t('This is the last hop.') : vscode.l10n.t('This is the first hop.');
    vscode.window.setStatusBarMessage(end, STATUS_MS);
  }
}

/** A link that lands on a step moves the user there in the flow too, so the keys go on from that step. */
async function goTo({ currentFlow, reveal }: Services, place: Place): Promise<void> {
  const isHere = (other?: Place): boolean => other?.file === place.file && other.line === place.line;
  const step = currentFlow.nearest(currentFlow.flow?.steps.filter((step) => isHere(step) || isHere(step.branch)) ?? []);
  if (step) currentFlow.moveTo(step);
  await reveal(place);
}

async function showPlaces(origin: Place, places: Place[]): Promise<void> {
  const locations = places.map((place) => new vscode.Location(vscode.Uri.file(place.file), positionOf(place)));
  await vscode.commands.executeCommand(
    'editor.action.showReferences',
    vscode.Uri.file(origin.file),
    positionOf(origin),
    locations,
  );
}
