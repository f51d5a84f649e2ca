// From a bare `transact` to the `onTransact` that takes its code. No interface joins the two: only the constant does.
import { lazy, unique } from '../../base/memo';
import { Role } from '../../sources/words';
import { BINDER, classesDeclaring } from '../resolve/hierarchy';
import type { Resolver } from '../resolve/resolver';
import type { ClassType } from '../resolve/types';
import type { Call, Expr, Invocation } from '../syntax/constructs';
import type { FieldDecl, MethodDecl } from '../syntax/declarations';
import { wordPattern } from '../syntax/file';
import type { Departure } from './departure';

const TRANSACT = wordPattern('transact', String.raw`\s*\(`);
const ARITY = 4;
/** Every protocol has a first code, so naming it shows no kinship between two files. */
const SHARED_CODE = 'FIRST_CALL_TRANSACTION';

export class TransactBridge {
  constructor(private readonly resolver: Resolver) {}

  departureAt(call: Invocation, receiver: ClassType): Departure | undefined {
    if (call.kind !== 'call' || call.name !== 'transact' || call.args.length !== ARITY) return undefined;
    const { hierarchy } = this.resolver;
    if (!hierarchy.extends(receiver, 'android.os.IBinder') && !hierarchy.extends(receiver, BINDER)) return undefined;
    const code = this.codeOf(call.args[0]!);
    if (!code) return undefined;
    const targets = lazy(() => this.receiversOf(call, code), []);
    return {
      via: 'binder',
      from: call.code,
      site: call,
      channel: code.variable.name,
      isOneway: () => this.isOneway(call.args[3]!),
      targets,
      reaches: (method) => isOnTransact(method) && targets().includes(method),
    };
  }

  /** A hand-written proxy is left out: its interface is the way to the server, and the Binder bridge takes that. */
  possibleCallers(method: MethodDecl): Invocation[] {
    if (!isOnTransact(method)) return [];
    const { program, hierarchy } = this.resolver;
    const calling = program.withoutCopies(program.snapshot.filesWhere(Role.Call, 'transact', ARITY));
    return calling
      .flatMap(({ path }) => program.file(path).codeMatching(TRANSACT))
      .filter(({ owner }) => !hierarchy.extends(owner, 'android.os.IInterface'))
      .flatMap(({ body }) => body.invocations.filter(({ name }) => name === 'transact'));
  }

  private codeOf(expr: Expr): FieldDecl | undefined {
    const constant = this.resolver.values.constantOf(expr);
    return constant && this.resolver.values.unaliased(constant);
  }

  private receiversOf({ code: sender }: Call, code: FieldDecl): MethodDecl[] {
    const { program, uses } = this.resolver;
    const takingIn = (path: string): MethodDecl[] =>
      classesDeclaring(program.file(path), 'onTransact')
        .flatMap((decl) => decl.methodsNamed('onTransact'))
        .filter((method) => isOnTransact(method) && method.body.names.some((name) => this.codeOf(name) === code));
    const nearby = takingIn(sender.file.path);
    if (nearby.length > 0 || code.variable.name === SHARED_CODE) return nearby;
    const serving = new Set(
      program.snapshot.filesWhere(Role.DeclaresMethod, 'onTransact', ARITY).map(({ path }) => path),
    );
    return unique(
      uses
        .mentioningFiles(code)
        .filter((path) => serving.has(path))
        .flatMap(takingIn),
    );
  }

  private isOneway(flags: Expr): boolean | undefined {
    if (flags.code.file.slice(flags).includes('FLAG_ONEWAY')) return flags.kind === 'choice' ? undefined : true;
    return this.resolver.values.integerOf(flags) === 0 ? false : undefined;
  }
}

function isOnTransact(method: MethodDecl): boolean {
  return method.name === 'onTransact' && method.arity === ARITY && !method.isAbstract;
}
