// Go to Definition and Go to Implementation. The compiler's answer comes first, then what lies across a bridge.
import { unique } from '../../base/memo';
import type { Work } from '../../base/work';
import { anchorsOf, type Graph } from '../bridges/graph';
import { BINDER } from '../resolve/hierarchy';
import { classType } from '../resolve/types';
import type { Expr, Invocation } from '../syntax/constructs';
import type { ClassDecl, FieldDecl, MethodDecl } from '../syntax/declarations';
import { arrivals, serversAt, serversOf, usesOfField } from './references';
import type { Subject } from './subject';
import { declared, declaredVariable, distinct, used, type Target } from './targets';

export function* definitionsOf(graph: Graph, subject: Subject): Work<Target[]> {
  switch (subject.kind) {
    case 'variable':
      return [declaredVariable(subject.variable)];
    case 'class':
      return (subject.decl ? [subject.decl] : implementersOfAbsent(graph, subject.name)).map(declared);
    case 'field':
      return distinct([
        ...(yield* acrossMessage(graph, subject.field, subject.use)),
        declaredVariable(subject.field.variable),
      ]);
    case 'method': {
      const { methods, use } = subject;
      if (use) return [...methods, ...remoteTargets(graph, use, methods)].map(declared);
      const across = yield* acrossBinder(graph, methods[0]!);
      return across.length > 0 ? across : methods.map(declared);
    }
  }
}

export function implementationsOf(graph: Graph, subject: Subject): Target[] {
  const { hierarchy, names, program } = graph.resolver;
  if (subject.kind === 'class') {
    const below = hierarchy.subclasses(subject.decl ? classType(subject.decl) : names.named(subject.name));
    return below.sort((a, b) => Number(program.isAuxiliary(a)) - Number(program.isAuxiliary(b))).map(declared);
  }
  if (subject.kind === 'field') return subject.use ? casesReachedFrom(graph, subject.use) : [];
  if (subject.kind !== 'method') return [];
  const [method] = subject.methods;
  const bridged = subject.use
    ? graph
        .departuresAt(subject.use)
        .filter(({ via }) => via !== 'call')
        .flatMap((each) => each.targets())
    : [];
  if (bridged.length > 0 || !method) return unique(bridged).map(declared);
  const servers = serversOf(graph, method);
  const overriding = servers.length > 0 ? servers : graph.dispatch.implementations(classType(method.owner), method);
  return [...(method.isAbstract ? [] : [method]), ...overriding].map(declared);
}

/** Only an abstract method can be remote, which spares every other call a look at the bridges. */
function remoteTargets(graph: Graph, call: Invocation, declarations: MethodDecl[]): MethodDecl[] {
  return declarations.every(({ isAbstract }) => isAbstract) ? serversAt(graph, call) : [];
}

/** An AIDL interface that the SDK leaves out is best shown by what is built on its Stub. */
function implementersOfAbsent({ resolver, binder }: Graph, name: string): ClassDecl[] {
  const type = resolver.names.named(name.replace(/\.Stub$/, ''));
  return binder.isRemote(type)
    ? resolver.hierarchy.subclasses(type).filter((decl) => resolver.hierarchy.extends(decl, BINDER))
    : [];
}

/** From an interface's method to both of its sides, and from a server back to its callers. */
function* acrossBinder(graph: Graph, method: MethodDecl): Work<Target[]> {
  const servers = serversOf(graph, method);
  if (servers.length === 0 && graph.binder.servedBy(method).length === 0) return [];
  const callers = (yield* arrivals(graph, method)).filter(({ via }) => via === 'binder');
  return [...servers.map(declared), ...callers.map(({ site }) => used(site))];
}

/** From a sender to its `case`, from a `case` to its senders, and from the constant to both. */
function* acrossMessage(graph: Graph, field: FieldDecl, use: Expr | undefined): Work<Target[]> {
  const { handlers, resolver } = graph;
  const { variable } = field;
  if (variable.type?.names[0] !== 'int' || variable.values.length === 0) return [];
  const isLabel = (expr: Expr): boolean => handlers.casesOf(expr.code).some(({ labels }) => labels.includes(expr));
  if (use && !isLabel(use)) return casesReachedFrom(graph, use);
  if (!use && !field.owner.file.text.includes('Message')) return [];
  const uses = yield* usesOfField(graph, field, resolver.uses.mentioningFiles(field));
  const senders = uses.filter((each) => casesReachedFrom(graph, each).length > 0);
  return [...(use ? [] : uses.filter(isLabel)), ...senders].map(used);
}

function casesReachedFrom(graph: Graph, constant: Expr): Target[] {
  const sends = anchorsOf(constant.code)
    .filter(({ end }) => end >= constant.end)
    .flatMap(graph.sendsAt)
    .filter(({ site }) => site === constant);
  return sends.flatMap((send) =>
    send.targets().map((handler) => {
      const label = graph.handlers.labelFor(handler, send.what!);
      return label ? used(label) : declared(handler);
    }),
  );
}
