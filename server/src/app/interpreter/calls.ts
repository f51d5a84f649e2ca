// Calls in the interpreter: into the app's own functions where they can be found, else out to the platform.
import { CONSTRUCTOR, simpleName } from '../../parsing/names';
import { textOf, type Call, type ClassDecl, type FunctionDecl } from '../code/model';
import { callClosure, enter, skip, typed, type Invocation } from './enter';
import { fieldNamed, fieldValue } from './fields';
import { isIntentMethod, openIntent } from './intents';
import type { Interpreter } from './interpreter';
import { classValue, companionsOf, holdersAround, instanceOf } from './names';
import { pick } from './overloads';
import { platformCall } from './platform';
import { givesValue } from './relevance';
import { localNamed } from './scope';
import { scopeFunction } from './scope-functions';
import type { Scope } from './values';
import { Doubt, doubtOf, isNull, newInstance, type Atom, type Value } from './values';

const SETTER_LENGTH = 400;

export function call(interpreter: Interpreter, node: Call, target: Value | undefined, scope: Scope): Value {
  const postponed = interpreter.postponed.length;
  const result = dispatch(interpreter, node, target, scope);
  // A lambda among the arguments is read now, while the locals that it captures are as they were.
  interpreter.runPostponed(postponed);
  return result;
}

function dispatch(interpreter: Interpreter, node: Call, target: Value | undefined, scope: Scope): Value {
  const args = node.args.map((arg) => interpreter.evaluate(arg, scope));
  if (interpreter.state.leaving) return [];
  const closures =
    (node.name === 'invoke' || node.name === 'run' ? target : undefined) ?? localNamed(scope, node.name)?.value;
  const closure = closures?.find((atom) => atom.kind === 'closure');
  if (closure && (scope.file.isKotlin || closures === target)) {
    if (!closure.takesReceiver) return callClosure(interpreter, closure, args);
    return callClosure(
      interpreter,
      closure,
      [],
      (closures === target ? undefined : target) ?? args[0] ?? scope.receivers[0]?.value,
    );
  }
  const scoped = scope.file.isKotlin ? scopeFunction(interpreter, node.name, target, args, scope) : undefined;
  if (scoped) return scoped;
  if (!target) return callBare(interpreter, node, args, scope);
  const arms = target.map(
    (atom) => () => callOn(interpreter, atom, node, args, scope) ?? callOut(interpreter, node, [atom], args, scope),
  );
  return arms.length === 1 ? arms[0]!() : interpreter.state.branch(doubtOf(target), ...arms);
}

function callBare(interpreter: Interpreter, node: Call, args: Value[], scope: Scope): Value {
  const receivers = [...scope.receivers.flatMap(({ value }) => value), ...holdersAround(interpreter, scope)];
  for (const atom of receivers) {
    if (atom.kind === 'intent' && isIntentMethod(node.name)) return callOut(interpreter, node, [atom], args, scope);
    const result = callMember(interpreter, atom, node, args, scope);
    if (result) return result;
  }
  const decl = /^[A-Z]/.test(simpleName(node.name)) ? interpreter.code.resolve(node.name, scope) : undefined;
  if (decl) return construct(interpreter, decl, node, args, scope);
  const callee = pick(interpreter, interpreter.code.topLevel('functions', node.name, scope.file), node, args);
  const fits = (atom: Atom): boolean => (atom.kind === 'intent') === (simpleName(callee?.receiver ?? '') === 'Intent');
  const context = receivers.filter((atom) => fits(atom) && mayBeContext(interpreter, atom)).slice(0, 1);
  if (!callee) {
    // It may be a library's extension on the Intent that is `this` here.
    const isLibrarys = /^[a-z]/.test(node.name) && scope.file.imports.has(node.name);
    for (const atom of receivers) if (isLibrarys && atom.kind === 'intent') openIntent(atom);
    return callOut(interpreter, node, context, args, scope);
  }
  return follow(interpreter, callee, node, args, scope, {
    receiver: callee.receiver ? typed(context, callee.receiver, callee) : undefined,
  });
}

/** An inherited method that the app does not declare is not that of a mere listener, but of the object around it. */
function mayBeContext(interpreter: Interpreter, atom: Atom): boolean {
  if (atom.kind !== 'instance') return true;
  return /(Activity|Service|Application|Wrapper|Fragment)(Compat)?$/.test(
    interpreter.code.lineage(atom.decl).base ?? '',
  );
}

function callOn(interpreter: Interpreter, atom: Atom, node: Call, args: Value[], scope: Scope): Value | undefined {
  const found = callMember(interpreter, atom, node, args, scope);
  if (found || node.target?.kind === 'super') return found;
  if (atom.kind === 'symbol' || atom.kind === 'type') {
    const owner = atom.kind === 'type' ? atom.decl.qualified : atom.name;
    const decl = /^[A-Z]/.test(node.name) ? interpreter.code.resolve(`${owner}.${node.name}`, scope) : undefined;
    if (decl) return construct(interpreter, decl, node, args, scope);
    const topLevel = interpreter.code
      .fileClass(owner)
      .flatMap(({ functions }) => functions.filter(({ name }) => name === node.name));
    const [callee] = topLevel;
    if (callee?.receiver) return follow(interpreter, callee, node, args.slice(1), scope, { receiver: args[0] });
    if (callee) return follow(interpreter, pick(interpreter, topLevel, node, args) ?? callee, node, args, scope, {});
  }
  if (!scope.file.isKotlin) return undefined;
  const members = holdersAround(interpreter, scope).flatMap(({ decl }) => interpreter.code.methods(decl, node.name));
  const extensions = [...members, ...interpreter.code.topLevel('functions', node.name, scope.file)].filter(
    ({ receiver }) => receiver && (atom.kind !== 'intent' || /^(Intent|T|Any)$/.test(simpleName(receiver))),
  );
  const callee = pick(interpreter, extensions, node, args);
  const self = callee?.owner && instanceOf(interpreter, { kind: 'type', decl: callee.owner });
  return (
    callee && follow(interpreter, callee, node, args, scope, { self, receiver: typed([atom], callee.receiver, callee) })
  );
}

function callMember(interpreter: Interpreter, atom: Atom, node: Call, args: Value[], scope: Scope): Value | undefined {
  const object = instanceOf(interpreter, atom);
  if (!object) return undefined;
  const isSuper = node.target?.kind === 'super';
  for (const self of [object, ...companionsOf(interpreter, object.decl)]) {
    const from = (isSuper || node.name === CONSTRUCTOR) && scope.owner ? scope.owner : self.decl;
    const methods = interpreter.code
      .methods(from, node.name)
      .filter(({ owner, receiver }) => !(isSuper && owner === from) && !(receiver && node.target));
    const callee = pick(interpreter, methods, node, args);
    const isOverridden = (): boolean =>
      interpreter.code.subclasses(self.decl).some(({ functions }) => functions.some(({ name }) => name === node.name));
    if (callee && !isSuper && node.name !== CONSTRUCTOR && !self.exact && atom.kind !== 'type' && isOverridden())
      return skip(interpreter, callee, { self, args }, Doubt.Parameter);
    if (callee)
      return follow(interpreter, callee, node, args, scope, {
        self,
        receiver: callee.receiver ? scope.receivers[0]?.value : undefined,
      });
    // Java reads a Kotlin property through its getter.
    const property =
      /^get[A-Z]/.test(node.name) &&
      fieldNamed(interpreter, self.decl, node.name[3]!.toLowerCase() + node.name.slice(4));
    if (property && property.file.isKotlin && args.length === 0) return fieldValue(interpreter, property, self);
  }
  return undefined;
}

function construct(interpreter: Interpreter, decl: ClassDecl, node: Call, args: Value[], scope: Scope): Value {
  const self = { ...newInstance(decl, true, node), constructed: new Map() };
  const constructors = decl.functions.filter(({ name }) => name === CONSTRUCTOR);
  const chosen = pick(interpreter, constructors, node, args);
  const blocks = constructors.filter(
    (each) => each !== chosen && decl.file.isKotlin && decl.file.text.startsWith('init', each.start),
  );
  if (chosen) follow(interpreter, chosen, node, args, scope, { self });
  for (const block of blocks) follow(interpreter, block, node, [], scope, { self });
  return [self];
}

function follow(
  interpreter: Interpreter,
  callee: FunctionDecl,
  node: Call,
  args: Value[],
  scope: Scope,
  on: Pick<Invocation, 'self' | 'receiver'>,
): Value {
  if (!callee.body) return callOut(interpreter, node, on.self ? [on.self] : [], args, scope);
  const isHandedSomething =
    on.receiver?.some((atom) => isWorthTracking(atom, callee, callee.receiver)) ||
    args.some((arg, index) => arg.some((atom) => isWorthTracking(atom, callee, callee.params[index]?.type)));
  const isAlwaysRead = callee.isPrimary || node.target?.kind === 'super';
  if (!isAlwaysRead && !isHandedSomething && !keepsSelf(interpreter, callee, args) && !matters(interpreter, callee))
    return skip(interpreter, callee, { ...on, args });
  return enter(interpreter, callee, {
    ...on,
    args: byParameter(callee, node, args),
    typeArgument: node.typeArgument ? classValue(interpreter, node.typeArgument, scope) : undefined,
    site: { file: scope.file, at: node.at },
  });
}

function matters({ silence, relevance, options }: Interpreter, callee: FunctionDecl): boolean {
  // Code that is read only to learn a field's value has no use for what a procedure goes on to do.
  if (silence > 0 && !givesValue(callee) && callee.name !== CONSTRUCTOR) return false;
  return relevance.matters(callee) || options.alsoFollows?.(callee) === true;
}

/** Whether an argument, passed as `type`, makes it worth reading a function that would not matter otherwise. */
function isWorthTracking(atom: Atom, callee: FunctionDecl, type = ''): boolean {
  if (atom.kind === 'instance') return callee.name === CONSTRUCTOR || /(Service|Connection)$/.test(type);
  if (atom.kind === 'unknown') return atom.type === 'IBinder';
  const isNullIntent = isNull(atom) && atom.doubt === Doubt.Input;
  return isNullIntent || atom.kind === 'intent' || atom.kind === 'closure' || atom.kind === 'class';
}

/** A setter that is handed the object being read, so that other code can reach it later. */
function keepsSelf({ self }: Interpreter, callee: FunctionDecl, args: Value[]): boolean {
  const isSelf = (atom: Atom): boolean => atom === self || (atom.kind === 'reference' && atom.to.some(isSelf));
  if (callee.end - callee.start > SETTER_LENGTH || !args.flat().some(isSelf)) return false;
  return callee.params.some(({ name }) =>
    new RegExp(`(=|Reference(<.*>)?\\()\\s*${name.replace(/\W/g, '.')}\\b`).test(textOf(callee)),
  );
}

/** Puts named arguments and a trailing lambda in the order of the parameters. */
function byParameter({ params }: FunctionDecl, { labels }: Call, args: Value[]): (Value | undefined)[] {
  // A trailing lambda stands outside the parentheses, and so has no entry among the labels.
  const trailing = labels?.length === args.length - 1 ? args.length - 1 : undefined;
  return params.map(({ name }, index) => {
    const labelled = labels?.indexOf(name) ?? -1;
    if (labelled >= 0) return args[labelled];
    if (trailing !== undefined && index === params.length - 1) return args[trailing];
    return labels?.[index] || index === trailing ? undefined : args[index];
  });
}

function callOut(interpreter: Interpreter, node: Call, receiver: Value, args: Value[], scope: Scope): Value {
  const spot = { file: scope.file, at: node.at };
  return platformCall(interpreter, {
    name: interpreter.code.imported(node.name, scope.file),
    receiver,
    args,
    spot,
    node,
  });
}
