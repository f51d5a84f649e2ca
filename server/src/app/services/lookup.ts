// Small aids for the questions that several rules ask of one app.
import type { Work } from '../../base/work';
import { codeIn, textOf, type FunctionDecl, type Spot } from '../code/model';
import { interpret } from '../interpreter';
import type { Event } from '../interpreter/events';
import type { App } from '../project/project';

export function functionsMatching({ code }: App, pattern: RegExp): FunctionDecl[] {
  return code
    .filesMatching(pattern)
    .flatMap(({ file }) => codeIn(file))
    .filter((decl) => pattern.test(textOf(decl)));
}

/** Remembers an answer for as long as its subject lives, which is until the next edit. */
export function oncePer<Subject extends object, Answer>(
  compute: (subject: Subject) => Answer,
): (subject: Subject) => Answer {
  const answers = new WeakMap<Subject, Answer>();
  return (subject) => {
    if (!answers.has(subject)) answers.set(subject, compute(subject));
    return answers.get(subject)!;
  };
}

/** The same for long work. The arguments after the first must follow from it. */
export function workOncePer<Subject extends object, Rest extends unknown[], Answer>(
  compute: (subject: Subject, ...rest: Rest) => Work<Answer>,
): (subject: Subject, ...rest: Rest) => Work<Answer> {
  const answers = new WeakMap<Subject, Answer>();
  return function* (subject, ...rest) {
    if (!answers.has(subject)) answers.set(subject, yield* compute(subject, ...rest));
    return answers.get(subject)!;
  };
}

/** What these functions do, each read on its own. */
export function* eventsOfEach(app: App, functions: FunctionDecl[]): Work<Event[][]> {
  const events: Event[][] = [];
  for (const code of functions) {
    yield;
    events.push(interpret(app, code).events);
  }
  return events;
}

/** The line in the function that the reading began in which leads to an event. */
export const outermostSpot = ({ stack, spot }: Event): Spot => stack.find(({ site }) => site)?.site ?? spot;

/** The source of the `if`s around an event, in all the functions under way. */
export function testsAround({ stack, conditions }: Event): string[] {
  return [...stack.flatMap((frame) => frame.conditions), ...conditions];
}

export const keyOfSpot = ({ file, at }: Spot): string => `${file.path}:${at}`;

/** Of items with equal keys the first stays. */
export function distinct<Item>(items: Item[], keyOf: (item: Item) => unknown): Item[] {
  const byKey = new Map<string, Item>();
  for (const item of items) {
    const key = JSON.stringify(keyOf(item));
    if (!byKey.has(key)) byKey.set(key, item);
  }
  return [...byKey.values()];
}
