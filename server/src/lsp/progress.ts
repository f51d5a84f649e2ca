import type { Connection, WorkDoneProgressServerReporter } from 'vscode-languageserver';
import type { Language } from '../base/text';
import type { WorkOptions } from '../base/work';

const TITLE = { en: 'ServiceFlow: indexing sources', zh: 'ServiceFlow：正在索引源码' };
/** Anything quicker would only flicker in the status bar. */
const SHOW_AFTER_MS = 300;

/** Shows progress with a way to cancel, if the work takes long enough to notice. */
export async function withIndexProgress<Result>(
  connection: Connection,
  language: Language,
  build: (options: WorkOptions) => Promise<Result>,
): Promise<Result> {
  const controller = new AbortController();
  let reporter: WorkDoneProgressServerReporter | undefined;
  let isDone = false;
  let shown = 0;

  async function show(): Promise<void> {
    reporter = await connection.window.createWorkDoneProgress();
    reporter.begin(TITLE[language], 0, undefined, true);
    reporter.token.onCancellationRequested(() => controller.abort());
    if (isDone) reporter.done();
  }

  function onProgress(done: number, total: number): void {
    const percentage = Math.floor((100 * done) / total);
    if (percentage > shown) reporter?.report((shown = percentage), `${done}/${total}`);
  }

  const timer = setTimeout(() => void show().catch(() => undefined), SHOW_AFTER_MS);
  try {
    return await build({ signal: controller.signal, onProgress });
  } finally {
    isDone = true;
    clearTimeout(timer);
    reporter?.done();
  }
}
