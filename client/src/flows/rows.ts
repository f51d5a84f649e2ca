// What each row of the Flows view looks like.
import { basename } from 'node:path';
import { l10n, MarkdownString, ThemeColor, ThemeIcon, type TreeItem, TreeItemCollapsibleState } from 'vscode';
import {
  type Flow,
  type FlowSummary,
  type Gap,
  gapsFollowing,
  type Place,
  sentencesOf,
  type Step,
  type Via,
  withoutPackage,
} from '../../../server/src/protocol/flows';
import { type Leg, legsOf } from './outline';
import { hopName, laneName, nameParts } from './words';

export interface Row extends TreeItem {
  id: string;
  children?: Row[];
  step?: Step;
}

const HOP_ICONS: Record<Via, string> = {
  entry: 'debug-start',
  call: 'arrow-small-right',
  dispatch: 'type-hierarchy-sub',
  binder: 'arrow-swap',
  message: 'mail',
  post: 'inbox',
  process: 'rocket',
};

export function closedFlowRow({ name, title, description }: FlowSummary): Row {
  return {
    id: name,
    label: title,
    tooltip: description,
    iconPath: new ThemeIcon('git-commit'),
    command: { command: 'serviceflow.showFlow', title, arguments: [name] },
  };
}

export function openFlowRow(flow: Flow, description = flow.title): Row {
  const id = `open:${flow.name ?? flow.title}`;
  const unplaced = gapsFollowing(flow, null).map((gap, index) => gapRow(gap, `${id}/gap${index}`));
  const remedy = flow.gaps.some((gap) => gap.remedy && !gap.serverWork)
    ? [chooseSourcesRow(`${id}/remedy`, l10n.t('Choose other sources…'))]
    : [];
  return {
    id,
    label: flow.title,
    tooltip: description,
    contextValue: 'flow',
    iconPath: new ThemeIcon('git-commit'),
    collapsibleState: TreeItemCollapsibleState.Expanded,
    children: [...unplaced, ...legsOf(flow).map((leg) => legRow(leg, id)), ...remedy],
  };
}

export function chooseSourcesRow(id: string, label: string): Row {
  return {
    id,
    label,
    iconPath: new ThemeIcon('library'),
    command: { command: 'serviceflow.selectSources', title: label },
  };
}

function legRow({ first, resumes, entries }: Leg, flowId: string): Row {
  const id = `${flowId}/leg${first.id}`;
  const fork = first.resumed
    ? l10n.t('from system_server')
    : resumes && l10n.t('back in {0}', nameParts(resumes.symbol).method);
  const lane = [laneName(first), first.channel].filter(Boolean).join(' · ');
  const heading = fork ? `${fork} → ${lane}` : lane;
  return {
    id,
    // A description is drawn small and dim, which lets the steps stand out.
    label: '',
    description: heading,
    tooltip: heading,
    accessibilityInformation: { label: heading },
    collapsibleState: TreeItemCollapsibleState.Expanded,
    children: entries.map((entry, index) =>
      'symbol' in entry ? stepRow(entry, id) : gapRow(entry, `${id}/gap${index}`),
    ),
  };
}

function stepRow(step: Step, legId: string): Row {
  const { type, method } = nameParts(step.symbol);
  return {
    id: `${legId}/${step.id}`,
    step,
    label: method,
    description: type,
    tooltip: stepTooltip(step),
    contextValue: step.site ? 'step' : 'entry',
    iconPath: new ThemeIcon(
      HOP_ICONS[step.via],
      new ThemeColor(step.process === 'app' ? 'charts.blue' : 'charts.purple'),
    ),
    accessibilityInformation: { label: `${method}, ${type}, ${hopName(step)}, ${laneName(step)}` },
    command: { command: 'serviceflow.openStep', title: method, arguments: [{ step }] },
  };
}

function gapRow(gap: Gap, id: string): Row {
  if (gap.serverWork) return absentServerRow(gap, id);
  const { reason, site } = gap;
  const label = l10n.t('The trail ends here');
  return {
    id,
    label,
    description: reason,
    tooltip: sentencesOf(gap).join('\n'),
    iconPath: new ThemeIcon('debug-disconnect', new ThemeColor('list.warningForeground')),
    command: site && { command: 'serviceflow.goTo', title: label, arguments: [site] },
  };
}

function absentServerRow({ serverWork }: Gap, id: string): Row {
  const label = l10n.t('Get missing system_server source…');
  return {
    id,
    label,
    description: serverWork,
    tooltip: `${serverWork}\n${l10n.t('Click to download the source and see these steps.')}`,
    iconPath: new ThemeIcon('cloud-download', new ThemeColor('list.warningForeground')),
    command: { command: 'serviceflow.getSources', title: label },
  };
}

function stepTooltip(step: Step): MarkdownString {
  const tooltip = new MarkdownString().appendCodeblock(withoutPackage(step.symbol), 'text');
  const paragraph = (text: string): MarkdownString => tooltip.appendText(text).appendMarkdown('\n\n');
  const waiting = step.oneway ? l10n.t('oneway: the caller does not wait') : undefined;
  paragraph([hopName(step), step.channel, waiting, laneName(step)].filter(Boolean).join(' · '));
  paragraph(l10n.t('Declared at {0}', shortPlace(step)));
  if (step.site) paragraph(l10n.t('Reached from {0}', shortPlace(step.site)));
  if (step.conditions.length > 0) {
    paragraph(l10n.t('Only when:'));
    tooltip.appendCodeblock(step.conditions.map((text) => text.replace(/\s+/g, ' ')).join('\n'), 'java');
  }
  if (step.alternatives?.length) {
    paragraph(l10n.t('The same call may also reach:'));
    tooltip.appendCodeblock(step.alternatives.map(({ symbol }) => withoutPackage(symbol)).join('\n'), 'text');
  }
  return tooltip;
}

function shortPlace({ file, line }: Place): string {
  return `${basename(file)}:${line}`;
}
