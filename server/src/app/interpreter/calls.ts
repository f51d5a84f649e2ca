// Calls during a run: into the app's own functions where they can be found, else out to the platform.
import { CONSTRUCTOR, simpleName, type Call, type ClassDecl, type FunctionDecl } from '../code/model';
import { callClosure, enter, typed, type Invocation } from './enter';
import type { Run } from './interpreter';
import { classValue, companionsOf, fieldNamed, fieldValue, holdersAround, instanceOf } from './names';
import { pick } from './overloads';
import { isIntentMethod, openIntent, platformCall } from './platform';
import { localNamed, type Scope } from './scope';
import { scopeFunction } from './scope-functions';
import { Doubt, doubtOf, isNull, newInstance, unknown, type Atom, type Value } from './values';

export function call(run: Run, node: Call, target: Value | undefined, scope: Scope): Value {
  const postponed = run.postponed.length;
  const result = dispatch(run, node, target, scope);
  // A lambda among the arguments is read now, while the locals that it captures are as they were.
  run.runPostponed(postponed);
  return result;
}

function dispatch(run: Run, node: Call, target: Value | undefined, scope: Scope): Value {
  const args = node.args.map((arg) => run.evaluate(arg, scope));
  if (run.state.leaving) return [];
  const closures =
    (node.name === 'invoke' || node.name === 'run' ? target : undefined) ?? localNamed(scope, node.name)?.value;
  const closure = closures?.find((atom) => atom.kind === 'closure');
  if (closure && (scope.file.isKotlin || closures === target)) {
    if (!closure.takesReceiver) return callClosure(run, closure, args);
    return callClosure(
      run,
      closure,
      [],
      (closures === target ? undefined : target) ?? args[0] ?? scope.receivers[0]?.value,
    );
  }
  const scoped = scope.file.isKotlin ? scopeFunction(run, node.name, target, args, scope) : undefined;
  if (scoped) return scoped;
  if (!target) return callBare(run, node, args, scope);
  const arms = target.map(
    (atom) => () => callOn(run, atom, node, args, scope) ?? callOut(run, node, [atom], args, scope),
  );
  return arms.length === 1 ? arms[0]!() : run.state.branch(doubtOf(target), ...arms);
}

function callBare(run: Run, node: Call, args: Value[], scope: Scope): Value {
  const receivers = [...scope.receivers.flatMap(({ value }) => value), ...holdersAround(run, scope)];
  for (const atom of receivers) {
    if (atom.kind === 'intent' && isIntentMethod(node.name)) return callOut(run, node, [atom], args, scope);
    const result = callMember(run, atom, node, args, scope);
    if (result) return result;
  }
  const decl = /^[A-Z]/.test(simpleName(node.name)) ? run.code.resolve(node.name, scope) : undefined;
  if (decl) return construct(run, decl, node, args, scope);
  const callee = pick(run, run.code.topLevel('functions', node.name, scope.file), node, args);
  const fits = (atom: Atom): boolean => (atom.kind === 'intent') === (simpleName(callee?.receiver ?? '') === 'Intent');
  const context = receivers.filter((atom) => fits(atom) && mayBeContext(run, atom)).slice(0, 1);
  if (!callee) {
    // It may be a library's extension on the Intent that is `this` here.
    const isLibrarys = /^[a-z]/.test(node.name) && scope.file.imports.has(node.name);
    for (const atom of receivers) if (isLibrarys && atom.kind === 'intent') openIntent(atom);
    return callOut(run, node, context, args, scope);
  }
  return follow(run, callee, node, args, scope, {
    receiver: callee.receiver ? typed(context, callee.receiver, callee) : undefined,
  });
}

/** An inherited method that the app does not declare is not that of a mere listener, but of the object around it. */
function mayBeContext(run: Run, atom: Atom): boolean {
  if (atom.kind !== 'instance') return true;
  return /(Activity|Service|Application|Wrapper|Fragment)(Compat)?$/.test(run.code.lineage(atom.decl).base ?? '');
}

function callOn(run: Run, atom: Atom, node: Call, args: Value[], scope: Scope): Value | undefined {
  const found = callMember(run, atom, node, args, scope);
  if (found || node.target?.kind === 'super') return found;
  if (atom.kind === 'symbol' || atom.kind === 'type') {
    const owner = atom.kind === 'type' ? atom.decl.qualified : atom.name;
    const decl = /^[A-Z]/.test(node.name) ? run.code.resolve(`${owner}.${node.name}`, scope) : undefined;
    if (decl) return construct(run, decl, node, args, scope);
    const topLevel = run.code
      .fileClass(owner)
      .flatMap(({ functions }) => functions.filter(({ name }) => name === node.name));
    const [callee] = topLevel;
    if (callee?.receiver) return follow(run, callee, node, args.slice(1), scope, { receiver: args[0] });
    if (callee) return follow(run, pick(run, topLevel, node, args) ?? callee, node, args, scope, {});
  }
  if (!scope.file.isKotlin) return undefined;
  const members = holdersAround(run, scope).flatMap(({ decl }) => run.code.methods(decl, node.name));
  const extensions = [...members, ...run.code.topLevel('functions', node.name, scope.file)].filter(
    ({ receiver }) => receiver && (atom.kind !== 'intent' || /^(Intent|T|Any)$/.test(simpleName(receiver))),
  );
  const callee = pick(run, extensions, node, args);
  const self = callee?.owner && instanceOf(run, { kind: 'type', decl: callee.owner });
  return callee && follow(run, callee, node, args, scope, { self, receiver: typed([atom], callee.receiver, callee) });
}

function callMember(run: Run, atom: Atom, node: Call, args: Value[], scope: Scope): Value | undefined {
  const object = instanceOf(run, atom);
  if (!object) return undefined;
  const isSuper = node.target?.kind === 'super';
  for (const self of [object, ...companionsOf(run, object.decl)]) {
    const from = (isSuper || node.name === CONSTRUCTOR) && scope.owner ? scope.owner : self.decl;
    const methods = run.code
      .methods(from, node.name)
      .filter(({ owner, receiver }) => !(isSuper && owner === from) && !(receiver && node.target));
    const callee = pick(run, methods, node, args);
    const isOverridden = (): boolean =>
      run.code.subclasses(self.decl).some(({ functions }) => functions.some(({ name }) => name === node.name));
    if (callee && !isSuper && node.name !== CONSTRUCTOR && !self.exact && atom.kind !== 'type' && isOverridden()) {
      for (const each of args.flat()) if (each.kind === 'intent') openIntent(each, Doubt.Parameter);
      return unknown(Doubt.Parameter | doubtOf(...args), callee.returns, callee);
    }
    if (callee)
      return follow(run, callee, node, args, scope, {
        self,
        receiver: callee.receiver ? scope.receivers[0]?.value : undefined,
      });
    // Java reads a Kotlin property through its getter.
    const property =
      /^get[A-Z]/.test(node.name) && fieldNamed(run, self.decl, node.name[3]!.toLowerCase() + node.name.slice(4));
    if (property && property.file.isKotlin && args.length === 0) return fieldValue(run, property, self);
  }
  return undefined;
}

function construct(run: Run, decl: ClassDecl, node: Call, args: Value[], scope: Scope): Value {
  const self = { ...newInstance(decl, true, node), constructed: new Map() };
  const constructors = decl.functions.filter(({ name }) => name === CONSTRUCTOR);
  const chosen = pick(run, constructors, node, args);
  const blocks = constructors.filter(
    (each) => each !== chosen && decl.file.isKotlin && decl.file.text.startsWith('init', each.start),
  );
  if (chosen) follow(run, chosen, node, args, scope, { self });
  for (const block of blocks) follow(run, block, node, [], scope, { self });
  return [self];
}

function follow(
  run: Run,
  callee: FunctionDecl,
  node: Call,
  args: Value[],
  scope: Scope,
  on: Pick<Invocation, 'self' | 'receiver'>,
): Value {
  const isFollowed = (atom: Atom, type = ''): boolean => {
    if (atom.kind === 'instance') return callee.name === CONSTRUCTOR || /(Service|Connection)$/.test(type);
    if (atom.kind === 'unknown') return atom.type === 'IBinder';
    return /^(intent|closure|class)$/.test(atom.kind) || (isNull(atom) && atom.doubt === Doubt.Input);
  };
  if (!callee.body) return callOut(run, node, on.self ? [on.self] : [], args, scope);
  const isHandedSomething =
    on.receiver?.some((atom) => isFollowed(atom, callee.receiver)) ||
    args.some((arg, index) => arg.some((atom) => isFollowed(atom, callee.params[index]?.type)));
  if (!callee.isPrimary && node.target?.kind !== 'super' && !isHandedSomething && !run.relevance.matters(callee))
    return unknown(doubtOf(...args), callee.returns, callee);
  const byParameter = callee.params.map(({ name }, index) => {
    const labelled = node.labels?.indexOf(name) ?? -1;
    const isTrailing = (at: number): boolean => at === args.length - 1 && node.labels?.length === at;
    if (labelled >= 0) return args[labelled];
    if (index === callee.params.length - 1 && isTrailing(args.length - 1)) return args.at(-1);
    return node.labels?.[index] || isTrailing(index) ? undefined : args[index];
  });
  const typeArgument = node.typeArgument ? classValue(run, node.typeArgument, scope) : undefined;
  return enter(run, callee, { ...on, args: byParameter, typeArgument, site: { file: scope.file, at: node.at } });
}

function callOut(run: Run, node: Call, receiver: Value, args: Value[], scope: Scope): Value {
  const spot = { file: scope.file, at: node.at };
  return platformCall(run, { name: run.code.imported(node.name, scope.file), receiver, args, spot, node });
}
