// Chooses among overloads as the language does: without boxing, then with it, then with varargs.
import { takesCount } from '../../parsing/arity';
import type { MethodDecl } from '../syntax/declarations';
import type { Hierarchy, Inherited } from './hierarchy';
import type { Names } from './names';
import {
  bindingsOf,
  BOXES,
  isJdk,
  NUMBERS,
  OBJECT,
  STRING,
  substitute,
  unboxed,
  type ClassType,
  type Type,
} from './types';

/** A lambda or a method reference has no type of its own, only a shape. What is undefined is not known. */
export interface FunctionShape {
  readonly kind: 'function';
  readonly arities: readonly number[] | undefined;
  readonly givesValue: boolean | undefined;
  /** A call may be made for its effect alone, whatever it gives. */
  readonly mayDropValue: boolean;
}

export type Argument = Type | FunctionShape | undefined;

/** Whether a value fits a parameter. With classes absent from the tree, it may be impossible to say. */
const enum Fit {
  No,
  Maybe,
  Yes,
}

type Candidate = Inherited<MethodDecl>;

const PHASES = [
  { boxing: false, spread: false },
  { boxing: true, spread: false },
  { boxing: true, spread: true },
];

export function acceptsArity({ arity, signature }: MethodDecl, count: number): boolean {
  return takesCount({ declared: arity, isVariadic: signature.isVarargs }, count);
}

export class Overloads {
  constructor(
    private readonly names: Names,
    private readonly hierarchy: Hierarchy,
  ) {}

  /** One method, or several when unknown argument types leave a tie. Arguments are typed only if they matter. */
  choose(candidates: Candidate[], count: number, argumentsOf: () => Argument[]): Candidate[] {
    const possible = candidates.filter(({ member }) => acceptsArity(member, count));
    if (possible.length <= 1) return possible;
    const args = argumentsOf();
    for (const { boxing, spread } of PHASES) {
      const scored = possible
        .filter(({ member }) => (spread ? member.signature.isVarargs : member.arity === count))
        .map((candidate) => ({
          candidate,
          fits: args.map((arg, index) => this.fit(arg, this.parameter(candidate, index, spread), boxing)),
        }))
        .filter(({ fits }) => !fits.includes(Fit.No))
        .map(({ candidate, fits }) => ({ candidate, doubts: fits.filter((fit) => fit === Fit.Maybe).length }));
      const fewest = Math.min(...scored.map(({ doubts }) => doubts));
      const best = scored.filter(({ doubts }) => doubts === fewest).map(({ candidate }) => candidate);
      if (best.length > 0)
        return fewest > 0 && args.includes(undefined) ? best : this.mostSpecific(best, count, spread);
    }
    return possible;
  }

  parameter({ member, bindings }: Candidate, index: number, spread: boolean): Type | undefined {
    const { parameters, isVarargs } = member.signature;
    const type = substitute(
      this.names.typeOf(parameters[Math.min(index, parameters.length - 1)]?.type, member),
      bindings,
    );
    return spread && isVarargs && index >= parameters.length - 1 && type?.kind === 'array' ? type.element : type;
  }

  /** The one abstract method of a functional interface. */
  functionalMethod(type: Type | undefined): Candidate | undefined {
    if (type?.kind !== 'class' || !type.decl?.isInterface) return undefined;
    for (const ancestor of this.hierarchy.ancestry(type)) {
      const member = ancestor.decl?.methods.find(({ isAbstract, name }) => isAbstract && name !== 'equals');
      if (member) return { member, bindings: bindingsOf(ancestor) };
    }
    return undefined;
  }

  isAssignable(from: Type, to: Type): boolean {
    return this.fit(from, to, false) === Fit.Yes;
  }

  private mostSpecific(candidates: Candidate[], count: number, spread: boolean): Candidate[] {
    const positions = Array.from({ length: spread ? count + 1 : count }, (_, index) => index);
    const isAsSpecific = (a: Candidate, b: Candidate): boolean =>
      positions.every(
        (index) => this.fit(this.parameter(a, index, spread), this.parameter(b, index, spread), false) === Fit.Yes,
      );
    const winner = candidates.find((a) => candidates.every((b) => a === b || isAsSpecific(a, b)));
    return winner ? [winner] : candidates;
  }

  private fit(arg: Argument, parameter: Type | undefined, boxing: boolean): Fit {
    if (!arg || !parameter) return Fit.Maybe;
    if (arg.kind === 'function') return this.fitFunction(arg, parameter);
    if (arg.kind === 'primitive' && arg.name === 'null') return verdict(parameter.kind !== 'primitive');
    if (parameter.kind === 'primitive') {
      const name = arg.kind === 'primitive' || boxing ? unboxed(this.hierarchy.classesOf(arg)[0] ?? arg) : undefined;
      return verdict(name !== undefined && widens(name, parameter.name));
    }
    if (arg.kind === 'primitive') {
      const box = boxing && BOXES.get(arg.name);
      return box ? this.fit(this.names.named(box), parameter, false) : Fit.No;
    }
    if (parameter.kind === 'array') {
      if (arg.kind !== 'array') return Fit.No;
      const [from, to] = [arg.element, parameter.element];
      return from?.kind === 'primitive'
        ? verdict(to?.kind === 'primitive' && to.name === from.name)
        : this.fit(from, to, false);
    }
    const wanted = this.hierarchy.classesOf(parameter)[0];
    if (!wanted || wanted.name === OBJECT) return Fit.Yes;
    if (arg.kind === 'array') return verdict(/^java\.(io\.Serializable|lang\.Cloneable)$/.test(wanted.name));
    return Math.max(Fit.No, ...this.hierarchy.classesOf(arg).map((type) => this.fitClass(type, wanted)));
  }

  private fitClass(type: ClassType, wanted: ClassType): Fit {
    if (this.hierarchy.asSuper(type, wanted)) return Fit.Yes;
    if (wanted.name === STRING || wanted.decl?.has('final') || type.name === OBJECT) return Fit.No;
    const mayExtend = ({ decl, name }: ClassType): boolean => !decl && (isJdk(wanted.name) || !isJdk(name));
    return this.hierarchy.ancestry(type).some(mayExtend) ? Fit.Maybe : Fit.No;
  }

  private fitFunction({ arities, givesValue, mayDropValue }: FunctionShape, parameter: Type): Fit {
    if (parameter.kind !== 'class' || parameter.name === OBJECT || parameter.name === STRING) return Fit.No;
    if (!parameter.decl) return Fit.Maybe;
    const method = this.functionalMethod(parameter)?.member;
    if (!method || arities?.includes(method.arity) === false) return Fit.No;
    const wantsValue = method.signature.returnType?.names[0] !== 'void';
    if (givesValue === undefined || givesValue === wantsValue) return Fit.Yes;
    return givesValue && mayDropValue ? Fit.Maybe : Fit.No;
  }
}

function verdict(fits: boolean): Fit {
  return fits ? Fit.Yes : Fit.No;
}

function widens(from: string, to: string): boolean {
  return from === to || (to !== 'char' && NUMBERS.includes(from) && NUMBERS.indexOf(from) < NUMBERS.indexOf(to));
}
