// Finds methods by the names that people type: `Service#onBind`, `ActivityThread.H#handleMessage`, with or without package.
import { ANONYMOUS, CONSTRUCTOR } from '../../parsing/names';
import type { ClassDecl, MethodDecl } from '../syntax/declarations';
import { classesDeclaring } from './hierarchy';
import type { Resolver } from './resolver';
import { classType } from './types';

export interface SymbolParts {
  className: string;
  methodName: string;
}

/** Also takes a stack frame's spelling, `pkg.Outer$Inner.method`, and ignores a parameter list. */
export function splitSymbol(symbol: string): SymbolParts | undefined {
  const text = symbol.trim().replace(/\(.*\)$/s, '');
  const [, className, methodName] =
    /^([^#\s]+)(?:#|::)([^#\s]*)$/.exec(text) ?? /^([^#\s]+)\.([^.#\s]+)$/.exec(text) ?? [];
  if (className === undefined || methodName === undefined) return undefined;
  return { className: className.replace(/\$\d+/g, `.${ANONYMOUS}`).replaceAll('$', '.'), methodName };
}

/** The overloads of a method in the likeliest class that has it, declared or else inherited. */
export function methodsNamed(resolver: Resolver, symbol: string): MethodDecl[] {
  const parts = splitSymbol(symbol);
  if (!parts) return [];
  const { className, methodName } = parts;
  const [named = ''] = className.split(`.${ANONYMOUS}`);
  const classes = classesNamed(resolver, named);
  if (named !== className) {
    const inside = (outer: ClassDecl): ClassDecl[] =>
      classesDeclaring(outer.file, methodName).filter(
        ({ qualifiedName }) => qualifiedName === outer.qualifiedName + className.slice(named.length),
      );
    return classes.flatMap(inside).flatMap((decl) => decl.methodsNamed(methodName));
  }
  const declared = classes.map((decl) => decl.methodsNamed(methodName));
  const inherited = (decl: ClassDecl): MethodDecl[] =>
    methodName === CONSTRUCTOR
      ? []
      : resolver.hierarchy.methods(classType(decl), methodName).map(({ member }) => member);
  return declared.find(hasAny) ?? classes.map(inherited).find(hasAny) ?? [];
}

/** The platform's own classes first, tests last. */
export function classesNamed({ program }: Resolver, name: string): ClassDecl[] {
  const exact = program.classNamed(name);
  if (exact) return [exact];
  const rank = (decl: ClassDecl): number =>
    (program.isAuxiliary(decl) ? 8 : 0) +
    (/^(com\.)?android\./.test(decl.qualifiedName) ? 0 : 4) +
    (decl.outer ? 2 : 0) +
    (decl.qualifiedName.includes('.support.') ? 1 : 0);
  return program
    .classesNamed(name.slice(name.lastIndexOf('.') + 1), name.split('.').at(-2))
    .filter(({ qualifiedName }) => qualifiedName.endsWith(`.${name}`))
    .sort((a, b) => rank(a) - rank(b));
}

function hasAny(methods: MethodDecl[]): boolean {
  return methods.length > 0;
}
