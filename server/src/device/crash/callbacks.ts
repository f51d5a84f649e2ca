// Which of a service's callbacks a trace was taken in.
import type { FlowName } from '../../protocol/flows';
import type { ScriptedCallback } from '../../simulator/scenario';
import { classOf, isPlatform } from '../text/frames';
import type { Trace } from '../text/trace';

export interface Callback {
  name: ScriptedCallback | 'onDestroy' | 'onServiceConnected';
  /** The framework's method that calls it. */
  caller: string;
  /** How the framework words an exception that leaves it. */
  wrapper?: RegExp;
  flow: FlowName;
}

const CALLBACKS: Callback[] = [
  { name: 'onCreate', caller: '#handleCreateService', wrapper: /Unable to create service/, flow: 'start' },
  { name: 'onStartCommand', caller: '#handleServiceArgs', wrapper: /Unable to start service [\w$.]+@/, flow: 'start' },
  { name: 'onBind', caller: '#handleBindService', wrapper: /Unable to bind to service [\w$.]+@/, flow: 'bind' },
  { name: 'onUnbind', caller: '#handleUnbindService', wrapper: /Unable to unbind to service/, flow: 'unbind' },
  { name: 'onDestroy', caller: '#handleStopService', wrapper: /Unable to stop service [\w$.]+@/, flow: 'stop' },
  { name: 'onHandleIntent', caller: 'IntentService.ServiceHandler#handleMessage', flow: 'intent-service' },
  { name: 'onServiceConnected', caller: 'ServiceDispatcher#doConnected', flow: 'bind' },
];

export const WRAPPERS = CALLBACKS.flatMap(({ wrapper }) => wrapper ?? []);

const WRAPPED_CLASS =
  /Unable to (?:start|create|bind to|unbind to|stop|instantiate) service (?<className>[a-zA-Z][\w$]*\.[\w$.]{0,300}[\w$])/;
const SERVICE_METHOD = /#on(Create|StartCommand|Start|Bind|Rebind|Unbind|Destroy|HandleIntent)$|#<(cl)?init>$/;

export function callbackIn(trace: Trace): Callback | undefined {
  return CALLBACKS.find(({ caller, wrapper }) => trace.passesThrough(caller) || (wrapper && trace.says(wrapper)));
}

/** The class of the service whose callback was running. */
export function runningService(trace: Trace): string | undefined {
  const wrapped = WRAPPED_CLASS.exec(trace.text)?.groups?.className;
  if (wrapped) return wrapped;
  const callback = callbackIn(trace);
  if (!callback || callback.name === 'onServiceConnected') return undefined;
  const inside = trace.frames.slice(0, trace.frames.findIndex(({ symbol }) => symbol.endsWith(callback.caller)) + 1);
  const called = inside.findLast(({ symbol }) => !isPlatform(symbol));
  const isApplication = trace.passesThrough('#callApplicationOnCreate');
  return called && SERVICE_METHOD.test(called.symbol) && !isApplication ? classOf(called) : undefined;
}
