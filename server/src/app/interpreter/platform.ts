// The little that the interpreter knows of the platform: Intents, component names, contexts and version codes.
import { simpleName } from '../../parsing/names';
import type { Call, Spot } from '../code/model';
import type { Interpreter } from './interpreter';
import { operate } from './operators';
import {
  constant,
  constantOf,
  Doubt,
  doubtOf,
  isNull,
  NULL,
  OWN_PACKAGE,
  union,
  unknown,
  withoutNull,
  type Atom,
  type Intent,
  type Value,
} from './values';

const FIRST_NAMED_LEVEL = 14;
const VERSION_CODES = (
  'ICE_CREAM_SANDWICH ICE_CREAM_SANDWICH_MR1 JELLY_BEAN JELLY_BEAN_MR1 JELLY_BEAN_MR2 KITKAT KITKAT_WATCH LOLLIPOP ' +
  'LOLLIPOP_MR1 M N N_MR1 O O_MR1 P Q R S S_V2 TIRAMISU UPSIDE_DOWN_CAKE VANILLA_ICE_CREAM BAKLAVA'
).split(' ');

const LEAVES_INTENT_ALONE =
  /^((start|stop|bind|get)(Foreground|Isolated)?Service(AsUser)?|resolveService|queryIntentServices|startActivity|sendBroadcast|println|[dewiv])$/;

/** A name from outside the app. */
export function symbol(interpreter: Interpreter, name: string): Value {
  if (simpleName(name) === 'SDK_INT') return constant(interpreter.api);
  if (name.endsWith('BuildConfig.APPLICATION_ID')) return OWN_PACKAGE;
  const level = VERSION_CODES.indexOf(/VERSION_CODES\.(\w+)$/.exec(name)?.[1] ?? '');
  return level < 0 ? [{ kind: 'symbol', name }] : constant(FIRST_NAMED_LEVEL + level);
}

/** A property, or the getter that stands for it, of something whose class is not the app's. */
export function platformProperty(interpreter: Interpreter, of: Atom | undefined, name: string): Value | undefined {
  if (of?.kind === 'class') {
    if (name === 'java' || name === 'javaObjectType') return [of];
    return /^(name|canonicalName|qualifiedName)$/.test(name) ? constant(of.name) : undefined;
  }
  if (name === 'binder' && of?.kind === 'unknown' && of.type === 'Messenger') return [{ kind: 'unknown', made: true }];
  if (of?.kind === 'component')
    return name === 'className' ? of.className : name === 'packageName' ? of.package : undefined;
  const base = of?.kind === 'instance' ? (interpreter.code.lineage(of.decl).base ?? '') : '';
  switch (name) {
    case 'applicationContext':
    case 'application':
      return [{ kind: 'context', of: 'application' }];
    case 'packageName':
      return of?.kind === 'unknown' && !/Context|Activity|Service|Application/.test(of.type ?? '')
        ? undefined
        : OWN_PACKAGE;
    case 'activity':
    case 'context':
      return /Fragment(Compat)?$/.test(base) ? [{ kind: 'context', of: 'activity' }] : undefined;
    case 'javaClass':
    case 'class':
      if (of?.kind !== 'instance') return undefined;
      return [of.decl, ...(of.exact ? [] : interpreter.code.subclasses(of.decl))].map((decl) => ({
        kind: 'class',
        name: decl.qualified,
        decl,
      }));
    default:
      return undefined;
  }
}

export interface PlatformCall {
  name: string;
  receiver: Value;
  args: Value[];
  spot: Spot;
  node: Call;
}

export function platformCall(interpreter: Interpreter, { receiver, args, spot, node, ...called }: PlatformCall): Value {
  const name = simpleName(called.name);
  const [self] = receiver;
  const [first = unknown(), second = unknown()] = args;
  if (self?.kind === 'intent') return intentMethod(interpreter, self, name, args);
  if (name === 'Intent') return [newIntent(interpreter, args, spot)];
  if (name === 'ComponentName' || name === 'createRelative') return component(first, second);
  if (/^(requireNonNull|requireNotNull|checkNotNull)$/.test(name)) {
    interpreter.dereference(first, spot);
    return withoutNull(first);
  }
  if (name === 'equals') return args.length === 1 ? operate('==', receiver, first) : operate('==', first, second);
  if (name === 'isNull' || name === 'nonNull') return operate(name === 'isNull' ? '==' : '!=', first, NULL);
  if (name === 'forName' && typeof constantOf(first) === 'string') return first;
  const getter = args.length === 0 && /^(?:get|require)([A-Z])(\w+)$/.exec(name);
  const property = getter && platformProperty(interpreter, self, getter[1]!.toLowerCase() + getter[2]!);
  if (property) return property;

  interpreter.report('call', called.name, spot, receiver, args);
  if (node.target?.kind === 'super') return [{ kind: 'symbol', name: `super.${name}` }];
  interpreter.state.hasSeenInput ||= args.some((arg) => constantOf(arg) === null && doubtOf(arg) & Doubt.Input);
  // A library may aim an Intent that it is handed.
  if (!LEAVES_INTENT_ALONE.test(name)) {
    for (const atom of args.flat()) if (atom.kind === 'intent') openIntent(atom);
  }
  const made = /^[A-Z]/.test(name);
  return [{ kind: 'unknown', doubt: doubtOf(receiver, ...args), type: made ? name : undefined, made }];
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

/** Code that was not read may have given the Intent a target, if it has none. */
export function openIntent({ component }: Intent, doubt = 0): void {
  if (component.value.every(isNull)) component.value = union(component.value, unknown(doubt));
}

function intentMethod(
  interpreter: Interpreter,
  intent: Intent,
  name: string,
  [first = unknown(), second = unknown()]: Value[],
): Value {
  const property = name.slice(3).toLowerCase();
  if (name === 'setClass' || name === 'setClassName')
    interpreter.state.write(intent.component, component(first, second));
  else if (name.startsWith('set')) setIntentProperty(interpreter, intent, property, first);
  else if (!/^(put|add|replace|remove)/.test(name)) {
    if (!/^(get|has|to)/.test(name)) openIntent(intent);
    return (name.startsWith('get') && intentProperty(intent, property)) || unknown(intent.contentDoubt);
  }
  return [intent];
}

function newIntent(interpreter: Interpreter, args: Value[], madeAt: Spot): Intent {
  const made = (parts: Partial<Record<'component' | 'package' | 'action', Value>>): Intent => ({
    kind: 'intent',
    component: { value: parts.component ?? NULL },
    package: { value: parts.package ?? NULL },
    action: { value: parts.action ?? NULL },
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
  return made({ component: copied('component'), package: copied('package'), action: copied('action') });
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
function component(owner: Value, target: Value): Value {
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
