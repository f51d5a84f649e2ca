// The signature and the Javadoc of whatever a name stands for.
import type { Declaration } from '../../explain/declaration';
import { simpleName } from '../../parsing/names';
import type { Graph } from '../bridges/graph';
import { subjectAt, type FilePosition, type Subject } from '../navigate/subject';
import { rangeOf, type Range } from '../navigate/targets';
import type { Type } from '../resolve/types';
import type { Variable } from '../syntax/constructs';
import type { ClassDecl, MethodDecl } from '../syntax/declarations';
import { headerOf, plainCode } from './header';

/** What may stand between a Javadoc and its declaration: line comments, and what AIDL has before a type. */
const BEFORE_DECLARATION = /\*\/(?:\s|\/\/[^\n]*\n|oneway\b|const\b)*$/;
const LOOK_BACK = 1000;

export function declarationAt(graph: Graph, at: FilePosition): { declaration: Declaration; range: Range } | undefined {
  const subject = subjectAt(graph, at);
  const declaration = subject && describe(graph, subject);
  return declaration && { declaration, range: rangeOf(subject.file, subject.span) };
}

function describe(graph: Graph, subject: Subject): Declaration | undefined {
  switch (subject.kind) {
    case 'class':
      return subject.decl && ofMember(subject.decl, subject.decl.outer?.qualifiedName ?? subject.decl.file.packageName);
    case 'method':
      return subject.methods[0] && ofMethod(graph, subject.methods[0], subject.methods.length - 1);
    case 'field':
      return ofMember(subject.field.variable.code, subject.field.owner.qualifiedName);
    case 'variable':
      return { signature: `${typeOfVariable(graph, subject.variable)} ${subject.variable.name}`.trim() };
  }
}

function ofMember(member: ClassDecl | MethodDecl, container: string): Declaration {
  return { container, signature: headerOf(member), javadoc: javadocOf(member) };
}

/** An override with no Javadoc of its own has that of what it overrides. */
function ofMethod({ resolver }: Graph, method: MethodDecl, rivals: number): Declaration {
  const own = { ...ofMember(method, method.owner.qualifiedName), rivals };
  if (own.javadoc && !own.javadoc.includes('{@inheritDoc}')) return own;
  const documented = resolver.hierarchy.overridden(method).find(javadocOf);
  if (!documented) return own;
  const javadoc = (own.javadoc ?? '{@inheritDoc}').replace('{@inheritDoc}', () => javadocOf(documented)!);
  return { ...own, javadoc, inheritedFrom: documented.owner.name };
}

/** The comment's text, without its stars. */
function javadocOf({ file: { original }, span: { start } }: ClassDecl | MethodDecl): string | undefined {
  const from = Math.max(0, start - LOOK_BACK);
  const closing = BEFORE_DECLARATION.exec(original.slice(from, start));
  if (!closing) return undefined;
  const end = from + closing.index;
  const opening = original.lastIndexOf('/**', end - 1);
  // A plain comment may lie between the two.
  if (opening < 0 || original.indexOf('*/', opening + 2) !== end) return undefined;
  const lines = original.slice(opening + '/**'.length, end).split(/\r\n|\r|\n/);
  return (
    lines
      .map((line) => line.replace(/^\s*\*+ ?/, ''))
      .join('\n')
      .trim() || undefined
  );
}

/** As written, where it stands right before the name. In `int a, b` and after `var` it does not. */
function typeOfVariable({ resolver }: Graph, variable: Variable): string {
  const { type, code, at } = variable;
  const written = type && plainCode(code.file.text.slice(type.offsets[0], at));
  const isWhole = written && !written.endsWith(',') && code.file.text[at + variable.name.length] !== '[';
  return isWhole ? written : inferred(resolver.typing.typeOfVariable(variable));
}

function inferred(type: Type | undefined): string {
  switch (type?.kind) {
    case 'class':
      return withArguments(
        simpleName(type.name),
        type.args.map((arg) => inferred(arg) || '?'),
      );
    case 'array':
      return `${inferred(type.element) || '?'}[]`;
    case 'primitive':
      return type.name;
    case 'variable':
      return type.parameter.name;
    default:
      return '';
  }
}

function withArguments(name: string, args: string[]): string {
  return args.length > 0 ? `${name}<${args.join(', ')}>` : name;
}
