// A flow as a sequence diagram among classes, in no notation yet. Mermaid and PlantUML both spell this out.
import { unique } from '../base/memo';
import type { Language } from '../base/text';
import { flowNotices } from '../protocol/diagram/flow-diagram';
import { gapText, hopText, laneText } from '../protocol/flow-words';
import { gapsFollowing, withoutPackage, type Flow, type Step } from '../protocol/flows';

export interface Participant {
  id: string;
  name: string;
}

export type Arrow = 'waits' | 'queues' | 'spawns';

export type Event =
  | { kind: 'arrow'; from: string; to: string; arrow: Arrow; crossesBinder: boolean; text: string }
  | { kind: 'note'; over: string[]; text: string };

export interface Sequence {
  title: string;
  processes: { name: string; participants: Participant[] }[];
  /** The outermost participants, for a note that spans them all. */
  everyone: string[];
  events: Event[];
}

export function sequenceOf(flow: Flow, language: Language): Sequence {
  const keyOf = ({ process, symbol }: Step): string => `${process} ${symbol.split('#')[0]}`;
  const keys = flow.steps.map(keyOf);
  const idOf = (step: Step): string => `p${keys.indexOf(keyOf(step)) + 1}`;
  const firstVisits = flow.steps.filter((step, index) => keys.indexOf(keyOf(step)) === index);
  const processes: Sequence['processes'] = unique(flow.steps.map(({ process }) => process)).map((name) => ({
    name,
    participants: firstVisits
      .filter(({ process }) => process === name)
      .map((step) => ({ id: idOf(step), name: withoutPackage(step.symbol).split('#')[0]! })),
  }));
  // A note must stand over someone, even when not one step was found.
  if (processes.length === 0) processes.push({ name: 'app', participants: [{ id: 'p1', name: '?' }] });

  const all = processes.flatMap(({ participants }) => participants.map(({ id }) => id));
  const everyone = unique([all[0]!, all.at(-1)!]);
  const wide = (text: string): Event => ({ kind: 'note', over: everyone, text });
  const gapsAfter = (id: number | null): Event[] => gapsFollowing(flow, id).map((gap) => wide(gapText(gap, language)));

  function eventsOf(step: Step): Event[] {
    const parent = flow.steps[step.parent ?? -1];
    const label = `${step.id + 1}. ${step.symbol.split('#')[1]}`;
    const lane = laneText(step, language);
    if (step.resumed) {
      const resumes = { en: 'resumes after the gap', zh: '越过缺口后继续' }[language];
      return [{ kind: 'note', over: [idOf(step)], text: `${label} (${resumes}, ${lane})` }];
    }
    if (!parent) return [{ kind: 'note', over: [idOf(step)], text: `${label} (${lane})` }];
    const isPlain = step.via === 'call' || step.via === 'dispatch';
    const arrow: Event = {
      kind: 'arrow',
      from: idOf(parent),
      to: idOf(step),
      arrow: arrowOf(step),
      crossesBinder: step.via === 'binder',
      text: isPlain ? label : `${label} (${hopText(step, language)})`,
    };
    const changesLane = step.process !== parent.process || step.thread !== parent.thread;
    return changesLane ? [arrow, { kind: 'note', over: [idOf(step)], text: lane }] : [arrow];
  }

  const events = [
    ...flowNotices(flow, language).map(wide),
    ...gapsAfter(null),
    ...flow.steps.flatMap((step) => [
      ...eventsOf(step),
      ...remarksOn(flow, step, language).map((text): Event => ({ kind: 'note', over: [idOf(step)], text })),
      ...gapsAfter(step.id),
    ]),
  ];
  return { title: flow.title, processes, everyone, events };
}

/** What a diagram says of a step beyond its name. The reason for a weak hop is among the flow's notices. */
export function remarksOn({ weakHop }: Flow, { id, learned = [] }: Step, language: Language): string[] {
  return weakHop?.step === id ? [...learned, { en: 'the weakest hop', zh: '最牵强的一跳' }[language]] : learned;
}

function arrowOf({ via, oneway }: Step): Arrow {
  if (via === 'process') return 'spawns';
  return via === 'message' || via === 'post' || oneway ? 'queues' : 'waits';
}
