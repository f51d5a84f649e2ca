// Reading one method of an app can take most of a second and cannot pause, so apps are checked on a thread of their
// own. Where there can be none, or it dies, the same questions are answered on this one.
import { Worker } from 'node:worker_threads';
import { InputError } from '../base/errors';
import { installedPath } from '../base/installation';
import type { Localized } from '../base/text';
import { AppDesk } from '../facade/app';

type Method = Exclude<keyof AppDesk, 'open'>;

export interface Question {
  id: number;
  method: Method;
  args: unknown[];
}

export interface Answer {
  id: number;
  value?: unknown;
  refusal?: Localized;
  error?: unknown;
}

interface Waiting {
  question: Question;
  resolve: (value: unknown) => void;
  reject: (error: unknown) => void;
}

export function put(desk: AppDesk, { method, args }: Question): unknown {
  return (desk[method] as (...args: unknown[]) => unknown).apply(desk, args);
}

export class AppThread {
  /** It hears of every change, and reads nothing until it is asked. */
  readonly local = new AppDesk();
  private worker: Worker | undefined;
  private canStart = process.env.SERVICEFLOW_WORKERS !== 'off';
  private readonly waiting = new Map<number, Waiting>();
  private lastId = 0;

  constructor(private readonly log: (error: unknown) => void) {}

  setText(path: string, text: string | undefined): void {
    this.local.setText(path, text);
    if (this.worker) this.ask('setText', path, text).catch(this.log);
  }

  filesChanged(paths: string[]): void {
    this.local.filesChanged(paths);
    if (this.worker) this.ask('filesChanged', paths).catch(this.log);
  }

  ask<Name extends Method>(
    method: Name,
    ...args: Parameters<AppDesk[Name]>
  ): Promise<Awaited<ReturnType<AppDesk[Name]>>>;
  async ask(method: Method, ...args: unknown[]): Promise<unknown> {
    const question = { id: ++this.lastId, method, args };
    const { worker } = this;
    if (!worker) return put(this.local, question);
    worker.postMessage(question);
    return new Promise((resolve, reject) => this.waiting.set(question.id, { question, resolve, reject }));
  }

  /** Called once there is a project, so that someone who reads only the framework never pays for the thread. */
  start(): void {
    if (!this.canStart) return;
    this.canStart = false;
    try {
      this.worker = new Worker(installedPath('dist', 'app-worker.js'), { execArgv: [] });
      this.worker.on('message', (answer: Answer) => this.settle(answer));
      this.worker.on('error', this.log).on('exit', () => this.takeOver());
      this.worker.unref();
    } catch (error) {
      this.log(error);
    }
  }

  private settle(answer: Answer): void {
    const { resolve, reject } = this.waiting.get(answer.id)!;
    this.waiting.delete(answer.id);
    if ('value' in answer) resolve(answer.value);
    else reject(answer.refusal ? new InputError(answer.refusal) : answer.error);
  }

  private takeOver(): void {
    this.worker = undefined;
    for (const { question, resolve } of this.waiting.values())
      resolve(Promise.resolve().then(() => put(this.local, question)));
    this.waiting.clear();
  }
}
