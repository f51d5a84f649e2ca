// Where a method, a field, a class or a variable is used, on either side of a bridge.
import { unique } from '../../base/memo';
import type { Work } from '../../base/work';
import { Role } from '../../sources/words';
import type { Departure } from '../bridges/departure';
import type { Graph } from '../bridges/graph';
import type { Expr, Invocation, Variable } from '../syntax/constructs';
import type { ClassDecl, FieldDecl, MethodDecl } from '../syntax/declarations';
import { wordPattern, type JavaFile } from '../syntax/file';
import { subjectIn, type Subject } from './subject';
import { declared, declaredVariable, distinct, targetAt, used, type Target } from './targets';

export function* referencesTo(graph: Graph, subject: Subject, withDeclaration: boolean): Work<Target[]> {
  const [declarations, uses] = yield* declarationsAndUses(graph, subject);
  const isDeclaration = new Set(declarations.map((each) => JSON.stringify(each)));
  return distinct([
    ...(withDeclaration ? declarations : []),
    ...uses.filter((use) => !isDeclaration.has(JSON.stringify(use))),
  ]);
}

function* declarationsAndUses(graph: Graph, subject: Subject): Work<[Target[], Target[]]> {
  const { program, uses } = graph.resolver;
  switch (subject.kind) {
    case 'method': {
      const [method] = subject.methods.length > 0 || !subject.use ? subject.methods : serversAt(graph, subject.use);
      if (!method) return [[], []];
      const sites = (yield* arrivals(graph, method)).map(({ site, inner }) => used(inner ?? site));
      return [[declared(method)], [...sites, ...serversOf(graph, method).map(declared)]];
    }
    case 'field':
      return [
        [declaredVariable(subject.field.variable)],
        (yield* usesOfField(graph, subject.field, uses.mentioningFiles(subject.field))).map(used),
      ];
    case 'variable':
      return [[declaredVariable(subject.variable)], usesOfVariable(graph, subject.file, subject.variable)];
    case 'class': {
      const name = subject.name.slice(subject.name.lastIndexOf('.') + 1);
      const paths = program.withoutCopies(program.snapshot.filesWhere(Role.Mention, name)).map(({ path }) => path);
      return [subject.decl ? [declared(subject.decl)] : [], yield* usesOfClass(graph, subject.name, name, paths)];
    }
  }
}

/** Every way into a method. A call on a remote interface counts for its declaration as well as for its server. */
export function* arrivals(graph: Graph, method: MethodDecl): Work<Departure[]> {
  const { uses, calls } = graph.resolver;
  const callers = uses.allCallingFiles(method);
  const paths = graph.isBridged(method) ? uses.knowingClass(method.owner, callers) : callers;
  const found = yield* graph.arrivalsAt(method, paths);
  if (!method.isAbstract) return found;
  const named = (yield* uses.namesakeInvocations(method, paths)).filter((call) => calls.methodOf(call) === method);
  return unique([...found, ...named.flatMap(graph.departuresAt).filter(({ via }) => via === 'binder')]);
}

/** The servers of a remote interface's method. */
export function serversOf(graph: Graph, method: MethodDecl): MethodDecl[] {
  const remote = graph.resolver.names.named(method.owner.qualifiedName);
  return method.isAbstract && graph.binder.isRemote(remote)
    ? graph.binder.servers(remote, method.name, method.arity, method)
    : [];
}

export function serversAt(graph: Graph, call: Invocation): MethodDecl[] {
  return graph.departuresAt(call).flatMap((departure) => (departure.via === 'binder' ? departure.targets() : []));
}

export function* usesOfField({ resolver }: Graph, field: FieldDecl, paths: readonly string[]): Work<Expr[]> {
  const { name } = field.variable;
  const found: Expr[] = [];
  for (const path of paths) {
    for (const { body } of resolver.program.file(path).codeMatching(wordPattern(name))) {
      found.push(
        ...body.names.filter((each) => each.name === name && resolver.typing.variableOf(each)?.field === field),
      );
      yield;
    }
  }
  return found;
}

function usesOfVariable({ resolver }: Graph, file: JavaFile, variable: Variable): Target[] {
  const within = (code: MethodDecl): MethodDecl[] => [code, ...code.body.classes.flatMap(codeOf).flatMap(within)];
  const codeOf = (decl: ClassDecl): MethodDecl[] =>
    decl.members.flatMap((member) => ('members' in member ? codeOf(member) : [member]));
  return within(variable.code)
    .flatMap(({ body }) => body.names)
    .filter(
      (each) =>
        each.name === variable.name &&
        each.code.file === file &&
        resolver.typing.variableOf(each)?.variable === variable,
    )
    .map(used);
}

function* usesOfClass(graph: Graph, qualifiedName: string, name: string, paths: string[]): Work<Target[]> {
  const found: Target[] = [];
  for (const path of paths) {
    const file = graph.resolver.program.file(path);
    for (const { index } of file.text.matchAll(wordPattern(name))) {
      const subject = subjectIn(graph, file, index);
      const named =
        subject?.kind === 'method' && subject.use?.kind === 'new'
          ? subject.methods[0]?.owner.qualifiedName
          : subject?.kind === 'class' && subject.name;
      if (named === qualifiedName) found.push(targetAt(file, index, name.length));
      yield;
    }
  }
  return found;
}
