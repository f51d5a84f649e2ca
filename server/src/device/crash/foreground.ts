// The failures of foreground services. Of two that fit a log, the earlier is meant.
import { FOREGROUND_TYPES } from '../../simulator/foreground-types';
import type { ServiceSettings } from '../../simulator/scenario';
import { HOUR, MINUTE, SECOND } from '../../simulator/time';
import { anyOf } from '../text/pattern';
import { isRestart, originIn, type Advice, type Failure, type RunPlan } from './failure';
import type { Trace } from '../text/trace';

const IN_START_FOREGROUND = [
  '#setServiceForegroundInnerLocked',
  '#setServiceForegroundLocked',
  'app.Service#startForeground',
];
const PROMOTES: ServiceSettings = { calls: { onStartCommand: ['startForeground'] } };

const STOPPED_WHILE_OWING = /Bringing down service while still waiting/;
const NEEDS_ELIGIBLE_STATE = /must be in the eligible state/;

/** The verdict that the system logs just before it refuses, or alone for an app whose target is too old to refuse. */
export const DISALLOWED = /Background started FGS: Disallowed/;

export function typeIn(trace: Trace): string | undefined {
  return Object.keys(FOREGROUND_TYPES).find((type) => trace.says(new RegExp(`type ${type}\\b`)));
}

const promotion = (api: number, service: ServiceSettings, permissions?: string[]): RunPlan => ({
  api,
  ...(permissions && { permissions }),
  service: { ...PROMOTES, ...service },
  steps: [{ do: 'startForegroundService' }],
});

const REFUSED_LATER: RunPlan = {
  api: 34,
  service: { foregroundServiceType: 'dataSync' },
  steps: [
    { do: 'startService' },
    { do: 'background' },
    { do: 'wait', ms: 15 * SECOND },
    { do: 'startForeground', uncaught: true },
  ],
};

const REFUSED_ON_RESTART: RunPlan = {
  api: 34,
  service: { ...PROMOTES, foregroundServiceType: 'dataSync' },
  steps: [
    { do: 'startForegroundService' },
    { do: 'background' },
    { do: 'stopForeground' },
    { do: 'wait', ms: 15 * SECOND },
    { do: 'kill' },
    { do: 'wait', ms: SECOND },
  ],
};

export const FOREGROUND_FAILURES: Failure[] = [
  {
    id: 'did-not-start-foreground',
    logged: STOPPED_WHILE_OWING,
    message: /did not then call|ForegroundServiceDidNotStartInTimeException/,
    title: { en: 'startForeground was not called in time', zh: '没有及时调用 startForeground' },
    cause: {
      en: 'After startForegroundService the service owes a startForeground call. It missed the deadline, or was stopped while the call was still owed.',
      zh: 'startForegroundService 之后，服务必须调用 startForeground。它错过了时限，或者在调用之前就被停止了。',
    },
    fix: {
      en: 'Call startForeground first thing in onStartCommand, on every path, and do not stop the service before then.',
      zh: '在 onStartCommand 一开始就调用 startForeground，覆盖所有路径，且在此之前不要停止服务。',
    },
    adviceFor: (trace) =>
      trace.says(STOPPED_WHILE_OWING)
        ? {
            cause: {
              en: 'The service was stopped after startForegroundService and before it had called startForeground. The system crashes the app for that.',
              zh: '服务在 startForegroundService 之后、调用 startForeground 之前就被停止了，系统会因此让应用崩溃。',
            },
          }
        : undefined,
    rule: 'missing-start-foreground',
    flow: 'foreground',
    at: ['#sendServiceArgsLocked', '#startServiceCommon'],
    run: (trace) => ({
      api: trace.says(/DidNotStartInTime/) ? 34 : 28,
      steps: [
        { do: 'startForegroundService' },
        trace.says(STOPPED_WHILE_OWING) ? { do: 'stopService' } : { do: 'wait', ms: 45 * SECOND },
      ],
    }),
  },
  {
    id: 'short-service-timeout',
    logged: /Short FGS (timed out|ANR)/,
    message: /SHORT_SERVICE did not stop|shortService did not stop/,
    event: 'timed-out',
    title: { en: 'A shortService ran past its three minutes', zh: 'shortService 运行超过了三分钟' },
    cause: {
      en: 'The service gets onTimeout then, and an ANR if it is still in the foreground ten seconds later.',
      zh: '此时服务会收到 onTimeout；若十秒后仍处于前台，就会发生 ANR。',
    },
    fix: { en: 'Override onTimeout and call stopSelf there.', zh: '重写 onTimeout 并在其中调用 stopSelf。' },
    rule: 'unhandled-timeout',
    flow: 'foreground',
    at: IN_START_FOREGROUND,
    run: () => ({
      ...promotion(34, { foregroundServiceType: 'shortService' }),
      steps: [{ do: 'startForegroundService' }, { do: 'wait', ms: 3 * MINUTE + 10 * SECOND }],
    }),
  },
  {
    id: 'did-not-stop-in-time',
    message: /ForegroundServiceDidNotStopInTimeException|did not stop within (its|a) timeout/,
    title: { en: 'A foreground service ran past its time limit', zh: '前台服务运行超过了时间限制' },
    cause: {
      en: 'With target 35, dataSync and mediaProcessing get six hours a day. The service got onTimeout and did not stop within seconds.',
      zh: '目标版本为 35 时，dataSync 和 mediaProcessing 每天只有六小时。服务收到 onTimeout 后没有在数秒内停止。',
    },
    fix: {
      en: 'Override onTimeout(startId, fgsType) and call stopSelf there.',
      zh: '重写 onTimeout(startId, fgsType) 并在其中调用 stopSelf。',
    },
    rule: 'unhandled-timeout',
    flow: 'foreground',
    at: IN_START_FOREGROUND,
    run: (trace) => ({
      ...promotion(35, { foregroundServiceType: typeIn(trace) ?? 'dataSync' }),
      steps: [{ do: 'startForegroundService' }, { do: 'background' }, { do: 'wait', ms: 6 * HOUR + 10 * SECOND }],
    }),
  },
  {
    id: 'foreground-time-spent',
    message: /Time limit already exhausted/,
    event: 'refused',
    title: { en: "The day's foreground time is used up", zh: '24 小时内的前台时长已用完' },
    cause: {
      en: 'This type has had its six hours, so startForeground is refused until the user opens the app.',
      zh: '此类型的六小时已用完，在用户打开应用之前，startForeground 都会被拒绝。',
    },
    fix: {
      en: 'Catch the exception, and move long work to WorkManager or a user-initiated job.',
      zh: '捕获该异常，并把长任务交给 WorkManager 或用户发起的任务。',
    },
    flow: 'foreground',
    at: IN_START_FOREGROUND,
    run: (trace) => ({
      api: 35,
      service: {
        foregroundServiceType: typeIn(trace) ?? 'dataSync',
        calls: { onStartCommand: ['startForeground'], onTimeout: ['stopSelf'] },
      },
      steps: [
        { do: 'startForegroundService' },
        { do: 'background' },
        { do: 'wait', ms: 6 * HOUR + MINUTE },
        { do: 'startForegroundService', from: 'exactAlarm' },
      ],
    }),
  },
  {
    id: 'foreground-type-at-boot',
    message: /not allowed to start from BOOT_COMPLETED/,
    event: 'refused',
    title: { en: 'This foreground type may not start at boot', zh: '此前台服务类型不能在开机时启动' },
    cause: {
      en: 'With target 35, a BOOT_COMPLETED receiver may launch only some types of foreground service.',
      zh: '目标版本为 35 时，BOOT_COMPLETED 接收器只能启动部分类型的前台服务。',
    },
    fix: {
      en: 'Schedule the work with WorkManager, or start it when the user opens the app.',
      zh: '改用 WorkManager 调度，或等用户打开应用时再启动。',
    },
    rule: 'background-start',
    flow: 'foreground',
    at: IN_START_FOREGROUND,
    run: (trace) => ({
      ...promotion(35, { foregroundServiceType: typeIn(trace) ?? 'dataSync' }),
      steps: [{ do: 'reboot' }, { do: 'startForegroundService', from: 'boot' }],
    }),
  },
  {
    id: 'background-restricted',
    logged: /(startForeground\(\)|startForegroundService) not allowed due to (bg restriction|app op)/,
    event: 'refused',
    title: { en: 'The app is restricted in the background', zh: '应用的后台活动受到限制' },
    cause: {
      en: "The user or the device has restricted this app's background use, so its service may not go to the foreground while it is off screen.",
      zh: '用户或设备限制了该应用的后台活动，因此应用不在屏幕上时，它的服务不能进入前台。',
    },
    fix: {
      en: "Check ActivityManager#isBackgroundRestricted, and ask the user to lift the restriction in the app's battery settings.",
      zh: '检查 ActivityManager#isBackgroundRestricted，并请用户在应用的电池设置中解除限制。',
    },
    flow: 'foreground',
    at: IN_START_FOREGROUND,
  },
  {
    id: 'start-foreground-in-background',
    logged: /Service\.startForeground\(\) not allowed/,
    event: 'refused',
    thrown: [/ForegroundServiceStartNotAllowedException/, 'app.Service#startForeground'],
    title: { en: 'startForeground was called from the background', zh: '在后台调用了 startForeground' },
    cause: {
      en: 'With target 31 or later a service may not go to the foreground while its app is off screen. Often the system has just restarted a sticky service.',
      zh: '目标版本为 31 及以上时，应用不在屏幕上，服务就不能进入前台。常见的情形是系统刚刚重启了一个粘性服务。',
    },
    fix: {
      en: 'Catch ForegroundServiceStartNotAllowedException and stop, or return START_NOT_STICKY.',
      zh: '捕获 ForegroundServiceStartNotAllowedException 并停止服务，或返回 START_NOT_STICKY。',
    },
    flow: 'foreground',
    at: IN_START_FOREGROUND,
    adviceFor: (trace) =>
      isRestart(trace)
        ? {
            cause: {
              en: 'The system restarted this sticky service while its app was off screen. With target 31 or later it may not go to the foreground then.',
              zh: '应用不在屏幕上时，系统重启了这个粘性服务。目标版本为 31 及以上时，它此时不能进入前台。',
            },
          }
        : undefined,
    run: (trace) => (isRestart(trace) ? REFUSED_ON_RESTART : REFUSED_LATER),
  },
  {
    id: 'foreground-start-from-background',
    logged: /startForegroundService\(\) not allowed/,
    message: /ForegroundServiceStartNotAllowedException|mAllowStartForeground false/,
    isMeant: (trace) => trace.says(DISALLOWED) && (trace.targetSdk ?? 0) >= 31,
    isOfCaller: true,
    event: 'refused',
    title: { en: 'A foreground service was started from the background', zh: '从后台启动了前台服务' },
    cause: {
      en: 'With target 31 or later, startForegroundService is refused unless the app is on screen, left it seconds ago, or has an exemption.',
      zh: '目标版本为 31 及以上时，除非应用在屏幕上、刚离开屏幕数秒或符合豁免条件，否则 startForegroundService 会被拒绝。',
    },
    fix: {
      en: 'Start it while an activity is visible, or use expedited work in WorkManager.',
      zh: '在 Activity 可见时启动，或改用 WorkManager 的加急任务。',
    },
    flow: 'foreground',
    at: ['#startServiceLocked', '#startServiceCommon'],
    run: (trace) => ({
      api: 34,
      steps: [
        { do: 'background' },
        { do: 'wait', ms: 10 * SECOND },
        { do: 'startForegroundService', ...originIn(trace), uncaught: true },
      ],
    }),
  },
  {
    id: 'foreground-type-not-declared',
    message: /is not a subset of foregroundServiceType/,
    event: 'refused',
    thrown: [/IllegalArgumentException:?\s+at /, 'Proxy#setServiceForeground'],
    title: {
      en: 'The type passed to startForeground is not in the manifest',
      zh: '传给 startForeground 的类型不在清单中',
    },
    cause: {
      en: "Each type passed in code must be among the service's android:foregroundServiceType.",
      zh: '代码中传入的每个类型都必须包含在服务的 android:foregroundServiceType 中。',
    },
    fix: {
      en: 'Add the type to the manifest, or pass one that is there.',
      zh: '把该类型加入清单，或改传清单中已有的类型。',
    },
    rule: 'missing-foreground-type',
    flow: 'foreground',
    at: IN_START_FOREGROUND,
    run: () => promotion(34, { startForegroundType: 'dataSync' }),
  },
  {
    id: 'missing-foreground-type',
    message: /(Missing|Invalid)ForegroundServiceTypeException|Starting FGS (without a type|with type none)/,
    event: 'refused',
    title: { en: 'The foreground service has no type', zh: '前台服务没有类型' },
    cause: {
      en: 'With target 34 or later, startForeground needs a type, and the manifest or the call gives none.',
      zh: '目标版本为 34 及以上时，startForeground 需要类型，而清单或调用中没有给出。',
    },
    fix: {
      en: 'Set android:foregroundServiceType on the <service>, and request the permission for that type.',
      zh: '为 <service> 设置 android:foregroundServiceType，并申请该类型对应的权限。',
    },
    rule: 'missing-foreground-type',
    flow: 'foreground',
    at: IN_START_FOREGROUND,
    run: (trace) =>
      promotion(
        34,
        trace.says(/InvalidForeground|type none/)
          ? { foregroundServiceType: 'dataSync', startForegroundType: 'none' }
          : {},
      ),
  },
  {
    id: 'missing-foreground-permission',
    message: anyOf(
      /startForeground from pid.{0,80}requires/,
      /requires android\.permission\.FOREGROUND_SERVICE/,
      /Starting FGS with type .{0,300}requires permissions/,
    ),
    event: 'refused',
    thrown: [/SecurityException/, 'app.Service#startForeground'],
    title: { en: 'A permission for the foreground service is missing', zh: '缺少前台服务所需的权限' },
    cause: {
      en: "startForeground needs FOREGROUND_SERVICE from target 28, and its type's permissions from target 34. Camera, microphone and location must also be granted, and usable at that moment.",
      zh: '目标版本 28 起，startForeground 需要 FOREGROUND_SERVICE；34 起还需要对应类型的权限。相机、麦克风和位置权限还必须已获授予，且当时可用。',
    },
    fix: {
      en: 'Request the permissions that the message names, and have the runtime ones granted before the start.',
      zh: '申请消息中列出的权限，并在启动之前获得运行时权限。',
    },
    adviceFor: adviceOnPermission,
    rule: 'missing-foreground-permission',
    flow: 'foreground',
    at: IN_START_FOREGROUND,
    run: (trace) =>
      trace.says(/Starting FGS/)
        ? promotion(35, { foregroundServiceType: typeIn(trace) ?? 'dataSync' }, ['FOREGROUND_SERVICE'])
        : promotion(28, {}, []),
  },
  {
    id: 'bad-notification',
    logged: /Attempted to start a foreground service \(/,
    message: /Bad notification for startForeground|CannotPostForegroundServiceNotificationException/,
    title: { en: 'The notification given to startForeground was refused', zh: '传给 startForeground 的通知被拒绝' },
    cause: {
      en: 'The system posts the notification afterwards, and crashes the app if it cannot. Usually its channel does not exist.',
      zh: '系统随后才发布通知，发布失败就让应用崩溃。通常是通知渠道不存在。',
    },
    fix: {
      en: 'Create the notification channel before startForeground, and give the notification a small icon.',
      zh: '在 startForeground 之前创建通知渠道，并为通知设置小图标。',
    },
    adviceFor: (trace) =>
      trace.says(/broken notification \(no icon/)
        ? {
            cause: {
              en: 'The notification has no small icon, so the system shows one of its own making instead.',
              zh: '通知没有小图标，系统于是改为显示自己生成的通知。',
            },
            fix: { en: 'Call setSmallIcon on its builder.', zh: '在通知的 builder 上调用 setSmallIcon。' },
          }
        : undefined,
    flow: 'foreground',
    at: ['ServiceRecord#postNotification', ...IN_START_FOREGROUND],
  },
  {
    id: 'projection-needs-foreground',
    message: /Media projections require a foreground service/,
    title: { en: 'Screen capture began without its foreground service', zh: '屏幕捕获开始时没有对应的前台服务' },
    cause: {
      en: 'From target 29, a media projection needs a service that is already in the foreground with the type mediaProjection.',
      zh: '目标版本 29 起，媒体投屏要求已有服务以 mediaProjection 类型处于前台。',
    },
    fix: {
      en: "Get the user's consent, call startForeground with that type, and only then getMediaProjection. startForegroundService returns before the service has done so.",
      zh: '先获得用户同意，再以该类型调用 startForeground，之后才调用 getMediaProjection。注意 startForegroundService 返回时服务还没有进入前台。',
    },
    flow: 'foreground',
    at: IN_START_FOREGROUND,
  },
];

function adviceOnPermission(trace: Trace): Partial<Advice> | undefined {
  if (typeIn(trace) === 'mediaProjection') {
    const fix = {
      en: "Request FOREGROUND_SERVICE_MEDIA_PROJECTION, and get the user's consent through createScreenCaptureIntent before each startForeground.",
      zh: '申请 FOREGROUND_SERVICE_MEDIA_PROJECTION，并在每次 startForeground 之前通过 createScreenCaptureIntent 获得用户同意。',
    };
    return { fix };
  }
  if (!trace.says(NEEDS_ELIGIBLE_STATE)) return undefined;
  return {
    cause: {
      en: 'Either a permission that the message names is missing or not granted, or the service was started from the background, where a while-in-use permission does not count. The message is the same for both.',
      zh: '要么消息中列出的某个权限没有申请或未获授予，要么服务是从后台启动的，此时“仅在使用时允许”的权限不起作用。两种情况的消息相同。',
    },
    fix: {
      en: 'Have the permissions granted first, and start the service while an activity is visible.',
      zh: '先获得这些权限，并在 Activity 可见时启动服务。',
    },
  };
}
