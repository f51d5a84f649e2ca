import { Looper } from './looper';

interface Handling {
  begin: (thread: Looper) => void;
  end: (thread: Looper) => void;
}

/** IntentService's thread, which takes one intent at a time. */
export class IntentWorker {
  private readonly thread: Looper;
  private readonly waiting: (() => void)[] = [];
  private busy = false;

  constructor(private readonly main: Looper) {
    this.thread = new Looper(main.world, main.process, 'worker');
  }

  enqueue(intent: string | null, handling: Handling): void {
    const { journal } = this.main.world;
    const take = this.thread.hold(String(intent));
    const entry = { kind: 'decision', lane: this.main.lane, method: 'IntentService#onStart' } as const;
    journal.add(entry, this.busy ? 'workWaits' : 'workQueued', { intent: String(intent) });
    const { cause } = journal;
    this.waiting.push(() => {
      journal.cause = cause;
      take();
      this.handle(String(intent), handling);
    });
    if (!this.busy) this.takeNext();
  }

  /** Drops the waiting intents and gives their number. One being handled runs on, but can stop nothing. */
  quit(): number {
    this.thread.quit();
    return this.waiting.length;
  }

  private takeNext(): void {
    this.busy = this.waiting.length > 0;
    if (this.busy) this.thread.after(0, () => this.waiting.shift()!());
  }

  private handle(intent: string, { begin, end }: Handling): void {
    const { journal, service } = this.main.world;
    const { lane } = this.thread;
    const hop = { kind: 'hop', from: this.main.lane, lane, via: 'message', label: 'handleMessage' } as const;
    journal.add({ ...hop, method: 'IntentService.ServiceHandler#handleMessage' }, 'workTaken', { intent });
    const callback = { kind: 'callback', lane, method: 'IntentService#onHandleIntent' } as const;
    const { workMs } = service;
    journal.serviceCallback({ ...callback, label: `onHandleIntent(${intent})` }, 'onHandleIntent', { workMs });
    begin(this.thread);
    this.thread.after(workMs, () => {
      end(this.thread);
      this.takeNext();
    });
  }
}
