// Gathers what is known about a resolved name: its written explanation and its visits by the traced flows.
import { dirname } from 'node:path';
import type { Topic, Visit } from '../explain/hover/topic';
import { explanationOf } from '../explain/symbols';
import type { Setting } from '../explain/symbols/explanation';
import { ANONYMOUS, CONSTRUCTOR, simpleName } from '../parsing/names';
import type { Place, Step } from '../protocol/flows';
import { releaseOf } from '../sources/release';
import type { Analysis } from './analysis';
import { nameSpanOf } from './bridges/departure';
import type { Graph } from './bridges/graph';
import { declarationOf, placeOf } from './flows/present';
import { serversAt, serversOf } from './navigate/references';
import { subjectAt, subjectIn, type FilePosition, type Subject } from './navigate/subject';
import { rangeOf, type Range } from './navigate/targets';
import { methodsNamed } from './resolve/symbols';
import { classType, type ClassType } from './resolve/types';
import type { Expr, Invocation, Name, Select } from './syntax/constructs';
import { MethodDecl, type FieldDecl } from './syntax/declarations';
import type { JavaFile } from './syntax/file';
import { contains } from './syntax/span';

export async function topicAt(
  analysis: Analysis,
  at: FilePosition,
): Promise<{ topic: Topic; range: Range } | undefined> {
  const graph = await analysis.graph();
  const topics = new Topics(analysis, graph);
  const file = graph.resolver.program.file(at.path);
  const offset = file.lines.offsetOf(at.position);
  const subject = subjectIn(graph, file, offset);
  const unresolved = subject ? undefined : nameAt(file, offset);
  const topic = subject ? await topics.of(subject) : unresolved && topics.ofUnresolved(unresolved);
  return topic && { topic, range: rangeOf(file, subject?.span ?? nameSpanOf(unresolved!)) };
}

/** `symbol` is qualified: `android.app.Service`, `android.app.Service#onCreate` or `android.app.Service#START_STICKY`. */
export async function topicOn(analysis: Analysis, symbol: string): Promise<Topic | undefined> {
  const graph = await analysis.graph();
  const [method] = symbol.includes('#') ? methodsNamed(graph.resolver, symbol) : [];
  return (method && (await new Topics(analysis, graph).ofDeclaration(method))) ?? written(symbol, undefined);
}

export function isInStandIn({ visits, source }: Topic): boolean {
  return visits[0]?.flow.standIn ?? (source !== undefined && releaseOf(dirname(source)).standIn);
}

class Topics {
  constructor(
    private readonly analysis: Analysis,
    private readonly graph: Graph,
  ) {}

  async of(subject: Subject): Promise<Topic | undefined> {
    switch (subject.kind) {
      case 'class':
        return written(subject.name, subject.decl?.file.path);
      case 'field':
        return this.ofField(subject.field, subject.use);
      case 'method':
        return subject.use ? this.ofCall(subject.use, subject.methods[0]) : this.ofDeclaration(subject.methods[0]!);
      case 'variable':
        return undefined;
    }
  }

  /** The method itself, else the nearest one that it overrides, else the server behind an interface's method. */
  async ofDeclaration(method: MethodDecl): Promise<Topic | undefined> {
    const { symbol, owner, name } = method;
    if (name === CONSTRUCTOR && !explanationOf(symbol)) return written(owner.qualifiedName, method.file.path);
    const own = await this.ofMethod(method);
    if (own) return own;
    const overridden = this.graph.resolver.hierarchy.overridden(method);
    for (const above of overridden.filter(isExplainedForOverrides)) {
      const topic = await this.ofMethod(above);
      if (topic) return standingFor(symbol, 'overrides', above, topic);
    }
    const [server] = method.isAbstract ? serversOf(this.graph, method) : [];
    if (server) return standingFor(symbol, 'runs', server, await this.ofServer(server, owner.name));
    const absent = overridden.length === 0 && method.has('@Override') && this.lacked(classType(owner), name);
    if (absent && !absent.explanation?.isNotForOverrides)
      return { ...absent, symbol, standsFor: { relation: 'overrides', symbol: absent.symbol } };
    const remote = this.graph.binder.servedBy(method).find((each) => this.graph.binder.isKnownToDeclare(each, method));
    return remote && this.ofServer(method, simpleName(remote.name));
  }

  /** A constant that the open framework lacks, being older than the app or the stand-in, is known by its class. */
  ofUnresolved(use: Name | Select): Topic | undefined {
    const type = use.kind === 'select' ? this.graph.resolver.typing.classOf(use.target) : classType(use.code.owner);
    return type && /^[A-Z_]+$/.test(use.name) ? this.lacked(type, use.name) : undefined;
  }

  /** A call that makes a hop is about where that hop lands, which may be far from the method that it names. */
  private async ofCall(call: Invocation, declared: MethodDecl | undefined): Promise<Topic | undefined> {
    const { receiver } = this.graph.resolver.calls.resolve(call);
    const named = declared?.symbol ?? `${receiver?.name ?? ''}#${call.name}`;
    const site = placeOf(call.code.file, call.at);
    const isHop = (step: Step): boolean => isAt(step.site, site) && step.symbol.endsWith(`#${call.name}`);
    const visits = await this.visits(call.code.symbol, isHop);
    const step = visits[0]?.step;
    if (step) {
      const standsFor =
        named === step.symbol ? undefined : ({ relation: 'runs', symbol: step.symbol, place: step } as const);
      return {
        symbol: named,
        standsFor,
        explanation: explanationOf(step.symbol, visits[0]!.flow),
        visits,
        source: step.file,
      };
    }
    const flows = await this.analysis.flowsThrough(call.code.symbol);
    const gap = flows.flatMap(({ gaps }) => gaps).find((each) => isAt(each.site, site));
    if (gap) return { symbol: named, visits: [], gap, source: site.file };

    const [server] = !declared || declared.isAbstract ? serversAt(this.graph, call) : [];
    if (server) return standingFor(named, 'runs', server, await this.ofServer(server, simpleName(receiver!.name)));
    return declared ? this.ofDeclaration(declared) : receiver && this.lacked(receiver, call.name);
  }

  private async ofMethod(method: MethodDecl): Promise<Topic | undefined> {
    const { symbol, owner, file } = method;
    const place = declarationOf(method);
    const namesakes = await this.visits(symbol, (step) => step.symbol === symbol);
    const exact = namesakes.filter(({ step }) => isAt(step, place));
    // Anonymous classes share one name, so only the place tells which is meant.
    if (owner.name === ANONYMOUS && exact.length === 0) return undefined;
    const explanation = explanationOf(symbol, exact[0]?.flow ?? settingOf(file.path));
    if (!explanation && exact.length === 0) return undefined;
    const isOtherOverload = exact.length === 0;
    return { symbol, explanation, visits: isOtherOverload ? namesakes : exact, isOtherOverload, source: file.path };
  }

  private async ofServer(server: MethodDecl, remote: string): Promise<Topic> {
    const topic = await this.ofMethod(server);
    return { symbol: server.symbol, visits: [], source: server.file.path, ...topic, remote };
  }

  private async ofField(field: FieldDecl, use: Expr | undefined): Promise<Topic | undefined> {
    const { owner, variable } = field;
    const symbol = `${owner.qualifiedName}#${variable.name}`;
    const sends = (step: Step): boolean =>
      step.via === 'message' &&
      step.channel?.split('.').at(-1) === variable.name &&
      this.fieldAt(step.branch ?? step.site!) === field;
    const isConstant = variable.type?.names[0] === 'int' && (variable.code.has('static') || variable.code.has('final'));
    const handlers = isConstant ? [`${owner.qualifiedName}#handleMessage`, ...(use ? [use.code.symbol] : [])] : [];
    const visits = (await Promise.all(handlers.map((each) => this.visits(each, sends)))).flat();
    const explanation = explanationOf(symbol, settingOf(owner.file.path));
    return explanation || visits.length > 0 ? { symbol, explanation, visits, source: owner.file.path } : undefined;
  }

  /** What is written about a member that a type would have in another release. */
  private lacked(type: ClassType, member: string): Topic | undefined {
    return this.graph.resolver.hierarchy
      .ancestry(type)
      .filter(({ decl }) => !decl?.methodsNamed(member).length)
      .map(({ name }) => written(`${name}#${member}`, undefined))
      .find(Boolean);
  }

  private fieldAt({ file, line, column }: Place): FieldDecl | undefined {
    const subject = subjectAt(this.graph, { path: file, position: { line: line - 1, character: column - 1 } });
    return subject?.kind === 'field' ? subject.field : undefined;
  }

  /** The wanted steps of the flows that pass through a method. */
  private async visits(symbol: string, isWanted: (step: Step) => boolean): Promise<Visit[]> {
    const flows = await this.analysis.flowsThrough(symbol);
    return flows.flatMap((flow) => flow.steps.filter(isWanted).map((step) => ({ flow, step })));
  }
}

function isExplainedForOverrides({ symbol }: MethodDecl): boolean {
  const explanation = explanationOf(symbol);
  return explanation !== undefined && !explanation.isNotForOverrides;
}

function settingOf(source: string | undefined): Setting | undefined {
  return source === undefined ? undefined : releaseOf(dirname(source));
}

function written(symbol: string, source: string | undefined): Topic | undefined {
  const explanation = explanationOf(symbol, settingOf(source));
  return explanation && { symbol, explanation, visits: [], source };
}

function standingFor(symbol: string, relation: 'overrides' | 'runs', other: MethodDecl, topic: Topic): Topic {
  return { ...topic, symbol, standsFor: { relation, symbol: other.symbol, place: declarationOf(other) } };
}

function isAt(place: Place | undefined, { file, line, column }: Place): boolean {
  return place?.line === line && place.column === column && place.file === file;
}

function nameAt(file: JavaFile, offset: number): Name | Select | undefined {
  const code = file.declarationAt(offset);
  return code instanceof MethodDecl ? code.body.names.find((name) => contains(nameSpanOf(name), offset)) : undefined;
}
