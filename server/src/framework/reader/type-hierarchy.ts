import type { Graph } from '../bridges/graph';
import { subjectAt, type FilePosition } from '../navigate/subject';
import { classType, isSameClass } from '../resolve/types';
import { ClassDecl } from '../syntax/declarations';
import { itemOfClass, type OutlineItem } from './outline';

export interface TypeItem extends OutlineItem {
  path: string;
  qualifiedName: string;
}

/** The class named at a position, else the one around it. */
export function typesAt(graph: Graph, at: FilePosition): TypeItem[] {
  const subject = subjectAt(graph, at);
  const constructed = subject?.kind === 'method' && subject.use?.kind === 'new' ? subject.methods[0]?.owner : undefined;
  const decl = subject?.kind === 'class' ? subject.decl : (constructed ?? classAround(graph, at));
  return decl ? [typeItem(decl)] : [];
}

/** A generated `Stub` is in no tree, so what it is known to extend stands in its place. */
export function supertypesAt(graph: Graph, at: FilePosition): TypeItem[] {
  const { names, hierarchy } = graph.resolver;
  const decl = classAround(graph, at);
  return (decl ? names.supertypesOf(decl) : [])
    .flatMap((type) => (hierarchy.stubbed(type) ? hierarchy.ancestry(type).slice(1, 3) : [type]))
    .flatMap((type) => (type.decl ? [typeItem(type.decl)] : []));
}

export function subtypesAt(graph: Graph, at: FilePosition): TypeItem[] {
  const { names, hierarchy, program } = graph.resolver;
  const decl = classAround(graph, at);
  if (!decl) return [];
  const base = classType(decl);
  const isDirect = (below: ClassDecl): boolean =>
    names.supertypesOf(below).some((type) => isSameClass(hierarchy.stubbed(type) ?? type, base));
  return hierarchy
    .subclasses(base)
    .filter(isDirect)
    .sort((a, b) => Number(program.isAuxiliary(a)) - Number(program.isAuxiliary(b)))
    .map(typeItem);
}

function classAround({ resolver }: Graph, { path, position }: FilePosition): ClassDecl | undefined {
  const file = resolver.program.file(path);
  const declaration = file.declarationAt(file.lines.offsetOf(position));
  return declaration instanceof ClassDecl ? declaration : declaration?.owner;
}

function typeItem(decl: ClassDecl): TypeItem {
  return { ...itemOfClass(decl), path: decl.file.path, qualifiedName: decl.qualifiedName };
}
