// The open sources as a run needs them: methods by name or place, their calls, and their text.
import { memoize } from '../base/memo';
import { nameSpanOf, type Departure } from '../framework/bridges/departure';
import type { Graph } from '../framework/bridges/graph';
import { conditionsOf } from '../framework/flows/conditions';
import { placeOf } from '../framework/flows/present';
import { methodsNamed } from '../framework/resolve/symbols';
import { guardsOf, type Expr } from '../framework/syntax/constructs';
import { MethodDecl, type ClassDecl } from '../framework/syntax/declarations';
import type { JavaFile } from '../framework/syntax/file';
import { withoutPackage, type Place } from '../protocol/flows';

const PLATFORM = /^(com\.)?androidx?\./;
const LITERAL_OR_COMMENT = /("(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*')|\/\/.*|\/\*[^]*?\*\//g;

/** Where one method leaves for another. */
export interface Site {
  place: Place;
  /** The call as it is written. */
  text: string;
  conditions: string[];
}

export const symbolOf = ({ symbol }: { symbol: string }): string => withoutPackage(symbol);
export const methodName = (symbol: string): string => symbol.slice(symbol.indexOf('#') + 1);
export const headerOf = ({ file, span }: MethodDecl): Place => placeOf(file, span.nameAt);

/** An app may have a `Service` of its own, so look-ups name the package. */
export function qualified(method: string): string {
  if (/^(ActiveServices|ActivityManagerService)\b/.test(method)) return `com.android.server.am.${method}`;
  if (/^(ContextWrapper|ServiceConnection|BroadcastReceiver)\b/.test(method)) return `android.content.${method}`;
  return /^(ActivityThread|LoadedApk|ContextImpl|(Intent)?Service)\b/.test(method) ? `android.app.${method}` : method;
}

/** Comments become spaces, so that offsets stay as they are. */
export function withoutComments(text: string): string {
  return text.replace(LITERAL_OR_COMMENT, (found, literal?: string) => literal ?? found.replace(/./g, ' '));
}

export function offsetOf(file: JavaFile, { line, column }: Place): number {
  return file.lines.offsetOf({ line: line - 1, character: column - 1 });
}

export function siteOf(site: Expr): Site {
  const { file } = site.code;
  return { place: placeOf(file, nameSpanOf(site).start), text: file.slice(site), conditions: conditionsOf(site) };
}

export class Code {
  constructor(private readonly graph: Graph) {}

  /** The overloads of a platform method, given as `Class#method`. */
  named(method: string): MethodDecl[] {
    return methodsNamed(this.graph.resolver, qualified(method)).filter(({ symbol }) => PLATFORM.test(symbol));
  }

  methodAt(place: Place): MethodDecl | undefined {
    const file = this.graph.resolver.program.file(place.file);
    const found = file.declarationAt(offsetOf(file, place));
    return found instanceof MethodDecl ? found : undefined;
  }

  /** The ways out of a method at the calls with a wanted name. A run never fails in the framework, so none in a `catch`. */
  departuresFrom(method: MethodDecl, isWanted: (name: string) => boolean): Departure[] {
    return method.body.invocations
      .filter((call) => call.kind === 'call' && isWanted(call.name))
      .filter((call) => !guardsOf(call).some(({ kind }) => kind === 'catch'))
      .flatMap(this.graph.departuresAt)
      .filter(({ deferred }) => !deferred);
  }

  /** Where a pattern first matches in a method's own body, outside comments and nested classes. */
  find(method: MethodDecl, pattern: RegExp): Place | undefined {
    const { file, span } = method;
    for (const { index } of this.bodyText(method).matchAll(new RegExp(pattern, 'g'))) {
      if (method.declarationAt(span.open! + index) === method) return placeOf(file, span.open! + index);
    }
    return undefined;
  }

  readonly methodNamesIn = memoize((file: JavaFile) => {
    const namesIn = ({ members }: ClassDecl): string[] =>
      members.flatMap((member) => (member instanceof MethodDecl ? [member.name] : namesIn(member)));
    return new Set(file.classes.flatMap(namesIn));
  }, new Set<string>());

  private readonly bodyText = memoize(
    ({ file, span: { open, end } }: MethodDecl) =>
      open === undefined ? '' : withoutComments(file.slice({ start: open, end })),
    '',
  );
}
