// Where in a run a breakpoint is hit, or why it is not.
import { realpathSync } from 'node:fs';
import { memoize } from '../../base/memo';
import type { Localized } from '../../base/text';
import type { MethodDecl } from '../../framework/syntax/declarations';
import { readText } from '../../sources/decode';
import { methodName, offsetOf } from '../code';
import type { Frame } from '../stack';
import { MethodText, standingIn } from './passing';
import type { Script } from './script';
import { failureAt, isCalledBy, takesTime, type Stop } from './stops';

/** More lines than any file has, so that stops added in one gap keep the order of their lines. */
const MAX_LINE = 1e7;

export interface Binding {
  /** Where it is hit, which may not be where it was set. */
  line: number;
  /** None when the run is not known to pass the line. */
  hits: Stop[];
  note?: Localized;
}

const OFF_THE_RUN: Localized = {
  en: 'This simulated run does not come here. It follows the service lifecycle only, and runs no other code.',
  zh: '本次模拟不会经过这里。模拟只跟踪服务的生命周期，不执行其他代码。',
};

const NO_CODE: Localized = { en: 'This line has no code.', zh: '这一行没有代码。' };

const notKnownIn = (name: string): Localized => ({
  en: `The simulated run enters ${name}, but is not known to pass this line. Whether it runs depends on a condition that the simulation does not follow.`,
  zh: `本次模拟会进入 ${name}，但无法确定是否经过这一行：它是否执行，取决于模拟未跟踪的条件。`,
});

const movedToStartOf = (name: string): Localized => ({
  en: `The simulation does not run your code, so it cannot tell whether this line is reached. It stops at the start of ${name}.`,
  zh: `模拟不会执行你的代码，无法确定是否经过这一行，因此改在 ${name} 的开头停下。`,
});

/** An editor may spell a path otherwise: through a link, or with another case. */
function realPathOf(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return path;
  }
}

export class Breakpoints {
  private readonly realPath = memoize(realPathOf, '');

  constructor(
    private readonly stops: Stop[],
    private readonly script: Script,
  ) {}

  bind(file: string, line: number): Binding {
    const isHere = (path: string | undefined): boolean =>
      path !== undefined && this.realPath(path) === this.realPath(file);
    if (isHere(this.script.file)) return this.inScript(line);
    // The app's call is stopped at again when it returns, which is no second hit.
    const isResult = ({ event, frame }: Stop): boolean => event?.kind === 'return' && frame.role === 'step';
    const stops = this.stops.filter((stop) => isHere(stop.place?.file) && !isResult(stop));
    const hits = firstOnLine(stops, line);
    if (hits.length > 0) return { line, hits };
    return this.inFramework(stops, line) ?? this.inCallback(stops, line) ?? { line, hits: [], note: OFF_THE_RUN };
  }

  private inScript(line: number): Binding {
    const { steps } = this.script;
    const index = steps.findIndex((step) => step.line <= line && line <= step.endLine);
    const first = this.stops.find(({ frame }) => frame.role === 'step' && frame.step === index);
    if (!first) return { line, hits: [], note: OFF_THE_RUN };
    return { line: steps[index]!.line, hits: [first] };
  }

  /** A line of a framework method is passed when it leads to one at which the run stops, or follows straight from one. */
  private inFramework(stops: Stop[], line: number): Binding | undefined {
    const holds = ({ file, span }: MethodDecl): boolean =>
      file.lines.positionOf(span.start).line < line && line <= file.lines.positionOf(span.end).line + 1;
    const method = stops.findLast(({ frame }) => frame.method && holds(frame.method))?.frame.method;
    if (!method) return undefined;
    const text = new MethodText(method);
    const offset = text.codeOn(line);
    if (offset === undefined) return { line, hits: [], note: NO_CODE };

    const inMethod = stops.filter(({ frame }) => frame.method === method);
    const offsetAt = ({ place }: Stop): number => offsetOf(method.file, place!);
    const sameStatement = inMethod.find((stop) => text.areTogether(offset, offsetAt(stop)))?.place!.line;
    if (sameStatement) return { line: sameStatement, hits: firstOnLine(inMethod, sameStatement) };

    const leadsTo = memoize((later: number) => text.leadsTo(offset, later), false);
    const followsFrom = memoize((earlier: number) => text.followsFrom(offset, earlier), false);
    const before = inMethod
      .filter((stop) => leadsTo(offsetAt(stop)))
      .map((stop) => this.stopBefore(stop.order, stop, line));
    const after = firstOfEachFrame(inMethod.filter((stop) => followsFrom(offsetAt(stop)))).flatMap(
      (stop) => this.stopAfter(stop, line) ?? [],
    );
    const hits = firstOfEachFrame([...before, ...after]);
    return { line, hits, note: hits.length > 0 ? undefined : notKnownIn(method.name) };
  }

  private inCallback(stops: Stop[], line: number): Binding | undefined {
    const entries = firstOfEachFrame(stops).filter(({ frame }) => frame.role === 'callback' && frame.isOwn);
    const nearest = Math.max(...new Set(entries.map(({ place }) => place!.line).filter((header) => header < line)));
    const calls = entries.filter(({ place }) => place!.line === nearest);
    const standing = calls[0] ? standingIn(readText(calls[0].place!.file), nearest, line) : 'outside';
    if (standing === 'outside') return undefined;
    const passes = standing === 'certain' ? calls.flatMap((call) => this.stopAfter(call, line) ?? []) : [];
    if (passes.length > 0) return { line, hits: passes };
    return { line: nearest, hits: calls, note: movedToStartOf(methodName(calls[0]!.frame.symbol)) };
  }

  /** A stop at a later line of a frame, once all that it does above that line is done. None if any of that fails. */
  private stopAfter(from: Stop, line: number): Stop | undefined {
    const { frame, order, place } = from;
    let next = order;
    for (; next < this.stops.length; next++) {
      const stop = this.stops[next]!;
      const isAbove = stop.place?.file === place!.file && place!.line <= stop.place.line && stop.place.line < line;
      if (stop.frame === frame ? !isAbove : !isCalledBy(stop.frame, frame)) break;
      const isHeldUp = stop.frame !== frame && takesTime(stop);
      if (isHeldUp || failureAt(stop, this.stops)) return undefined;
    }
    return this.stopBefore(next, from, line);
  }

  private stopBefore(next: number, { frame, place }: Stop, line: number): Stop {
    const { row } = this.stops[next - 1] ?? this.stops[0]!;
    return { frame, place: { file: place!.file, line, column: 1 }, row, order: next - 1 + line / MAX_LINE };
  }
}

/** Several events in a row on one line are one hit. */
function firstOnLine(stops: Stop[], line: number): Stop[] {
  const onLine = stops.filter(({ place }) => place!.line === line);
  return onLine.filter(({ order, frame }, index) => {
    const before = onLine[index - 1];
    return before?.frame !== frame || before.order !== order - 1;
  });
}

function firstOfEachFrame(stops: Stop[]): Stop[] {
  const seen = new Set<Frame>();
  return stops.filter(({ frame }) => seen.size < seen.add(frame).size);
}
