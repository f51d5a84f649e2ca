// Starts made from a broadcast receiver or a job, which run while the app is in the background.
import { simpleName } from '../../parsing/names';
import { NEWEST_API } from '../../simulator/releases';
import { textOf, type ClassDecl } from '../code/model';
import { interpret } from '../interpreter';
import { isCaught } from '../interpreter/events';
import { constant, Doubt, newInstance, unknown } from '../interpreter/values';
import { callsAmong, type ServiceCall } from '../services/calls';
import { receivedIntent } from '../services/received';
import type { Survey } from '../services/survey';
import { classOf } from '../services/targets';
import { promotionsOf } from './foreground-types';
import { isSound, target, targets, type Mistake, type Rule } from './rule';

/** Broadcasts that come with leave to start services for a while. */
const EXEMPT = /SMS_|WAP_PUSH|MEDIA_BUTTON|c2dm|firebase|APPWIDGET/;
const BOOT = /\.(LOCKED_)?BOOT_COMPLETED$/;
const NOT_AT_BOOT = ['dataSync', 'camera', 'mediaPlayback', 'phoneCall', 'mediaProjection', 'microphone'];
const ASKS_FIRST =
  /startForegroundService|\b(is|in|app)\w*(Foreground|Background|Running|Visible|Ignoring)|IMPORTANCE_|AtLeast|Oreo|\b(is|has)(Android|Api|Sdk|Pre|O\b)/;
const WORKERS = ['Worker', 'CoroutineWorker'];
/** From this level the boot broadcast brings such leave too. */
const BOOT_EXEMPT_FROM = 31;

interface Entry {
  decl: ClassDecl;
  method: string;
  /** A receiver's actions. */
  actions: string[];
}

export const backgroundStart: Rule = {
  summary: {
    en: 'A receiver or a job starts a service in a way that the background forbids.',
    zh: '广播接收器或后台任务以后台不允许的方式启动服务。',
  },
  *check(survey) {
    if (!targets(survey, 26)) return;
    for (const entry of entriesOf(survey)) {
      for (const api of [26, NEWEST_API]) {
        for (const call of callsFrom(survey, entry, api)) {
          if (call.kind === 'startService') yield* plainStart(survey, entry, call, api);
          else if (call.kind === 'startForegroundService' && api >= 35) yield* startAtBoot(survey, entry, call);
        }
      }
    }
  },
};

function entriesOf({ app }: Survey): Entry[] {
  const components = app.manifest.components.flatMap((component) => {
    const { kind, actions } = component;
    const decl = kind === 'receiver' || kind === 'service' ? classOf(app, component) : undefined;
    if (!decl) return [];
    if (kind === 'service') return [{ decl, method: 'onStartJob', actions: [] }];
    const plain = actions.filter((action) => !EXEMPT.test(action));
    if (plain.length === 0 && actions.length > 0) return [];
    if (plain.some((action) => action.startsWith('android.'))) return [{ decl, method: 'onReceive', actions: plain }];
    // A notification's action and an exact alarm bring leave with them, and both come as a PendingIntent.
    const users = app.code.sources.filter(({ text }) => text.includes(decl.name) && text.includes('PendingIntent'));
    const mayHaveLeave = users.some(
      ({ text }) =>
        /Notification|RemoteViews|setExact|AlarmClock|WhileIdle/.test(text) || !/\.set(Inexact)?Repeating\(/.test(text),
    );
    return mayHaveLeave ? [] : [{ decl, method: 'onReceive', actions: plain }];
  });
  const workers = WORKERS.flatMap((base) => app.code.classesExtending(base))
    .flatMap((decl) => [decl, ...app.code.subclasses(decl)])
    .filter(
      (decl) => app.code.lineage(decl).base?.startsWith('androidx.work.') && !/setForeground/.test(decl.file.text),
    );
  return [...components, ...workers.map((decl) => ({ decl, method: 'doWork', actions: [] }))];
}

function callsFrom({ app }: Survey, { decl, method, actions }: Entry, api: number, only = actions): ServiceCall[] {
  const code = app.code.methods(decl, method).find(({ body }) => body);
  if (!code) return [];
  // A receiver that also serves its own actions is asked only about the system's.
  const system = only.filter((action) => action.startsWith('android.'));
  const intents =
    system.length > 0
      ? system.map((action) => receivedIntent({ action: constant(action), component: [], package: [] }))
      : [receivedIntent()];
  return intents.flatMap((intent) => {
    const args = code.params.map(({ type = '' }) => (simpleName(type) === 'Intent' ? intent : unknown()));
    const { events } = interpret(app, code, { self: newInstance(decl, true, decl), args, api });
    return callsAmong(app, events.filter(isSound), decl);
  });
}

function* plainStart(
  survey: Survey,
  { decl, method, actions }: Entry,
  call: ServiceCall,
  api: number,
): Iterable<Mistake> {
  const { event } = call;
  if (
    isCaught(event, 'IllegalStateException', 'BackgroundServiceStartNotAllowedException') ||
    event.doubt & Doubt.Recovering
  )
    return;
  if (
    call.targets.some(({ kind }) => kind === 'otherApp') ||
    (api >= BOOT_EXEMPT_FROM && actions.length > 0 && actions.every((action) => BOOT.test(action)))
  )
    return;
  // Code that chooses between the two kinds of start, or asks first whether the app is in front, knows of the limit.
  const isAware = event.doubt & Doubt.Conditional && event.stack.some(({ code }) => ASKS_FIRST.test(textOf(code)));
  if (isAware) return;
  const [service] = survey.servicesOf(call);
  const isWoken = method !== 'onReceive' || actions.some((action) => action.startsWith('android.'));
  yield {
    severity: isWoken ? 'warning' : 'hint',
    spot: event.stack.find(({ site }) => site)?.site ?? event.spot,
    message: {
      en: `${decl.name}.${method} can run while the app is in the background, where startService throws IllegalStateException from Android 8. Use startForegroundService, or schedule the work with WorkManager.`,
      zh: `${decl.name}.${method} 可能在应用处于后台时运行，而从 Android 8 起，在后台调用 startService 会抛出 IllegalStateException。请改用 startForegroundService，或用 WorkManager 调度任务。`,
    },
    related: [
      [
        event.stack.some(({ site }) => site) ? event.spot : undefined,
        { en: 'This leads to startService here.', zh: '最终在此调用 startService。' },
      ],
      target(survey),
    ],
    demo: {
      service,
      call,
      api: [26, actions.some((action) => BOOT.test(action)) ? BOOT_EXEMPT_FROM - 1 : undefined],
      steps: [{ do: 'background' }, { do: 'wait', ms: 61_000 }, { do: 'startService', uncaught: true }],
      shows: /crash (IllegalState|BackgroundServiceStartNotAllowed)Exception/,
    },
  };
}

function* startAtBoot(survey: Survey, entry: Entry, call: ServiceCall): Iterable<Mistake> {
  const boot = entry.actions.filter((action) => BOOT.test(action));
  if (!targets(survey, 35) || boot.length === 0) return;
  if (!callsFrom(survey, entry, 35, boot).some(({ event }) => event.spot.at === call.event.spot.at)) return;
  for (const service of survey.servicesOf(call)) {
    const promotions = promotionsOf(service);
    const refused = promotions.map(
      ({ types, event }) =>
        !isCaught(event, 'IllegalStateException', 'ForegroundServiceStartNotAllowedException') &&
        types?.find((type) => NOT_AT_BOOT.includes(type)),
    );
    const [type] = refused;
    if (!type || !refused.every(Boolean)) continue;
    yield {
      severity: 'warning',
      spot: call.event.stack.find(({ site }) => site)?.site ?? call.spot,
      message: {
        en: `From Android 15 a ${type} service may not be launched from BOOT_COMPLETED, so the startForeground of ${service.name} throws ForegroundServiceStartNotAllowedException. Schedule the work with WorkManager.`,
        zh: `从 Android 15 起，不能从 BOOT_COMPLETED 启动 ${type} 服务，${service.name} 的 startForeground 会抛出 ForegroundServiceStartNotAllowedException。请改用 WorkManager 调度任务。`,
      },
      related: [
        [promotions[0]!.event.spot, { en: 'This is the call that throws.', zh: '抛出异常的是这次调用。' }],
        target(survey),
      ],
    };
  }
}
