// Most of an app has nothing to do with its services. This tells, by names alone, which functions are worth reading.
import { memoize } from '../../base/memo';
import { CONSTRUCTOR } from '../../parsing/names';
import { withCompanion, type Code } from '../code';
import { codeIn, textOf, type ClassDecl, type CodeFile, type FunctionDecl } from '../code/model';

export const SERVICE_API =
  /\b(?:(?:start|stop|bind|bindIsolated|unbind|getForeground)Service|PendingIntent\s*\.\s*getService|(?:start|stop)Foreground|stopSelf|enqueueWork|setIntentRedelivery)/;
const MAKES_SOMETHING = /Intent|ComponentName|[.:]class\b|START_|SDK_INT|Binder|Connection/;
/** A getter, a constant or a one-line test. */
const SHORT_FUNCTION = 240;

export function givesValue({ returns, body }: FunctionDecl): boolean {
  return returns ? !/^(void|Unit)$/.test(returns) : body?.kind === 'exit';
}

export class Relevance {
  private byName: Map<string, FunctionDecl[]> | undefined;

  private readonly leads = new Map<FunctionDecl, boolean>();

  constructor(private readonly code: Code) {}

  /** It makes a service call or an Intent itself, or is no more than a constant. */
  readonly isEssential = memoize((decl: FunctionDecl): boolean => {
    const text = textOf(decl);
    return SERVICE_API.test(text) || (givesValue(decl) && /\bIntent\b/.test(text)) || !text.includes('(');
  }, false);

  readonly matters = memoize((decl: FunctionDecl): boolean => {
    const text = textOf(decl);
    return (
      (givesValue(decl) && (text.length < SHORT_FUNCTION || MAKES_SOMETHING.test(text))) ||
      this.leadsToServiceCall(decl)
    );
  }, false);

  readonly companionsOf = memoize(
    (decl: ClassDecl) => this.code.ancestry(decl).flatMap((each) => withCompanion(each).slice(1)),
    [],
  );

  /** Through its own class and the files that make such calls. */
  leadsToServiceCall(start: FunctionDecl): boolean {
    const reached = new Set([start]);
    for (const decl of reached) {
      const known = this.leads.get(decl);
      if (known === false) continue;
      if (known ?? SERVICE_API.test(textOf(decl))) {
        this.leads.set(start, true);
        return true;
      }
      for (const callee of this.possibleCallees(decl)) reached.add(callee);
    }
    for (const decl of reached) this.leads.set(decl, false);
    return false;
  }

  private readonly codeOf = memoize((file: CodeFile) => codeIn(file), []);

  private readonly possibleCallees = memoize((decl: FunctionDecl): FunctionDecl[] => {
    const { owner, file } = decl;
    const names = new Set(
      Array.from(textOf(decl).matchAll(/\b(\w+)\s*[({<]|::(\w+)/g), ([, called, referred]) => called ?? referred!),
    );
    const family = owner ? [owner, ...this.code.subclasses(owner)].flatMap((each) => this.code.ancestry(each)) : [];
    const isInReach = (other: FunctionDecl): boolean => {
      const holder = other.owner?.kind === 'companion' ? other.owner.owner : other.owner;
      return (
        !holder || !/^(on[A-Z]|get|set|is[A-Z]|run$|toString$)/.test(other.name) || file.text.includes(holder.name)
      );
    };
    return [
      ...[...this.codeOf(file), ...family.flatMap(({ functions }) => functions)].filter(({ name }) => names.has(name)),
      ...[...names].flatMap((name) => this.nearServiceCalls.get(name) ?? []).filter(isInReach),
    ];
  }, []);

  private get nearServiceCalls(): Map<string, FunctionDecl[]> {
    if (this.byName) return this.byName;
    const byName = new Map<string, FunctionDecl[]>();
    for (const { file } of this.code.filesMatching(SERVICE_API)) {
      const all = codeIn(file);
      const direct = all.filter((decl) => SERVICE_API.test(textOf(decl)));
      const callsDirect = (decl: FunctionDecl): boolean => direct.some(({ name }) => textOf(decl).includes(`${name}(`));
      for (const decl of all.filter((each) => direct.includes(each) || callsDirect(each))) {
        const name = decl.name === CONSTRUCTOR ? (decl.owner?.name ?? '') : decl.name;
        byName.set(name, [...(byName.get(name) ?? []), decl]);
      }
    }
    return (this.byName = byName);
  }
}

const known = new WeakMap<Code, Relevance>();

export function relevanceIn(code: Code): Relevance {
  if (!known.has(code)) known.set(code, new Relevance(code));
  return known.get(code)!;
}
