import { MarkupKind, type MarkupContent } from 'vscode-languageserver';
import { explainStep, hoverAt, hoverOn, type HoverFormat } from '../facade/hover';
import { ExplainStep, NowReading, type Reading } from '../protocol/current-step';
import type { ExperimentalCapabilities } from '../protocol/hover';
import { isSourceUri, positionOf } from './requests';
import type { Session } from './session';

const readings = new WeakMap<Session, Reading>();

export function registerHover(session: Session): void {
  const { connection } = session;
  connection.onNotification(NowReading, (reading) => {
    if (Array.isArray(reading?.flow?.steps)) readings.set(session, reading);
  });
  connection.onRequest(
    ExplainStep,
    session.handle(({ symbol }) => explainStep(symbol, session.language) ?? null),
  );
  session.hoverProviders.push(async (params) => {
    if (!isSourceUri(params.textDocument.uri)) return undefined;
    const hover = await hoverAt(await session.analysis(), positionOf(params), formatOf(session), readings.get(session));
    return hover && { contents: contentsOf(session, hover.text), range: hover.range };
  });
}

/** The hover of a framework class, method or constant, by its qualified name. */
export async function symbolHover(session: Session, symbol: string): Promise<MarkupContent | undefined> {
  const text = await hoverOn(await session.analysis(), symbol, formatOf(session), readings.get(session));
  return text === undefined ? undefined : contentsOf(session, text);
}

export function formatOf({ capabilities }: Session): HoverFormat {
  if (capabilities.textDocument?.hover?.contentFormat?.includes(MarkupKind.Markdown) === false) return 'plaintext';
  const experimental = capabilities.experimental as ExperimentalCapabilities | undefined;
  return experimental?.serviceflowCommandLinks ? 'commands' : 'markdown';
}

export function contentsOf(session: Session, value: string): MarkupContent {
  return { kind: formatOf(session) === 'plaintext' ? MarkupKind.PlainText : MarkupKind.Markdown, value };
}
