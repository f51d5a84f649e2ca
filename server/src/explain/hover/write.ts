// A topic as the few lines of a hover: what was written about it, then what the traced flows say.
import { unique } from '../../base/memo';
import type { Language } from '../../base/text';
import { sentencesOf, withoutPackage, type Flow, type Step } from '../../protocol/flows';
import { BELIEFS } from '../beliefs';
import { MARKUPS, type HoverFormat, type Markup } from './markup';
import type { Topic, Visit } from './topic';
import { WORDS, type Words } from './words';

const MAX_PREVIOUS_HOPS = 3;
const MAX_NEXT_HOPS = 4;
const MAX_CONDITION_LENGTH = 110;

export interface Surroundings {
  readonly scenario: { id: string; title: string } | undefined;
  readonly standIn: boolean;
}

export class HoverWriter {
  private readonly markup: Markup;
  private readonly words: Words;

  constructor(
    private readonly language: Language,
    format: HoverFormat,
  ) {
    this.markup = MARKUPS[format];
    this.words = WORDS[language];
  }

  write(topic: Topic, { scenario, standIn }: Surroundings): string {
    const { markup, words, language } = this;
    const { explanation, isOtherOverload, openFlow } = topic;
    const visits = topic.visits.filter(({ flow }) => !openFlow || flow.name === openFlow.name);
    const beliefs = (explanation?.beliefs ?? []).map((id) => {
      const { myth, truth } = BELIEFS[id];
      const said = this.labelled(words.myth, markup.prose(myth[language]));
      return `${said} ${this.labelled(words.truth, markup.prose(truth[language]))}`;
    });
    const facts = [
      this.labelled(words.runsIn, this.lanes({ ...topic, visits })),
      this.labelled(words.flow, this.flows(topic)),
      ...(isOtherOverload ? [] : this.neighbours(visits)),
      this.labelled(words.gap, this.gap({ ...topic, visits })),
      scenario && this.labelled(words.simulate, markup.scenario(scenario.title, scenario.id)),
    ];
    const paragraphs = [
      this.heading(topic) + (standIn ? words.aside(words.standIn) : ''),
      explanation && markup.prose(explanation[language]),
      // The editor shows about a dozen lines unscrolled, so the links come before the beliefs.
      facts.filter(Boolean).join(markup.lineBreak),
      ...beliefs,
    ];
    return paragraphs.filter(Boolean).join('\n\n');
  }

  private heading({ symbol, standsFor }: Topic): string {
    const { markup, words } = this;
    const name = markup.strong(markup.text(withoutPackage(symbol)));
    if (!standsFor) return name;
    const other = withoutPackage(standsFor.symbol);
    return `${name} ${words[standsFor.relation](standsFor.place ? markup.place(other, standsFor.place) : markup.text(other))}`;
  }

  private lanes({ visits, explanation, remote }: Topic): string {
    const { words } = this;
    const lanes = visits.length > 0 ? visits.map(({ step }) => step) : explanation?.lane ? [explanation.lane] : [];
    if (lanes.length === 0) return remote ? words.remote(this.markup.code(remote)) : '';
    const threadsIn = (process: Step['process']): string[] =>
      unique(lanes.filter((lane) => lane.process === process).map(({ thread }) => words.threads[thread]));
    return unique(lanes.map(({ process }) => process))
      .map((process) => words.lane(words.processes[process], threadsIn(process).join(words.or)))
      .join(words.or);
  }

  private flows({ visits, isOtherOverload }: Topic): string {
    const { markup, words } = this;
    const [first, ...others] = firstOfEach(visits, ({ flow }) => flow.name);
    if (!first) return '';
    const { flow, step } = first;
    const position = (isOtherOverload ? words.overloadStep : words.step)(step.id + 1, flow.steps.length);
    const also = others.map(({ flow, step }) => markup.flow(flow.name!, flow.name!, step.id)).join(', ');
    const title = flow.name ? markup.flow(flow.title, flow.name, step.id) : markup.text(flow.title);
    return title + words.comma + position + (also && words.alsoOn(also));
  }

  private neighbours(visits: readonly Visit[]): string[] {
    const { words } = this;
    const arrivals = firstOfEach(
      visits.filter(({ step }) => step.site),
      ({ step: { site } }) => `${site!.file}:${site!.line}`,
    );
    // A handler is passed once for each message, and where it goes next depends on which.
    if (arrivals.length > 1 && arrivals.every(({ step }) => step.branch))
      return firstOfEach(arrivals, ({ step }) => step.branch!.line).map((visit) => this.messageLine(visit));

    const previous = firstOfEach(arrivals, ({ flow, step }) => parentOf(flow, step).symbol).map(
      ({ flow, step }) => this.previousLink(flow, step) + this.how(flow, step) + this.conditions(step),
    );
    const children = visits.flatMap(({ flow, step }) => childrenOf(flow, step).map((child) => ({ flow, step: child })));
    const next = firstOfEach(children, ({ step }) => `${step.symbol} ${step.channel}`).map(
      ({ flow, step }) => this.nextLink(flow, step) + this.how(flow, step),
    );
    return [
      this.labelled(words.previous, this.atMost(MAX_PREVIOUS_HOPS, previous).join(words.orFrom)),
      this.labelled(words.next, this.atMost(MAX_NEXT_HOPS, next).join(words.comma)),
    ];
  }

  private gap({ gap: atCall, visits }: Topic): string {
    const gap = atCall ?? visits.flatMap(({ flow, step }) => flow.gaps.filter(({ after }) => after === step.id))[0];
    return gap ? this.markup.text(sentencesOf(gap).join(' ')) : '';
  }

  private messageLine({ flow, step }: Visit): string {
    const message = this.markup.place(step.channel?.split('.').at(-1) ?? '', step.branch!);
    const hops = [this.previousLink(flow, step), ...childrenOf(flow, step).map((child) => this.nextLink(flow, child))];
    return message + this.words.colon + hops.join(' → ');
  }

  /** Leads to the line that makes the hop, which is what a reader going back wants to see. */
  private previousLink(flow: Flow, step: Step): string {
    return this.markup.place(nameBeside(parentOf(flow, step), step), step.site!);
  }

  private nextLink(flow: Flow, step: Step): string {
    return this.markup.place(nameBeside(step, parentOf(flow, step)), step.branch ?? step);
  }

  private how(flow: Flow, step: Step): string {
    const { markup, words } = this;
    const { via, channel, oneway, symbol } = step;
    const kind = words.hops[via] ?? (symbol === parentOf(flow, step).symbol && words.overload);
    if (!kind) return '';
    const carrier = channel && via !== 'post' ? ` ${markup.code(channel)}` : '';
    return words.aside(kind + carrier + (oneway ? words.comma + words.oneway : ''));
  }

  private conditions({ conditions }: Step): string {
    const shortened = conditions.map((each) =>
      each.length > MAX_CONDITION_LENGTH ? `${each.slice(0, MAX_CONDITION_LENGTH)}…` : each,
    );
    const all = shortened.map((each) => this.markup.code(each)).join(this.words.and);
    return all && this.words.when(all);
  }

  private atMost(limit: number, items: string[]): string[] {
    return items.length > limit + 1 ? [...items.slice(0, limit), this.words.more(items.length - limit)] : items;
  }

  private labelled(label: string, content: string): string {
    return content && this.markup.strong(label) + this.words.colon + content;
  }
}

const parentOf = ({ steps }: Flow, { parent }: Step): Step => steps[parent!]!;
const childrenOf = ({ steps }: Flow, { id }: Step): Step[] => steps.filter(({ parent }) => parent === id);

/** A neighbour in the same class needs only its method's name, and any other its innermost named class. */
function nameBeside({ symbol }: Step, here: Step): string {
  const [owner, method] = symbol.split('#');
  if (here.symbol.startsWith(`${owner}#`)) return method!;
  return withoutPackage(symbol).replace(/^(?:[^.#]+\.)+(?!<)/, '');
}

function firstOfEach<Item>(items: readonly Item[], keyOf: (item: Item) => unknown): Item[] {
  const keys = items.map(keyOf);
  return items.filter((_, index) => keys.indexOf(keys[index]) === index);
}
