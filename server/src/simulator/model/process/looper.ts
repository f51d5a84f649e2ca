import type { ReasonId } from '../../reason-ids';
import type { Details, Lane } from '../../run';
import type { Task } from '../clock';
import { ProcessGone, Thrown, type ProcessRecord } from '../records';
import { processDied } from '../system/death';
import type { World } from '../world';

/** One thread of one life of a process, with its message queue. */
export class Looper {
  readonly lane: Lane;
  private readonly waiting = new Set<{ label: string }>();
  private readonly tasks = new Set<Task>();
  /** What came due while a slow callback held the thread. */
  private readonly backlog: (() => void)[] = [];
  private isHeld = false;

  constructor(
    readonly world: World,
    readonly process: ProcessRecord,
    thread: 'main' | 'worker',
  ) {
    this.lane = `${process.id}.${thread}`;
    world.queues.set(this.lane, this.waiting);
    process.deathRecipients.add(this.quit);
  }

  /** Shows a message in the queue, until the function returned takes it off. */
  hold(label: string): () => void {
    const message = { label };
    this.waiting.add(message);
    return () => this.waiting.delete(message);
  }

  /** Runs app code on this thread. An exception that escapes it crashes the process. */
  after(delayMs: number, work: () => void): void {
    const { journal } = this.world;
    const { cause } = journal;
    this.schedule(delayMs, () => {
      if (!this.isHeld) return work();
      this.backlog.push(() => {
        journal.cause = cause;
        work();
      });
    });
  }

  /** Holds the thread for a slow callback. Then the callback's caller goes on, and then what has queued up. */
  block(callback: string, ms: number, resume: () => void): void {
    this.isHeld = true;
    this.process.blockedBy = { callback, until: this.world.clock.now + ms };
    this.schedule(ms, () => {
      this.process.blockedBy = undefined;
      resume();
      this.catchUp();
    });
  }

  private catchUp(): void {
    if (this.process.blockedBy) return;
    this.isHeld = this.backlog.length > 0;
    if (!this.isHeld) return;
    this.schedule(0, () => {
      this.backlog.shift()!();
      this.catchUp();
    });
  }

  private schedule(delayMs: number, work: () => void): void {
    const task = this.world.after(delayMs, () => {
      this.tasks.delete(task);
      try {
        work();
      } catch (error) {
        if (error instanceof ProcessGone) return;
        if (!(error instanceof Thrown)) throw error;
        this.crash(error.exception, error.why);
      }
    });
    this.tasks.add(task);
  }

  /** Takes a one-way call from the system on a binder thread, which only queues the work for this thread. */
  receive(delivery: Delivery, details: Details, work: () => void): void {
    const { journal } = this.world;
    const { from = 'system', method, why, message, handler = 'ActivityThread.H#handleMessage' } = delivery;
    const binderLane = `${this.process.id}.binder` as const;
    const take = this.hold(message);
    const label = method.replace(/.*#/, '');
    journal.add({ kind: 'hop', from, lane: binderLane, via: 'binder', label, method }, why, details);
    this.after(0, () => {
      take();
      const via = delivery.handler ? 'post' : 'message';
      const hop = { kind: 'hop', from: binderLane, lane: this.lane, via, label: message, method: handler } as const;
      journal.add(hop, 'dequeued', { message });
      work();
    });
  }

  /** Makes a Binder call into ActivityManagerService and waits for it. */
  callSystem<Result>(name: string, why: ReasonId, call: () => Result): Result {
    const method = `ActivityManagerService#${name}`;
    this.world.journal.add({ kind: 'hop', from: this.lane, lane: 'system', via: 'binder', label: name, method }, why);
    const result = call();
    if (!this.process.thread) throw new ProcessGone();
    return result;
  }

  crash(exception: string, why: ReasonId = 'uncaught', method?: string): void {
    this.world.journal.fault(this.lane, `crash ${exception}`, method, why, { exception });
    processDied(this.world, this.process, 'crashed');
  }

  readonly quit = (): void => {
    for (const task of this.tasks) task.cancel();
    this.waiting.clear();
    this.backlog.length = 0;
    this.process.deathRecipients.delete(this.quit);
  };
}

export interface Delivery {
  from?: Lane;
  /** The method that the binder thread runs. */
  method: string;
  why: ReasonId;
  message: string;
  /** The Runnable's method, when one is posted instead of a message for H. */
  handler?: string;
}
