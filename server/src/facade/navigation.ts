// Navigation by position, over the sources as they are now.
import { inSlices, type Work } from '../base/work';
import type { Analysis } from '../framework/analysis';
import type { Graph } from '../framework/bridges/graph';
import {
  crossingsIn,
  entrancesIn,
  sitesEntering,
  type Crossing,
  type Entrance,
} from '../framework/navigate/boundaries';
import { incomingLinks, membersAt, outgoingLinks, type Link, type Member } from '../framework/navigate/call-hierarchy';
import { definitionsOf, implementationsOf } from '../framework/navigate/definitions';
import { referencesTo } from '../framework/navigate/references';
import { subjectAt, type FilePosition, type Subject } from '../framework/navigate/subject';
import type { Range, Target } from '../framework/navigate/targets';

export type { Crossing, Entrance, FilePosition, Link, Member, Target };

export class Navigation {
  constructor(
    private readonly analysis: Analysis,
    private readonly signal?: AbortSignal,
  ) {}

  definitions(at: FilePosition): Promise<Target[]> {
    return this.withSubject(at, (graph, subject) => inSlices(definitionsOf(graph, subject), this.signal));
  }

  implementations(at: FilePosition): Promise<Target[]> {
    return this.withSubject(at, implementationsOf);
  }

  references(at: FilePosition, withDeclaration: boolean): Promise<Target[]> {
    return this.withSubject(at, (graph, subject) =>
      inSlices(referencesTo(graph, subject, withDeclaration), this.signal),
    );
  }

  members(at: FilePosition): Promise<Member[]> {
    return this.withSubject(at, membersAt);
  }

  incoming(at: FilePosition, message?: Member['message']): Promise<Link[]> {
    return this.run((graph) => incomingLinks(graph, at, message));
  }

  outgoing(at: FilePosition, message?: Member['message']): Promise<Link[]> {
    return this.run((graph) => outgoingLinks(graph, at, message));
  }

  crossings(path: string, range: Range): Promise<Crossing[]> {
    return this.run((graph) => crossingsIn(graph, path, range));
  }

  entrances(path: string): Promise<Entrance[]> {
    return this.run((graph) => entrancesIn(graph, path));
  }

  sitesEntering(at: FilePosition): Promise<(Target & { symbol: string })[]> {
    return this.run((graph) => sitesEntering(graph, at));
  }

  private async run<Result>(work: (graph: Graph) => Work<Result>): Promise<Result> {
    return inSlices(work(await this.analysis.graph()), this.signal);
  }

  private async withSubject<Item>(
    at: FilePosition,
    answer: (graph: Graph, subject: Subject) => Item[] | Promise<Item[]>,
  ): Promise<Item[]> {
    const graph = await this.analysis.graph();
    const subject = subjectAt(graph, at);
    return subject ? answer(graph, subject) : [];
  }
}
