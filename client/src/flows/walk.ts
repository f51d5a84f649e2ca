// Moving along the current flow.
import * as vscode from 'vscode';
import { type Place, sentencesOf, type Step, withoutPackage } from '../../../server/src/protocol/flows';
import { withoutLinks } from '../plain-text';
import { positionOf, type RevealOptions } from '../reveal';
import type { Services } from '../services';
import { settings } from '../settings';
import type { Row } from './rows';
import { hopName, laneName, wordsOf } from './words';

const STATUS_MS = 5000;

export function registerWalking(services: Services): void {
  const { command, currentFlow } = services;
  const opener = (placeOf: (step: Step) => Place) => async (row?: Pick<Row, 'step'>) => {
    const step = currentFlow.flow?.steps[row?.step?.id ?? currentFlow.lastStepId ?? 0];
    if (!step) return;
    await visit(services, step, { preserveFocus: row !== undefined }, placeOf(step));
  };
  command('serviceflow.openStep', opener(usualPlace));
  command(
    'serviceflow.openDeclaration',
    opener(({ file, line, column }) => ({ file, line, column })),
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

/** Makes a step the current one and opens it. From the top of a method, the line where it goes on is kept in view. */
export async function visit(
  { currentFlow, reveal }: Services,
  step: Step,
  options?: RevealOptions,
  place = usualPlace(step),
): Promise<void> {
  currentFlow.moveTo(step);
  const isTop = place === step || place === step.branch;
  await reveal(place, { ...options, onward: isTop ? currentFlow.exits[0] : undefined });
}

/** For a message, the `case` that takes it says more than the top of a long `handleMessage`. */
function usualPlace(step: Step): Place {
  return (settings().get('stepOpens') === 'callSite' ? step.site : step.branch) ?? step;
}

async function hop(services: Services, direction: 1 | -1): Promise<void> {
  const { flow, lastStepId: from } = services.currentFlow;
  const words = wordsOf(services.language());
  if (!flow) return vscode.commands.executeCommand('serviceflow.showFlow');
  const step = flow.steps[from === undefined ? 0 : from + direction];
  const gap = flow.gaps.findLast(({ resumesAt }) => resumesAt === undefined);
  if (step) {
    vscode.window.setStatusBarMessage(
      `${withoutPackage(step.symbol)} · ${hopName(step, words)} · ${laneName(step, words)}`,
      STATUS_MS,
    );
    await visit(services, step);
  } else if (direction > 0 && gap) {
    void vscode.window.showWarningMessage(withoutLinks(sentencesOf(gap).join(' ')));
  } else {
    const end = direction > 0 ? words.lastHop : words.firstHop;
    vscode.window.setStatusBarMessage(end, STATUS_MS);
  }
}

/** A link that lands on a step moves the user there in the flow too, so the keys go on from that step. */
async function goTo(services: Services, place: Place): Promise<void> {
  const { currentFlow, reveal } = services;
  const isHere = (other?: Place): boolean => other?.file === place.file && other.line === place.line;
  const step = currentFlow.nearest(currentFlow.flow?.steps.filter((step) => isHere(step) || isHere(step.branch)) ?? []);
  if (step) await visit(services, step, {}, step.branch?.line === place.line ? step.branch : step);
  else await reveal(place);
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
