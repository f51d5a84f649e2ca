import TinyQueue from 'tinyqueue';

export interface Task {
  cancel(): void;
}

interface Entry {
  due: number;
  order: number;
  run: (() => void) | undefined;
}

/** Virtual time. All threads share one queue, ordered by due time and then by posting order. */
export class Clock {
  now = 0;
  private posted = 0;
  private readonly queue = new TinyQueue<Entry>([], (a, b) => a.due - b.due || a.order - b.order);

  after(delayMs: number, run: () => void): Task {
    const entry: Entry = { due: this.now + Math.max(0, delayMs), order: this.posted++, run };
    this.queue.push(entry);
    return { cancel: () => void (entry.run = undefined) };
  }

  runUntil(end: number): void {
    while ((this.queue.peek()?.due ?? Infinity) <= end) {
      const { due, run } = this.queue.pop()!;
      this.now = due;
      run?.();
    }
    this.now = end;
  }
}
