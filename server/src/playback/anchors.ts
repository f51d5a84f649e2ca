// Where the model's events lie in a traced flow. A fork may rename any internal method, so each has a landmark too:
// its position among the flow's boundaries, which no renaming moves.
import type { FlowName, Step } from '../protocol/flows';

/** The steps of a flow from its entry to one callback. */
export interface Trail {
  flow?: FlowName;
  goal?: string;
  /** Where to trace from when the flow does not get there, as in an SDK that lacks system_server. */
  from?: string;
}

/** Finds a step on a trail. `other` is the anchor's second trail. */
type Landmark = (steps: Step[], other: Step[]) => Step | undefined;

export interface Anchor {
  trail: Trail;
  other?: Trail;
  landmark?: Landmark;
}

const thread = (method: string): string => `ActivityThread.ApplicationThread#${method}`;
const HANDLER = 'ActivityThread.H#handleMessage';
const DISPATCHER = 'LoadedApk.ServiceDispatcher';
const CONNECTED = `${DISPATCHER}.InnerConnection#connected`;

const CREATE: Trail = { flow: 'start', goal: 'Service#onCreate', from: thread('scheduleCreateService') };
const START: Trail = { flow: 'start', goal: 'Service#onStartCommand', from: thread('scheduleServiceArgs') };
const BIND: Trail = { flow: 'bind', goal: 'Service#onBind', from: thread('scheduleBindService') };
const CONNECT: Trail = { flow: 'bind', goal: 'ServiceConnection#onServiceConnected', from: CONNECTED };
const REBIND: Trail = { flow: 'rebind', goal: 'Service#onRebind', from: thread('scheduleBindService') };
const UNBIND: Trail = { flow: 'unbind', goal: 'Service#onUnbind', from: thread('scheduleUnbindService') };
const STOP: Trail = { flow: 'stop', goal: 'Service#onDestroy', from: thread('scheduleStopService') };
const STOP_SELF: Trail = { flow: 'stop-self', goal: 'Service#onDestroy' };
const WORK: Trail = { flow: 'intent-service', goal: 'IntentService#onHandleIntent' };
const COLD: Trail = { flow: 'cold-start', goal: 'Service#onCreate' };
const RESTART: Trail = { flow: 'restart', goal: 'Service#onCreate' };
const FOREGROUND: Trail = { flow: 'foreground' };

const classOf = ({ symbol }: Step): string => symbol.replace(/#.*/, '');
const inSystem = ({ process }: Step): boolean => process === 'system_server';
const crossesInto = (process: Step['process']) => (step: Step) => step.via === 'binder' && step.process === process;
const stepFrom = (steps: Step[], step: Step | undefined, offset: number): Step | undefined =>
  step && steps[steps.indexOf(step) + offset];

const entry: Landmark = (steps) => steps[0];
const firstEntry: Landmark = (steps) => steps.find(crossesInto('system_server'));
const lastEntry: Landmark = (steps) => steps.findLast(crossesInto('system_server'));
const exit: Landmark = (steps) => steps.findLast(crossesInto('app'));
const queue: Landmark = (steps) => steps.findLast(({ via }) => via === 'message' || via === 'post');
const beforeExit: Landmark = (steps) => stepFrom(steps, exit(steps, []), -1);

/** The first method behind a Binder entry that is in another class: where the real work begins. */
const behind =
  (landmark: Landmark): Landmark =>
  (steps) => {
    const door = landmark(steps, []);
    return door && steps.slice(steps.indexOf(door)).find((step) => classOf(step) !== classOf(door));
  };

/** The first method in the class that goes on to create the service, or one that many calls after it. */
const intoServices =
  (calls: number): Landmark =>
  (steps) => {
    const creator = beforeExit(steps, []);
    return stepFrom(steps, creator && steps.find((step) => classOf(step) === classOf(creator)), calls);
  };

const afterTimer: Landmark = (steps) =>
  stepFrom(
    steps,
    steps.find((step) => inSystem(step) && step.via === 'post'),
    1,
  );

/** Where two requests that begin apart meet in system_server. */
const junction: Landmark = (steps, other) =>
  steps.find((step) => inSystem(step) && other.some(({ symbol }) => symbol === step.symbol));

/** By the method an event stands for, or by its message where that method is the handler of them all. */
export const ANCHORS: Readonly<Record<string, Anchor>> = {
  'ContextWrapper#startService': { trail: CREATE },
  'ActivityManagerService#startService': { trail: CREATE, landmark: firstEntry },
  'ActiveServices#startServiceLocked': { trail: CREATE, landmark: behind(firstEntry) },
  'ActiveServices#bringUpServiceLocked': { trail: CREATE, other: BIND, landmark: junction },
  'ActiveServices#realStartServiceLocked': { trail: CREATE, landmark: beforeExit },
  [thread('scheduleCreateService')]: { trail: CREATE, landmark: exit },
  CREATE_SERVICE: { trail: CREATE, landmark: queue },
  'Service#onCreate': { trail: CREATE },
  'ActiveServices#sendServiceArgsLocked': { trail: START, landmark: beforeExit },
  [thread('scheduleServiceArgs')]: { trail: START, landmark: exit },
  SERVICE_ARGS: { trail: START, landmark: queue },
  'Service#onStartCommand': { trail: START },

  'ContextWrapper#bindService': { trail: BIND },
  'ActivityManagerService#bindService': { trail: BIND, landmark: firstEntry },
  'ActiveServices#bindServiceLocked': { trail: BIND, landmark: behind(firstEntry) },
  'ActiveServices#requestServiceBindingLocked': { trail: BIND, landmark: beforeExit },
  [thread('scheduleBindService')]: { trail: BIND, landmark: exit },
  BIND_SERVICE: { trail: BIND, landmark: queue },
  'Service#onBind': { trail: BIND },
  'Service#onRebind': { trail: REBIND },
  'ActivityManagerService#publishService': { trail: CONNECT, landmark: lastEntry },
  'ActiveServices#publishServiceLocked': { trail: CONNECT, landmark: behind(lastEntry) },
  [CONNECTED]: { trail: CONNECT, landmark: exit },
  [`${DISPATCHER}.RunConnection#run`]: { trail: CONNECT, landmark: queue },
  [`${DISPATCHER}#doConnected`]: { trail: CONNECT, landmark: (steps) => steps.at(-2) },
  'ServiceConnection#onServiceConnected': { trail: CONNECT },

  'ContextWrapper#unbindService': { trail: UNBIND },
  'ActivityManagerService#unbindService': { trail: UNBIND, landmark: firstEntry },
  'ActiveServices#unbindServiceLocked': { trail: UNBIND, landmark: behind(firstEntry) },
  'ActiveServices#removeConnectionLocked': { trail: UNBIND, landmark: beforeExit },
  [thread('scheduleUnbindService')]: { trail: UNBIND, landmark: exit },
  UNBIND_SERVICE: { trail: UNBIND, landmark: queue },
  'Service#onUnbind': { trail: UNBIND },

  'ContextWrapper#stopService': { trail: STOP },
  'ActivityManagerService#stopService': { trail: STOP, landmark: firstEntry },
  'ActiveServices#stopServiceLocked': { trail: STOP, landmark: behind(firstEntry) },
  'ActiveServices#bringDownServiceIfNeededLocked': { trail: STOP, other: STOP_SELF, landmark: junction },
  'ActiveServices#bringDownServiceLocked': { trail: STOP, landmark: beforeExit },
  [thread('scheduleStopService')]: { trail: STOP, landmark: exit },
  STOP_SERVICE: { trail: STOP, landmark: queue },
  'Service#onDestroy': { trail: STOP },
  'Service#stopSelf': { trail: STOP_SELF },
  'ActivityManagerService#stopServiceToken': { trail: STOP_SELF, landmark: firstEntry },
  'ActiveServices#stopServiceTokenLocked': { trail: STOP_SELF, landmark: behind(firstEntry) },

  'IntentService#onStart': { trail: WORK },
  'IntentService.ServiceHandler#handleMessage': { trail: WORK, landmark: queue },
  'IntentService#onHandleIntent': { trail: WORK },

  'ActivityThread#main': { trail: COLD },
  'ActivityManagerService#attachApplication': { trail: COLD, landmark: lastEntry },
  'ActiveServices#attachApplicationLocked': { trail: COLD, landmark: behind(lastEntry) },
  'ActivityManagerService.AppDeathRecipient#binderDied': { trail: RESTART, landmark: entry },
  'ActiveServices#killServicesLocked': { trail: RESTART, landmark: intoServices(0) },
  'ActiveServices#scheduleServiceRestartLocked': { trail: RESTART, landmark: intoServices(1) },
  'ActiveServices#performServiceRestartLocked': { trail: RESTART, landmark: afterTimer },
  'ContextWrapper#startForegroundService': { trail: FOREGROUND },
  'Service#startForeground': { trail: FOREGROUND },
  'ActivityManagerService#setServiceForeground': { trail: FOREGROUND },

  TIMEOUT_SERVICE: { trail: { from: thread('scheduleTimeoutService'), goal: HANDLER }, landmark: queue },
  TIMEOUT_SERVICE_FOR_TYPE: {
    trail: { from: thread('scheduleTimeoutServiceForType'), goal: HANDLER },
    landmark: queue,
  },
  SCHEDULE_CRASH: { trail: { from: thread('scheduleCrash'), goal: HANDLER }, landmark: queue },
};

const REMOVED_TASK = ['ActivityTaskSupervisor', 'ActivityStackSupervisor', 'ActivityManagerService'].map(
  (owner) => `${owner}#cleanUpRemovedTaskLocked`,
);

/** One method under the names that releases give it, where no flow passes it and so no landmark can find it. */
const RENAMED: readonly string[][] = [
  ['ActiveServices#cleanUpServices', 'ActiveServices#cleanUpRemovedTaskLocked'],
  ['ActivityTaskSupervisor#killTaskProcessesIfPossible', ...REMOVED_TASK],
  ['ActivityManagerService.LocalService#killProcessesForRemovedTask', ...REMOVED_TASK],
  ['OomAdjuster#applyOomAdjLSP', 'OomAdjuster#applyOomAdjLocked', 'ActivityManagerService#applyOomAdjLocked'],
  ['ComponentParseUtils#buildCompoundName', 'PackageParser#buildCompoundName'],
];

/** A method's own name first. */
export function namesOf(method: string): string[] {
  return [method, ...RENAMED.filter((names) => names.includes(method)).flat()];
}

/** Methods that have an event only when they fail, so that an ordinary run passes them without one. */
export const SILENT = new Set(['ActiveServices#unbindServiceLocked', `${DISPATCHER}#doConnected`]);

/** The key of an event in `ANCHORS`. */
export function anchorKey(method: string, label = ''): string {
  if (method !== HANDLER) return method;
  return label.startsWith('crash ') ? 'SCHEDULE_CRASH' : label;
}
