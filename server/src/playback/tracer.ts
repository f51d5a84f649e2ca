// What tying a run to the sources needs of the analysis.
import type { Analysis } from '../framework/analysis';
import { methodsNamed } from '../framework/resolve/symbols';
import type { Place } from '../protocol/flows';
import type { Tracer } from './ties';

/** An app may have a `Service` of its own, so look-ups name the package. */
function qualified(method: string): string {
  if (/^(ActiveServices|ActivityManagerService)\b/.test(method)) return `com.android.server.am.${method}`;
  return `${/^(ContextWrapper|ServiceConnection)\b/.test(method) ? 'android.content' : 'android.app'}.${method}`;
}

export function tracerOf(analysis: Analysis): Tracer {
  const declaration: Tracer['declaration'] = async (method) => {
    const [found] = await analysis.declarationsOf(qualified(method));
    return found && { file: found.file, line: found.line, column: found.column };
  };
  return {
    declaration,
    statement: (method, pattern) => findStatement(analysis, method, pattern),
    trace: (name) => analysis.trace(name),
    path: async (from, to) =>
      (await declaration(from)) && (await declaration(to)) && analysis.path(qualified(from), qualified(to)),
  };
}

async function findStatement(analysis: Analysis, method: string, pattern: RegExp): Promise<Place | undefined> {
  for (const { file, span } of methodsNamed((await analysis.graph()).resolver, qualified(method))) {
    const found = file.slice(span).search(pattern);
    if (found < 0) continue;
    const { line, character } = file.lines.positionOf(span.start + found);
    return { file: file.path, line: line + 1, column: character + 1 };
  }
  return undefined;
}
