// What the name under the cursor stands for.
import type { Position } from '../../parsing/lines';
import type { Graph } from '../bridges/graph';
import type { Context } from '../resolve/names';
import type { Resolver } from '../resolve/resolver';
import type { Expr, Invocation, Variable } from '../syntax/constructs';
import { ClassDecl, type FieldDecl, type MethodDecl } from '../syntax/declarations';
import type { JavaFile } from '../syntax/file';
import type { Span } from '../syntax/span';
import type { TypeRef } from '../syntax/type-refs';

export interface FilePosition {
  path: string;
  position: Position;
}

/** `use` is the expression under the cursor; a declaration has none. */
export type Subject = { file: JavaFile; span: Span } & (
  | { kind: 'method'; methods: MethodDecl[]; use?: Invocation }
  | { kind: 'field'; field: FieldDecl; use?: Expr }
  | { kind: 'variable'; variable: Variable }
  | { kind: 'class'; name: string; decl: ClassDecl | undefined }
);

type WithoutPlace<Each> = Each extends Subject ? Omit<Each, 'file' | 'span'> : never;
type Found = WithoutPlace<Subject> | undefined;

export function subjectAt(graph: Graph, { path, position }: FilePosition): Subject | undefined {
  const file = graph.resolver.program.file(path);
  return subjectIn(graph, file, file.lines.offsetOf(position));
}

export function subjectIn({ resolver }: Graph, file: JavaFile, offset: number): Subject | undefined {
  const span = wordAround(file.text, offset);
  if (span.start === span.end) return undefined;
  const at = span.start;
  const declaration = file.declarationAt(at);
  const found = !declaration
    ? inImports(resolver, file, span)
    : declaration instanceof ClassDecl
      ? inClass(resolver, declaration, at)
      : inCode(resolver, declaration, at);
  return found && { ...found, file, span };
}

function wordAround(text: string, offset: number): Span {
  const before = /[\p{L}\p{N}_$]*$/u.exec(text.slice(Math.max(0, offset - 200), offset))![0];
  const after = /^[\p{L}\p{N}_$]*/u.exec(text.slice(offset, offset + 200))![0];
  return { start: offset - before.length, end: offset + after.length };
}

function inImports({ program }: Resolver, file: JavaFile, { start, end }: Span): Found {
  const imported = file.imports.find(({ at, name }) => at <= start && end <= at + name.length);
  const decl = imported && program.classNamed(imported.name.slice(0, end - imported.at));
  return decl && { kind: 'class', name: decl.qualifiedName, decl };
}

function inClass(resolver: Resolver, decl: ClassDecl, at: number): Found {
  if (at === decl.span.nameAt) return { kind: 'class', name: decl.qualifiedName, decl };
  return inTypes(resolver, decl.header.supertypes, decl.outer ?? decl.file, at);
}

function inCode(resolver: Resolver, code: MethodDecl, at: number): Found {
  if (code.span.kind === 'method' && at === code.span.nameAt) return { kind: 'method', methods: [code] };
  const { parameters, returnType, thrown } = code.signature;
  const { body } = code;

  const use = body.invocations.find((each) => each.at === at);
  const methods = use ? resolver.calls.resolve(use).methods.map(({ member }) => member) : [];
  if (use && (use.kind !== 'new' || methods.length > 0)) return { kind: 'method', methods, use };

  const name = body.names.find((each) => each.at === at);
  const meaning = name && resolver.typing.meaningOf(name);
  if (meaning?.kind === 'type' && meaning.type.kind === 'class') return { ...meaning.type, kind: 'class' };
  if (meaning?.kind === 'value' && meaning.field) return { kind: 'field', field: meaning.field, use: name };

  const declared = body.fields.find((each) => each.at === at);
  const field = declared && code.owner.fieldNamed(declared.name);
  if (field) return { kind: 'field', field };
  const variable =
    meaning?.kind === 'value' ? meaning.variable : [...parameters, ...body.variables].find((each) => each.at === at);
  if (variable) return { kind: 'variable', variable };
  return inTypes(resolver, [...body.types, ...thrown, returnType, ...parameters.map(({ type }) => type)], code, at);
}

function inTypes(resolver: Resolver, types: readonly (TypeRef | undefined)[], context: Context, at: number): Found {
  for (const ref of types) {
    const index = ref?.offsets.indexOf(at) ?? -1;
    const type = ref && index >= 0 ? resolver.names.typeAt(ref.names.slice(0, index + 1), context) : undefined;
    const found: Found =
      type?.kind === 'class' ? { ...type, kind: 'class' } : ref && inTypes(resolver, ref.args, context, at);
    if (found) return found;
  }
  return undefined;
}
