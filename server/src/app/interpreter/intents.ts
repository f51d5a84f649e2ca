// Intents in the interpreter: their target, their action and their extras.
import { simpleName } from '../../parsing/names';
import type { Node, Spot } from '../code/model';
import type { Interpreter } from './interpreter';
import { localNamed } from './scope';
import {
  constant,
  constantOf,
  doubted,
  doubtOf,
  isNull,
  NULL,
  OWN_PACKAGE,
  union,
  unknown,
  withoutNull,
  type Atom,
  type Intent,
  type Scope,
  type Value,
} from './values';

/** The members through which code may aim an Intent anew. */
const AIMS = /^(set(Class|ClassName|Component)|component|apply|also)$/;

/** An Intent of which nothing is known. */
export function someIntent(doubt: number): Intent {
  const some = (): { value: Value } => ({ value: unknown(doubt) });
  return {
    kind: 'intent',
    component: some(),
    package: some(),
    action: some(),
    extras: new Map(),
    isOpen: true,
    contentDoubt: doubt,
  };
}

/** An Intent that came from elsewhere is followed from the moment that code aims it anew, as when it is forwarded. */
export function retargetable(value: Value, { name, target }: { name: string; target?: Node }, scope: Scope): Value {
  const [only, more] = value;
  if (more || only?.kind !== 'unknown' || !AIMS.test(name)) return value;
  if (simpleName(only.type ?? '') !== 'Intent') return value;
  const intent = [someIntent(only.doubt ?? 0)];
  const local = target?.kind === 'name' ? localNamed(scope, target.name) : undefined;
  if (local) local.value = intent;
  return intent;
}

export const isIntentMethod = (name: string): boolean =>
  /^(set(Class|ClassName|Component|Package|Action|Flags|Data\w*|Type)|put\w*Extras?|add(Flags|Category)|get(Action|\w*Extras?|Component|Data)|hasExtra)$/.test(
    name,
  );

export function intentProperty(intent: Intent, name: string): Value | undefined {
  if (name === 'action' || name === 'component' || name === 'package') return intent[name].value;
  return /^(extras|data|flags)$/.test(name) ? unknown(intent.contentDoubt) : undefined;
}

export function setIntentProperty(interpreter: Interpreter, intent: Intent, name: string, value: Value): boolean {
  if (name !== 'action' && name !== 'component' && name !== 'package') return false;
  interpreter.state.write(intent[name], value);
  return true;
}

/** Code that was not read may have given the Intent a target if it has none, and any extras. */
export function openIntent(intent: Intent, doubt = 0): void {
  const { component } = intent;
  intent.isOpen = true;
  if (component.value.every(isNull)) component.value = union(component.value, unknown(doubt));
}

export function intentMethod(interpreter: Interpreter, intent: Intent, name: string, args: Value[]): Value {
  const [first = unknown(), second = unknown()] = args;
  const property = name.slice(3).toLowerCase();
  if (/^(get\w*|has)Extra$/.test(name)) return readExtra(intent, name, args);
  if (/^(get|has|to)/.test(name))
    return (name.startsWith('get') && intentProperty(intent, property)) || unknown(intent.contentDoubt);

  if (name === 'setClass' || name === 'setClassName')
    interpreter.state.write(intent.component, component(first, second));
  else if (name.startsWith('set')) setIntentProperty(interpreter, intent, property, first);
  else if (name === 'removeExtra') writeExtra(interpreter, intent, first, NULL);
  else if (/^put\w*Extra$/.test(name)) writeExtra(interpreter, intent, first, second);
  else if (/^(put|replace)/.test(name)) intent.isOpen = true;
  else if (!/^(add|remove)/.test(name)) {
    openIntent(intent);
    return unknown(intent.contentDoubt);
  }
  return [intent];
}

function writeExtra(interpreter: Interpreter, intent: Intent, key: Value, value: Value): void {
  const name = constantOf(key);
  if (typeof name !== 'string') {
    intent.isOpen = true;
    return;
  }
  if (!intent.extras.has(name)) intent.extras.set(name, { value: intent.isOpen ? unknown(intent.contentDoubt) : NULL });
  interpreter.state.write(intent.extras.get(name)!, value);
}

function readExtra(intent: Intent, method: string, [key, fallback]: Value[]): Value {
  const name = constantOf(key);
  const held = typeof name === 'string' ? (intent.extras.get(name)?.value ?? (!intent.isOpen && NULL)) : undefined;
  if (!held) return unknown(intent.contentDoubt);
  const isAbsent = held.some(isNull);
  const present = withoutNull(held);
  const hasDefault = /^get(Boolean|Byte|Char|Short|Int|Long|Float|Double)Extra$/.test(method);
  const answers =
    method === 'hasExtra'
      ? [present.length > 0 ? constant(true) : [], isAbsent ? constant(false) : []]
      : [present, isAbsent ? (hasDefault && fallback) || NULL : []];
  const answer = union(...answers);
  return answer.length > 1 ? doubted(answer, intent.contentDoubt ?? 0) : answer;
}

export function newIntent(interpreter: Interpreter, args: Value[], madeAt: Spot): Intent {
  const made = (parts: Partial<Record<'component' | 'package' | 'action', Value>>): Intent => ({
    kind: 'intent',
    component: { value: parts.component ?? NULL },
    package: { value: parts.package ?? NULL },
    action: { value: parts.action ?? NULL },
    extras: new Map(),
    madeAt,
  });
  const [first, second] = args;
  if (!first) return made({});
  if (args.length === 4) return made({ action: first, component: component(args[2]!, args[3]!) });
  const isText = (atom: Atom): boolean => looksLikeAction(atom, second !== undefined);
  if (first.every(isText) && !second?.some(({ kind }) => kind === 'class')) return made({ action: first });
  if (second) return made({ component: component(first, second) });
  interpreter.dereference(first, madeAt);
  const copied = (part: 'component' | 'package' | 'action'): Value =>
    union(...first.map((atom) => (atom.kind === 'intent' ? atom[part].value : unknown(doubtOf([atom])))));
  const copy = made({ component: copied('component'), package: copied('package'), action: copied('action') });
  return { ...copy, isOpen: true };
}

/** The first argument of an Intent's constructor may also be another Intent or, before a second one, a context. */
function looksLikeAction(atom: Atom, hasSecondArgument: boolean): boolean {
  if (atom.kind === 'constant') return !isNull(atom);
  if (atom.kind === 'unknown') return atom.type === 'String';
  if (atom.kind !== 'symbol') return false;
  const name = simpleName(atom.name);
  return hasSecondArgument ? name.includes('ACTION') : /^[A-Z_\d]+$/.test(name) && !name.endsWith('INTENT');
}

/** From a context or a package name, and a class or its name. */
export function component(owner: Value, target: Value): Value {
  const isName = owner.every((atom) => atom.kind === 'constant' || atom.kind === 'ownPackage');
  const isContext = owner.every(
    (atom) =>
      /^(instance|context)$/.test(atom.kind) || (atom.kind === 'unknown' && /Context|Activity/.test(atom.type ?? '')),
  );
  const isOwn = isContext || target.every(({ kind }) => kind === 'class');
  return [
    { kind: 'component', package: isName ? owner : isOwn ? OWN_PACKAGE : unknown(doubtOf(owner)), className: target },
  ];
}
