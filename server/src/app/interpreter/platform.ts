// The little that the interpreter knows of the platform: component names, contexts, references and version codes.
import { simpleName } from '../../parsing/names';
import type { Call, Spot } from '../code/model';
import { actionNamed } from './actions';
import { component, intentMethod, newIntent, openIntent } from './intents';
import type { Interpreter } from './interpreter';
import { operate } from './operators';
import {
  constant,
  constantOf,
  Doubt,
  doubtOf,
  NULL,
  OWN_PACKAGE,
  unknown,
  withoutNull,
  type Atom,
  type Value,
} from './values';

const FIRST_NAMED_LEVEL = 14;
const VERSION_CODES = (
  'ICE_CREAM_SANDWICH ICE_CREAM_SANDWICH_MR1 JELLY_BEAN JELLY_BEAN_MR1 JELLY_BEAN_MR2 KITKAT KITKAT_WATCH LOLLIPOP ' +
  'LOLLIPOP_MR1 M N N_MR1 O O_MR1 P Q R S S_V2 TIRAMISU UPSIDE_DOWN_CAKE VANILLA_ICE_CREAM BAKLAVA CINNAMON_BUN'
).split(' ');

const LEAVES_INTENT_ALONE =
  /^((start|stop|bind|get)(Foreground|Isolated)?Service(AsUser)?|resolveService|queryIntentServices|startActivity|sendBroadcast|println|[dewiv])$/;

export const LOGS = /^(println|print|log\w*|LOG\w*|debug|info|warn|error|[dewiv])$/;

/** A name from outside the app. */
export function symbol(interpreter: Interpreter, name: string): Value {
  if (simpleName(name) === 'SDK_INT') return constant(interpreter.api);
  if (name.endsWith('BuildConfig.APPLICATION_ID')) return OWN_PACKAGE;
  const action = actionNamed(name);
  if (action) return constant(action);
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
  if (/^(Weak|Soft)Reference$/.test(name)) return [{ kind: 'reference', to: first }];
  if (self?.kind === 'reference' && name === 'get') return self.to;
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
  if (LOGS.test(name)) return unknown();
  interpreter.state.hasSeenInput ||= (doubtOf(receiver, ...args) & Doubt.Sent) !== 0;
  const made = /^[A-Z]/.test(name);
  return [{ kind: 'unknown', doubt: doubtOf(receiver, ...args), type: made ? name : undefined, made, from: name }];
}
