// Holds one hop against what the chain before it is known to carry.
import { memoize } from '../../../base/memo';
import type { Departure } from '../../bridges/departure';
import type { Resolver } from '../../resolve/resolver';
import { branchesTo, exitsBefore, guardsOf, type Expr, type Guard } from '../../syntax/constructs';
import type { MethodDecl } from '../../syntax/declarations';
import { Constants, type Lesson } from './constants';
import type { Frame } from './frame';
import { NOT_NULL } from './operators';
import { Receivers } from './receivers';
import { Sources } from './sources';

/** What the chain's values say of the way to a call that they allow. */
export interface Passage {
  /** The branches that they make sure of. */
  readonly settled: ReadonlySet<Guard>;
  readonly lessons: readonly Lesson[];
}

export class Judge {
  readonly receivers: Receivers;
  private readonly sources: Sources;
  private readonly constants: Constants;
  private keys = 0;

  constructor(resolver: Resolver, goals: readonly MethodDecl[]) {
    this.sources = new Sources(resolver);
    this.constants = new Constants(resolver, this.sources);
    this.receivers = new Receivers(resolver, this.sources, goals);
  }

  /** Nothing, if the values keep control from the departure. What is the same on every chain is left to the costs. */
  passageTo({ site, inner }: Departure, frame: Frame): Passage | undefined {
    const settled = new Set<Guard>();
    const lessons: Lesson[] = [];
    for (const guard of new Set([...guardsOf(site), ...(inner ? guardsOf(inner) : [])])) {
      const entered = this.constants.enters(guard, frame);
      if (!entered?.lessons.length) continue;
      if (entered.value === false) return undefined;
      settled.add(guard);
      lessons.push(...entered.lessons);
    }
    return this.returnsBefore(site, frame) || this.isOnNull(inner ?? site, frame) ? undefined : { settled, lessons };
  }

  /** Two runs of a method with the same key lead to the same places, as far as is worth telling apart. */
  readonly keyOf: (frame: Frame) => number = memoize((frame: Frame) => {
    const { args = [], sentAt, caller, receiver } = frame;
    const message = sentAt && caller && `${sentAt.start}@${this.keyOf(caller)}`;
    const self =
      receiver && ('is' in receiver ? this.keyOfValue(receiver.is, caller) : '') + this.sources.selfOf(frame).type.name;
    return this.numberOf([message, self, ...args.map((arg) => this.keyOfValue(arg, caller))].join());
  }, 0);

  private readonly numberOf = memoize<string, number>(() => ++this.keys, 0);

  private keyOfValue(arg: Expr, caller: Frame | undefined): string {
    const { expr, frame } = this.sources.of(arg, caller);
    if (expr.kind === 'new') return `${expr.start}@${frame && this.keyOf(frame)}`;
    const value = expr.kind === 'call' ? undefined : this.constants.of(expr, frame)?.value;
    if (value === undefined || value === NOT_NULL || typeof value === 'string') return '';
    return typeof value === 'object' && value !== null ? value.variable.name : String(value);
  }

  private returnsBefore(site: Expr, frame: Frame): boolean {
    return exitsBefore(site).some((exit) => {
      const lessons: Lesson[] = [];
      for (const branch of branchesTo(exit, site)) {
        const entered = this.constants.enters(branch, frame);
        if (entered?.value !== true) return false;
        lessons.push(...entered.lessons);
      }
      return lessons.length > 0;
    });
  }

  private isOnNull(call: Expr, frame: Frame): boolean {
    return (
      call.kind === 'call' && call.target?.kind === 'name' && this.constants.of(call.target, frame)?.value === null
    );
  }
}
