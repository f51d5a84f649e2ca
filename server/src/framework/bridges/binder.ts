// From a call on a remote interface to the server's method. The interface may be hand-written Java,
// an .aidl file, or absent with nothing but a class built on its Stub to show for it.
import { memoize } from '../../base/memo';
import { simpleName } from '../../parsing/names';
import { Role } from '../../sources/words';
import { BINDER } from '../resolve/hierarchy';
import type { Resolver } from '../resolve/resolver';
import { classType, type ClassType } from '../resolve/types';
import { isMarkedOneway } from '../syntax/aidl';
import type { Call, MethodRef } from '../syntax/constructs';
import type { MethodDecl } from '../syntax/declarations';
import type { Departure } from './departure';

const REMOTE_BASE = 'android.os.IInterface';

export class BinderBridge {
  constructor(private readonly resolver: Resolver) {}

  departureAt(call: Call | MethodRef, type: ClassType, declared: MethodDecl | undefined): Departure | undefined {
    const receiver = (!declared && this.delegatedTo(type)) || type;
    if (!this.isRemote(receiver) || call.name === 'asBinder' || (declared && !declared.isAbstract)) return undefined;
    const arity = call.kind === 'call' ? call.args.length : declared?.arity;
    return {
      via: 'binder',
      from: call.code,
      site: call,
      channel: simpleName(receiver.name),
      missing: simpleName(receiver.name),
      isOneway: () => declared && this.isOneway(receiver, declared),
      targets: () => this.servers(receiver, call.name, arity, declared),
      reaches: (method) =>
        method.name === call.name &&
        method.arity === (arity ?? method.arity) &&
        this.serves(method, receiver, declared),
    };
  }

  /** An absent interface with no server is known only by the naming convention, which earns it a gap and no hop. */
  isRemote(type: ClassType): boolean {
    const { hierarchy, program } = this.resolver;
    if (type.decl) return type.decl.isInterface && type.name !== REMOTE_BASE && hierarchy.extends(type, REMOTE_BASE);
    const name = simpleName(type.name);
    if (/^I[A-Z]\w*[a-z]/.test(name)) return name !== 'IBinder' && name !== 'IInterface';
    const extending = name === 'Stub' ? [] : program.snapshot.filesWhere(Role.Supertype, name);
    return extending.some(({ path }) => program.file(path).text.includes(`${name}.Stub`));
  }

  /** Tests and mocks last. A Proxy or a local fake implements the interface too, but is no Binder. */
  servers(remote: ClassType, name: string, arity: number | undefined, declared?: MethodDecl): MethodDecl[] {
    const { hierarchy, program } = this.resolver;
    return hierarchy
      .methodsBelow(remote, name, arity)
      .filter((method) => this.serves(method, remote, declared))
      .sort((a, b) => Number(program.isAuxiliary(a.owner)) - Number(program.isAuxiliary(b.owner)));
  }

  /** The remote interfaces through which a method may be called. */
  readonly servedBy: (method: MethodDecl) => ClassType[] = memoize((method: MethodDecl) => {
    const above = this.resolver.hierarchy.ancestry(classType(method.owner));
    const remotes = method.has('public')
      ? above.filter((type) => type.decl !== method.owner && this.isRemote(type))
      : [];
    return remotes.filter((remote) => this.serves(method, remote, remote.decl?.methodsNamed(method.name)[0]));
  }, []);

  /** With the interface absent, the only sign is an `@Override` that nothing else accounts for. */
  isKnownToDeclare(remote: ClassType, method: MethodDecl): boolean {
    const overridden = this.resolver.hierarchy.overridden(method);
    if (remote.decl) return overridden.some(({ owner }) => owner === remote.decl);
    return method.has('@Override') && overridden.length === 0;
  }

  /** AIDL's `IFoo.Delegator` passes each call that a subclass leaves alone to the `IFoo` that it wraps. */
  private delegatedTo(type: ClassType): ClassType | undefined {
    const { hierarchy, names } = this.resolver;
    const delegator = hierarchy.ancestry(type).find(({ decl, name }) => !decl && name.endsWith('.Delegator'));
    return delegator && names.named(delegator.name.replace(/\.Delegator$/, ''));
  }

  private serves(method: MethodDecl, remote: ClassType, declared: MethodDecl | undefined): boolean {
    const { hierarchy } = this.resolver;
    const own = classType(method.owner);
    if (method.isAbstract || method.has('private') || method.has('static')) return false;
    if (!hierarchy.extends(own, BINDER) || !hierarchy.asSuper(own, remote)) return false;
    const namesakes = method.owner.methodsNamed(method.name).filter(({ arity }) => arity === method.arity);
    if (namesakes.length === 1) return true;
    if (declared) return hierarchy.overridden(method).includes(declared);
    return method.has('@Override') || (method.has('public') && !namesakes.some((each) => each.has('@Override')));
  }

  /** Said by the .aidl file, or by the flag that a hand-written proxy passes to `transact`. */
  private isOneway(remote: ClassType, declared: MethodDecl): boolean | undefined {
    const { file, owner } = declared;
    if (file.isAidl)
      return [owner, declared].some(({ span }) => isMarkedOneway(file.original, span.start, span.nameAt));
    const proxies = this.resolver.hierarchy.methodsBelow(remote, declared.name, declared.arity);
    const transact = proxies.flatMap(({ body }) => body.invocations).find(({ name }) => name === 'transact');
    return transact?.code.file.slice(transact).includes('FLAG_ONEWAY');
  }
}
