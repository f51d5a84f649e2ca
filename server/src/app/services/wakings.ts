// The ways in which the system runs an app's code while the app is in the background.
import { unique } from '../../base/memo';
import type { Work } from '../../base/work';
import { simpleName } from '../../parsing/names';
import type { ClassDecl, FunctionDecl } from '../code/model';
import { interpret } from '../interpreter';
import type { Event } from '../interpreter/events';
import { constantOf, newInstance, unknown } from '../interpreter/values';
import type { Component } from '../project/merge';
import { callsAmong, type ServiceCall } from './calls';
import { eventsOfEach, functionsMatching, workOncePer } from './lookup';
import { intentWithAction, receivedIntent } from './received';
import type { Survey } from './survey';
import { classOf } from './targets';

export interface Waking {
  decl: ClassDecl;
  code: FunctionDecl;
  /** `ownBroadcast` is sent by the app itself, which may well be on screen then. */
  by: 'boot' | 'packageReplaced' | 'broadcast' | 'ownBroadcast' | 'inexactAlarm' | 'job';
  action?: string;
}

const BOOT = /\.(LOCKED_)?BOOT_COMPLETED$/;
const WIDGET_UPDATE = 'android.appwidget.action.APPWIDGET_UPDATE';
/** Broadcasts that come with leave to start services for a while, or while the user is busy with the app. */
const WITH_LEAVE = /SMS_|WAP_PUSH|MEDIA_BUTTON|c2dm|firebase|APPWIDGET_(?!UPDATE$)|DEVICE_ADMIN|\.USB_/;
/** From target 26 these reach only the receivers that are registered in code. */
const NOT_FOR_MANIFESTS =
  /^android\.net\.(conn|wifi)\.|\.(SCREEN_O(N|FF)|USER_PRESENT|BATTERY_\w+|ACTION_POWER_\w+|TIME_TICK|AIRPLANE_MODE|HEADSET_PLUG|PACKAGE_(ADDED|REMOVED|REPLACED|CHANGED)|AUDIO_BECOMING_NOISY|QUICKBOOT_POWERON|REBOOT)$/;
const INEXACT_ALARM = /^(set|setRepeating|setInexactRepeating|setWindow)$/;
const WORKERS = ['Worker', 'CoroutineWorker', 'ListenableWorker', 'RxWorker'];

export const wakingsOf = workOncePer(function* (survey: Survey): Work<Waking[]> {
  const { app } = survey;
  const wakings: Waking[] = [];
  for (const component of app.manifest.components) {
    const decl = /^(receiver|service)$/.test(component.kind) ? classOf(app, component) : undefined;
    if (!decl) continue;
    if (component.kind === 'service') wakings.push(...waking(survey, decl, 'onStartJob', 'job'));
    else wakings.push(...ofReceiver(survey, decl, component, yield* inexactAlarms(survey)));
    yield;
  }
  const backgroundWorkers = workersOf(survey).filter(({ file }) => !/setForeground|setExpedited/.test(file.text));
  return [...wakings, ...backgroundWorkers.flatMap((decl) => waking(survey, decl, 'doWork', 'job'))];
});

export function workersOf({ app: { code } }: Survey): ClassDecl[] {
  const direct = WORKERS.flatMap((base) => code.classesExtending(base));
  const all = unique(direct.flatMap((decl) => [decl, ...code.subclasses(decl)]));
  return all.filter((decl) => {
    const { base = '', classes } = code.lineage(decl);
    const isImportedWithAll = WORKERS.includes(base) && classes.at(-1)!.file.wildcards.includes('androidx.work');
    return isImportedWithAll || base.startsWith('androidx.work.');
  });
}

/** The service calls that follow on a device of this level. */
export function callsOnWaking({ app }: Survey, { decl, code, action }: Waking, api: number): ServiceCall[] {
  const intent = action ? intentWithAction(action) : receivedIntent();
  const args = code.params.map(({ type = '' }) => (simpleName(type) === 'Intent' ? intent : unknown()));
  return callsAmong(app, interpret(app, code, { self: newInstance(decl, true, decl), args, api }).events, decl);
}

function waking({ app }: Survey, decl: ClassDecl, method: string, by: Waking['by'], action?: string): Waking[] {
  const code = app.code.methods(decl, method).find(({ body }) => body);
  return code ? [{ decl, code, by, action }] : [];
}

function ofReceiver(survey: Survey, decl: ClassDecl, component: Component, alarms: Event[]): Waking[] {
  const onReceive = (by: Waking['by'], action?: string): Waking[] => waking(survey, decl, 'onReceive', by, action);
  const declared = component.actions.filter((action) => !WITH_LEAVE.test(action));
  const systems = declared.filter((action) => action.startsWith('android.') && !NOT_FOR_MANIFESTS.test(action));
  const registered = registeredActions(survey, decl).filter((action) => !WITH_LEAVE.test(action));
  const own = declared.filter((action) => !/^(android|com\.htc)\./.test(action));
  return [
    ...unique([...systems, ...registered]).flatMap((action) => onReceive(causeOf(action), action)),
    ...(systems.includes(WIDGET_UPDATE) ? waking(survey, decl, 'onUpdate', 'broadcast', WIDGET_UPDATE) : []),
    ...actionsSentTo(decl, alarms).flatMap((action) => onReceive('inexactAlarm', action)),
    ...own.flatMap((action) => {
      const by = senderOf(survey, decl, component, action);
      return by ? onReceive(by, action) : [];
    }),
  ];
}

function causeOf(action: string): Waking['by'] {
  if (BOOT.test(action)) return 'boot';
  return action.endsWith('.MY_PACKAGE_REPLACED') ? 'packageReplaced' : 'broadcast';
}

/** Undefined where the broadcast may bring leave with it, as a notification's PendingIntent does. */
function senderOf({ app }: Survey, decl: ClassDecl, component: Component, action: string): Waking['by'] | undefined {
  const users = app.code.sources.filter(({ text }) => text.includes(decl.name) || text.includes(action));
  if (users.some(({ text }) => text.includes('PendingIntent')) || component.attributes.has('permission'))
    return undefined;
  const isExported = component.attributes.get('exported')?.value !== 'false';
  return isExported && !users.some(({ text }) => text.includes('sendBroadcast')) ? 'broadcast' : 'ownBroadcast';
}

/** The system's broadcasts that a service or the Application registers a receiver of this class for. */
function registeredActions({ app }: Survey, decl: ClassDecl): string[] {
  const makesOne = new RegExp(`registerReceiver\\([^;\\n]*\\b${decl.name}\\(`);
  const outlivesScreen = ({ owner }: FunctionDecl): boolean =>
    owner !== undefined && /(Service|Application)$/.test(app.code.lineage(owner).base ?? '');
  return functionsMatching(app, makesOne)
    .filter(outlivesScreen)
    .flatMap((code) => interpret(app, code).events)
    .filter(({ name }) => /^(addAction|IntentFilter)$/.test(simpleName(name)))
    .map(({ args }) => constantOf(args[0]))
    .filter((action): action is string => typeof action === 'string' && action.startsWith('android.'));
}

/** The action, if it is known, of each inexact alarm that the app sets for a receiver. */
function actionsSentTo(decl: ClassDecl, alarms: Event[]): (string | undefined)[] {
  return alarms
    .flatMap(({ intents }) => intents)
    .filter((intent) =>
      intent?.component.some(
        (atom) =>
          atom.kind === 'component' && atom.className.some((name) => name.kind === 'class' && name.decl === decl),
      ),
    )
    .map((intent) => constantOf(intent!.action))
    .map((action) => (typeof action === 'string' ? action : undefined));
}

/** The calls of PendingIntent.getBroadcast whose result goes to an inexact alarm. */
const inexactAlarms = workOncePer(function* ({ app }: Survey): Work<Event[]> {
  const setters = functionsMatching(
    app,
    /\.set(Repeating|InexactRepeating|Window)?\(\s*(AlarmManager\.)?(RTC|ELAPSED_)/,
  );
  return (yield* eventsOfEach(app, setters)).flatMap((events) => {
    const isAlarm = ({ name, args }: Event): boolean =>
      INEXACT_ALARM.test(name) && args.flat().some((atom) => atom.kind === 'unknown' && atom.from === 'getBroadcast');
    const broadcasts = events.filter(({ name }) => simpleName(name) === 'getBroadcast');
    return events
      .filter(isAlarm)
      .flatMap((alarm) => broadcasts.findLast((each) => events.indexOf(each) < events.indexOf(alarm)) ?? []);
  });
});
