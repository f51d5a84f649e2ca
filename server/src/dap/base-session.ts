// The plumbing under the session: one request at a time, each answered by a function's result or its error.
import { DebugSession, Response } from '@vscode/debugadapter';
import type { DebugProtocol } from '@vscode/debugprotocol';
import { causeOf, InputError } from '../base/errors';
import type { Language } from '../base/text';

const ERROR_ID = 1;
/** The library answers these itself, and they must not wait for a launch that is still indexing. */
const AT_ONCE = ['initialize', 'disconnect'];

/** Gives the body of the response. What it hands to `after` is done once that is sent. */
export type Handler = (args: never, after: (work: () => void) => void) => unknown;

export abstract class OrderlySession extends DebugSession {
  protected abstract readonly handlers: Record<string, Handler>;
  private answered = Promise.resolve();

  constructor(protected language: Language) {
    super();
    this.setDebuggerLinesStartAt1(true);
    this.setDebuggerColumnsStartAt1(true);
  }

  protected override dispatchRequest(request: DebugProtocol.Request): void {
    if (!AT_ONCE.includes(request.command)) this.answered = this.answered.then(() => this.answer(request));
    // The protocol's default, which the library lacks.
    else super.dispatchRequest({ ...request, arguments: { pathFormat: 'path', ...(request.arguments as object) } });
  }

  private async answer(request: DebugProtocol.Request): Promise<void> {
    const { command } = request;
    const response: DebugProtocol.Response = new Response(request);
    const afterwards: (() => void)[] = [];
    try {
      const handler = Object.hasOwn(this.handlers, command) ? this.handlers[command] : undefined;
      if (!handler) throw new InputError({ en: `A simulation has no “${command}”.`, zh: `模拟不支持“${command}”。` });
      response.body = await handler((request.arguments ?? {}) as never, (work) => afterwards.push(work));
      this.sendResponse(response);
    } catch (error) {
      const text = error instanceof InputError ? error.text[this.language] : causeOf(error);
      // As a variable, so that braces in the text are not read as a format.
      const message = { id: ERROR_ID, format: '{_text}', variables: { _text: text }, showUser: command === 'launch' };
      return this.sendErrorResponse(response, message);
    }
    for (const work of afterwards) work();
  }
}
