// One run under the debugger: its threads, stacks and variables wherever the cursor stands.
import type { Language, Localized } from '../../base/text';
import type { Playback, RunRow } from '../../protocol/playback';
import type { Lane } from '../../simulator/run';
import type { WalkedRun } from '../runs';
import { framesOn } from '../stack';
import { Breakpoints } from './breakpoints';
import { linesOf, type StackLine } from './call-stack';
import { Cursor } from './cursor';
import type { Script } from './script';
import { failureAt, stopsOf, takesTime, type Stop } from './stops';
import { scopesOf, type Variable } from './variables';

/** A crash loop has a stack as long as the run. */
const MAX_STACK_LINES = 2000;

const NOT_RUNNING: Localized = { en: 'The process is not running', zh: '进程未运行' };
const IDLE: Localized = { en: 'Doing nothing for the service', zh: '没有与该服务相关的工作' };

export class Debugger {
  readonly playback: Playback;
  /** One for each lane of the diagram. */
  readonly threads: { lane: Lane; name: string }[];
  readonly cursor: Cursor;
  readonly breakpoints: Breakpoints;
  private readonly stops: Stop[];

  constructor(
    run: WalkedRun,
    readonly script: Script,
    private readonly language: Language,
  ) {
    this.playback = run.playback;
    this.stops = stopsOf(run, script);
    this.cursor = new Cursor(this.stops);
    this.breakpoints = new Breakpoints(this.stops, script);
    this.threads = this.playback.groups.flatMap((group) =>
      group.lanes.map(({ id, name }) => ({
        lane: id as Lane,
        name: id === 'system' ? group.name : `${group.name} ${name}`,
      })),
    );
  }

  rowAt({ row }: Stop): RunRow {
    return this.playback.rows[row]!;
  }

  /** A failure belongs to the thread that suffers it, wherever it was thrown. */
  laneAt(stop: Stop): Lane {
    return failureAt(stop, this.stops) ? stop.event!.lane : stop.frame.lane;
  }

  /** A thread that waits for the stopped one shows the call that it waits in. */
  stackOf(lane: Lane): StackLine[] {
    const { language, script, cursor } = this;
    const stop = cursor.current;
    if (!stop) return [];
    const { running } = this.playback.states[this.rowAt(stop).state]!;
    const isAlive = lane === 'system' || running.some((process) => lane.startsWith(`${process}.`));
    const [inCall] = lane === this.laneAt(stop) ? [stop] : framesOn(lane, stop);
    const top = inCall ?? (isAlive ? this.slowWorkOn(lane, stop) : undefined);
    if (!top) return [{ name: (isAlive ? IDLE : NOT_RUNNING)[language], isBoundary: true }];
    const nameOf = (id: Lane): string => this.threads.find((thread) => thread.lane === id)?.name ?? id;
    const lines: StackLine[] = [];
    for (const line of linesOf(top, { script, language, nameOf })) if (lines.push(line) === MAX_STACK_LINES) break;
    return lines;
  }

  /** The same for every frame: the model has one state at a time, and no locals. */
  scopes(): Variable[] {
    const { current } = this.cursor;
    if (!current) return [];
    const { state, time } = this.rowAt(current);
    return scopesOf(this.playback.states[state]!, time, { language: this.language, threads: this.threads });
  }

  /** The callback that a thread is still in, which is what an ANR is about. */
  private slowWorkOn(lane: Lane, now: Stop): Stop | undefined {
    const latest = this.stops.findLast(({ frame, order }) => order < now.order && frame.lane === lane);
    return latest && takesTime(latest) ? latest : undefined;
  }
}
