import type { Position } from '../../parsing/lines';
import { nameSpanOf } from '../bridges/departure';
import type { Expr, Variable } from '../syntax/constructs';
import type { ClassDecl, MethodDecl } from '../syntax/declarations';
import type { JavaFile } from '../syntax/file';
import type { Span } from '../syntax/span';

export interface Range {
  start: Position;
  end: Position;
}

/** A name in a file. */
export interface Target {
  path: string;
  range: Range;
}

export function rangeOf({ lines }: JavaFile, { start, end }: Span): Range {
  return { start: lines.positionOf(start), end: lines.positionOf(end) };
}

export function targetAt(file: JavaFile, start: number, length: number): Target {
  return { path: file.path, range: rangeOf(file, { start, end: start + length }) };
}

export function declared({ file, span }: ClassDecl | MethodDecl): Target {
  return targetAt(file, span.nameAt, span.names[0]?.length ?? 0);
}

export function declaredVariable({ code, at, name }: Variable): Target {
  return targetAt(code.file, at, name.length);
}

export function used(expr: Expr): Target {
  return { path: expr.code.file.path, range: rangeOf(expr.code.file, nameSpanOf(expr)) };
}

export function distinct(targets: Target[]): Target[] {
  const keyOf = ({ path, range: { start } }: Target): string => `${path}:${start.line}:${start.character}`;
  return [...new Map(targets.map((target) => [keyOf(target), target])).values()];
}
