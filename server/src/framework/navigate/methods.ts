// Turns what a user typed, or pointed at, into methods.
import { basename } from 'node:path';
import { InputError } from '../../base/errors';
import { nearest } from '../../base/nearest';
import { withoutPackage } from '../../protocol/flows';
import { Role } from '../../sources/words';
import type { Graph } from '../bridges/graph';
import { classesDeclaring } from '../resolve/hierarchy';
import type { Resolver } from '../resolve/resolver';
import { classesNamed, methodsNamed, splitSymbol } from '../resolve/symbols';
import { MethodDecl } from '../syntax/declarations';
import { subjectAt, type FilePosition } from './subject';
import { overloadsMeant, parameterTypesOf, readTypedName, type TypedName } from './typed-names';

/** A method's name, as in `Service#onBind`, or a place in its code. */
export type MethodLocator = string | FilePosition;

const MAX_MATCHES = 200;
const MAX_DECLARING_FILES = 40;

/** Throws an InputError that suggests a near spelling. */
export function locateMethods(graph: Graph, locator: MethodLocator): MethodDecl[] {
  if (typeof locator === 'string') return methodsTyped(graph, locator);
  const methods = methodsAt(graph, locator);
  if (methods.length > 0) return methods;
  throw new InputError({ en: 'There is no method at the cursor.', zh: '光标处没有方法。' });
}

function methodsTyped(graph: Graph, text: string): MethodDecl[] {
  const name = readTypedName(text);
  const overloads = overloadsNamed(graph, name.symbol);
  if (overloads.length === 0) throw unknownMethod(graph.resolver, name.symbol);
  const meant = overloadsMeant(name, overloads);
  if (meant.length === 0) throw unknownOverload(name, overloads);
  return meant;
}

/** A Binder interface that the tree lacks stands for its servers. */
function overloadsNamed({ resolver, binder }: Graph, symbol: string): MethodDecl[] {
  const declared = methodsNamed(resolver, symbol);
  const parts = splitSymbol(symbol);
  if (declared.length > 0 || !parts) return declared;
  const remote = { ...resolver.names.named(parts.className), packageUnknown: true };
  return !remote.decl && binder.isRemote(remote) ? binder.servers(remote, parts.methodName, undefined) : [];
}

function unknownOverload({ symbol, parameterTypes = [] }: TypedName, overloads: MethodDecl[]): InputError {
  const wanted = `(${parameterTypes.join(', ')})`;
  const known = overloads.map((method) => `(${parameterTypesOf(method).join(', ')})`);
  return new InputError({
    en: `No overload of ${symbol} takes ${wanted}. It takes ${known.join(' or ')}.`,
    zh: `${symbol} 没有参数为 ${wanted} 的重载。现有的重载：${known.join('、')}。`,
  });
}

/** For a picker: the methods of `Class#` that contain what follows, or those with a whole name. */
export function matchMethods(graph: Graph, locator: MethodLocator): MethodDecl[] {
  if (typeof locator !== 'string') return methodsAt(graph, locator);
  const { resolver } = graph;
  const { program } = resolver;
  const text = readTypedName(locator).symbol;
  const parts = splitSymbol(text);
  const inClass = (className: string, part: string): MethodDecl[] =>
    classesNamed(resolver, className).flatMap(({ methods }) =>
      methods.filter(({ name }) => name.toLowerCase().includes(part.toLowerCase())),
    );
  const byName = (): MethodDecl[] =>
    program
      .withoutCopies(program.snapshot.filesWhere(Role.DeclaresMethod, text))
      .slice(0, MAX_DECLARING_FILES)
      .flatMap(({ path }) => classesDeclaring(program.file(path), text))
      .flatMap((decl) => decl.methodsNamed(text));
  const found = parts ? [...overloadsNamed(graph, text), ...inClass(parts.className, parts.methodName)] : byName();
  const all = [...found, ...(text.includes('#') ? [] : inClass(text, ''))];
  return all
    .filter((method, index) => all.findIndex(({ symbol }) => symbol === method.symbol) === index)
    .slice(0, MAX_MATCHES);
}

/** The method named at a position, else the one around it. */
function methodsAt(graph: Graph, { path, position }: FilePosition): MethodDecl[] {
  const file = graph.resolver.program.file(path);
  const subject = subjectAt(graph, { path, position });
  if (subject?.kind === 'method' && subject.methods.length > 0) return subject.methods.slice(0, 1);
  const around = file.declarationAt(file.lines.offsetOf(position));
  return around instanceof MethodDecl ? [around] : [];
}

function unknownMethod(resolver: Resolver, symbol: string): InputError {
  const parts = splitSymbol(symbol);
  if (!parts?.methodName) {
    return new InputError({
      en: `“${symbol}” is not a method name. Write it as Class#method, for example Service#onBind.`,
      zh: `“${symbol}”不是方法名。请写成 类#方法，例如 Service#onBind。`,
    });
  }
  const { className, methodName } = parts;
  const classes = classesNamed(resolver, className);
  const known = resolver.program.snapshot.paths.map((path) => basename(path).replace(/\.\w+$/, ''));
  const near =
    classes.length > 0
      ? nearest(
          methodName,
          classes.flatMap(({ methods }) => methods.map(({ name }) => name)),
        )?.replace(/^/, `${className}#`)
      : nearest(withoutPackage(className), known)?.concat(`#${methodName}`);
  const cause =
    classes.length > 0
      ? { en: `${className} has no method ${methodName}.`, zh: `${className} 没有 ${methodName} 方法。` }
      : { en: `There is no class ${className} in the sources.`, zh: `源码中没有 ${className} 类。` };
  return new InputError(
    near ? { en: `${cause.en} Did you mean ${near}?`, zh: `${cause.zh}你是指 ${near} 吗？` } : cause,
  );
}
