// What a file declares, as a tree.
import { ANONYMOUS, CONSTRUCTOR } from '../../parsing/names';
import { rangeOf, type Range } from '../navigate/targets';
import { ClassDecl, type MethodDecl } from '../syntax/declarations';
import type { JavaFile } from '../syntax/file';
import type { Span } from '../syntax/span';
import { parameterTypesOf } from './header';

export type SymbolKind =
  'class' | 'interface' | 'enum' | 'method' | 'constructor' | 'field' | 'constant' | 'enumMember';

export interface OutlineItem {
  name: string;
  kind: SymbolKind;
  /** A method's parameter types. */
  detail?: string;
  isDeprecated: boolean;
  whole: Range;
  nameRange: Range;
  children: OutlineItem[];
}

/** Code that matches may hold a class, and only such code is parsed. */
const MAY_HOLD_CLASS = /\bnew [\w.]+(?:<[^;(){}]{0,200}>)?\([^;{}]{0,400}\)\s*\{|\sclass\s+\w+[^;]{0,200}\{/;
const FORWARD_DECLARATION = /^[ \t]*(?:@\w+\s+)*parcelable\s+([\w.]+)[^;{]{0,300};/dgm;

export function outlineOf(file: JavaFile): OutlineItem[] {
  return [...(file.isAidl ? forwardDeclarationsIn(file) : []), ...file.classes.map((decl) => classItem(decl))];
}

/** The classes, and those of their members whose name is wanted. It leaves out classes in code, and so parses little. */
export function memberOutlineOf(file: JavaFile, isWanted: (name: string) => boolean): OutlineItem[] {
  const itemsOf = (member: ClassDecl | MethodDecl): OutlineItem[] => {
    if (member instanceof ClassDecl) return [{ ...itemOfClass(member), children: member.members.flatMap(itemsOf) }];
    return member.span.names.some(isWanted) ? declaredBy(member) : [];
  };
  return file.classes.flatMap(itemsOf);
}

/** A class without its members. */
export function itemOfClass(decl: ClassDecl): OutlineItem {
  const kind = decl.isInterface ? 'interface' : decl.has('enum') ? 'enum' : 'class';
  const base = decl.enclosure?.base?.names.join('.');
  if (decl.name !== ANONYMOUS) return itemOf(decl, decl.name, kind);
  return { ...itemOf(decl, '', kind), name: `new ${base ?? ''}() {…}` };
}

function classItem(decl: ClassDecl): OutlineItem {
  const children = decl.members.flatMap((member) =>
    member instanceof ClassDecl ? classItem(member) : codeItems(member),
  );
  return { ...itemOfClass(decl), children };
}

function codeItems(code: MethodDecl): OutlineItem[] {
  const children = MAY_HOLD_CLASS.test(code.file.slice(code.span)) ? code.body.classes.map(classItem) : [];
  const [first, ...others] = declaredBy(code);
  return first ? [{ ...first, children }, ...others] : children;
}

function declaredBy(code: MethodDecl): OutlineItem[] {
  const { kind, implied } = code.span;
  // A record's component stands for a field and a method, and is listed once.
  if (kind === 'initializer' || (implied && kind === 'method')) return [];
  return kind === 'method' ? [methodItem(code)] : fieldItems(code);
}

function methodItem(method: MethodDecl): OutlineItem {
  const kind = method.name === CONSTRUCTOR ? 'constructor' : 'method';
  return { ...itemOf(method, method.span.names[0]!, kind), detail: parameterTypesOf(method) };
}

function fieldItems(code: MethodDecl): OutlineItem[] {
  const { span, owner } = code;
  const isConstant = owner.isInterface || (code.has('static') && code.has('final'));
  const kind = span.kind === 'constant' ? 'enumMember' : isConstant ? 'constant' : 'field';
  const declared = span.names.length > 1 ? code.body.fields : [{ name: span.names[0]!, at: span.nameAt }];
  return declared.map(({ name, at }) => itemOf(code, name, kind, at));
}

function itemOf(decl: ClassDecl | MethodDecl, name: string, kind: SymbolKind, at = decl.span.nameAt): OutlineItem {
  const ranges = rangesOf(decl.file, decl.span, { start: at, end: at + name.length });
  return { name, kind, isDeprecated: decl.has('@Deprecated'), ...ranges, children: [] };
}

/** An editor drops the whole outline if one name lies outside its declaration, as it can in half-typed code. */
function rangesOf(file: JavaFile, span: Span, name: Span): Pick<OutlineItem, 'whole' | 'nameRange'> {
  const whole = { start: Math.min(span.start, name.start), end: Math.max(span.end, name.end) };
  return { whole: rangeOf(file, whole), nameRange: rangeOf(file, name) };
}

function forwardDeclarationsIn(file: JavaFile): OutlineItem[] {
  return [...file.original.matchAll(FORWARD_DECLARATION)].map(({ 1: name, indices }) => {
    const [whole, named] = indices!.map(([start, end]) => ({ start, end }));
    return { name: name!, kind: 'class', isDeprecated: false, ...rangesOf(file, whole!, named!), children: [] };
  });
}
