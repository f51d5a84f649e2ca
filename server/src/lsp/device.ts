// The requests on a device's log. The server keeps nothing of a log between two of them.
import { InputError } from '../base/errors';
import type { Apps } from '../facade/app';
import { explainInApps, findStatements, linesOf, openInApps } from '../facade/device';
import { ExplainCrash, FindStatements, ReadLog, ReadLogLines, type LogSource } from '../protocol/device';
import type { Session } from './session';

export function registerDevice(session: Session, openApps: () => Apps[]): void {
  const { connection } = session;
  for (const [request, answer] of [
    [ExplainCrash, explainInApps],
    [ReadLog, openInApps],
  ] as const) {
    connection.onRequest(
      request.method,
      session.handle(async (params: LogSource & { package?: string }, signal) => {
        const { language } = await session.analysis();
        return answer(openApps(), sourceIn(params), { language, package: params.package, signal });
      }),
    );
  }
  connection.onRequest(
    ReadLogLines,
    session.handle((params, signal) => linesOf(sourceIn(params), params.from, params.to, signal)),
  );
  connection.onRequest(
    FindStatements,
    session.handle(async ({ text }, signal) => findStatements(await session.analysis(), String(text), signal)),
  );
}

function sourceIn(params: { file?: unknown; text?: unknown } | undefined): LogSource {
  if (typeof params?.text === 'string') return { text: params.text };
  if (typeof params?.file === 'string') return { file: params.file };
  throw new InputError({ en: 'Give the log as `text` or as `file`.', zh: '请通过 `text` 或 `file` 提供日志。' });
}
