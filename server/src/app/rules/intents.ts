// Calls that cannot reach their service.
import { simpleName } from '../../parsing/names';
import type { ScenarioStep } from '../../simulator/scenario';
import type { ServiceCall } from '../services/calls';
import type { AppService } from '../services/service';
import type { Survey } from '../services/survey';
import { mayBeService } from '../services/targets';
import { undeclaredJobs } from './jobs';
import { errorUnlessCaught, hasWholeManifest, liveCalls, type Demo, type Mistake, type Rule } from './rule';

const stepOf = ({ kind }: ServiceCall): 'startService' | 'startForegroundService' | 'bindService' | 'stopService' =>
  kind === 'startForegroundService' || kind === 'bindService' || kind === 'stopService' ? kind : 'startService';

export const undeclaredService: Rule = {
  summary: { en: 'A call names a service that no manifest declares.', zh: '调用的服务没有在任何清单中声明。' },
  *check(survey) {
    const { manifest } = survey.app;
    if (!hasWholeManifest(survey) || manifest.services.some(({ className }) => className === '')) return;
    for (const call of liveCalls(survey).filter(({ kind }) => kind !== 'stopService')) {
      // A class with no source here is a library's, whose own manifest may declare it.
      for (const service of survey.servicesOf(call))
        if (service.decl && !service.component && service.decl.file.damage === undefined)
          yield undeclared(survey, call, service);
    }
    yield* undeclaredJobs(survey);
  },
};

function undeclared({ app }: Survey, call: ServiceCall, service: AppService): Mistake {
  const { name, className } = service;
  const namesake = app.manifest.namesake(className);
  const effect = { startService: 'null', startForegroundService: 'null', bindService: 'false' }[call.kind as string];
  return {
    severity: call.targets.length === 1 ? 'error' : 'warning',
    spot: call.spot,
    message: mayBeService(app, service.decl!)
      ? {
          en: `${name} is not declared in the manifest, so it never runs${effect ? `: ${call.kind} just returns ${effect}` : ''}. Add <service android:name="${className}" />.`,
          zh: `${name} 没有在清单中声明，因此永远不会运行${effect ? `：${call.kind} 只会返回 ${effect}` : ''}。请添加 <service android:name="${className}" />。`,
        }
      : {
          en: `${name} is not a service, so this call starts nothing. Name a class that the manifest declares as a <service>.`,
          zh: `${name} 不是服务，这次调用不会启动任何东西。请指定清单中以 <service> 声明的类。`,
        },
    related: [
      [
        namesake?.elements[0]!.spot,
        {
          en: `This entry names another ${simpleName(className)}: ${namesake?.className}.`,
          zh: `此条目指向另一个 ${simpleName(className)}：${namesake?.className}。`,
        },
      ],
    ],
    remedy: mayBeService(app, service.decl!) ? { kind: 'declare-service', service } : undefined,
    demo: {
      service,
      call,
      facts: ['service.declared'],
      api: [/Foreground|enqueueWork/.test(call.kind) ? 26 : 21],
      ...reachingNothing(call),
    },
  };
}

function reachingNothing(call: ServiceCall): Pick<Demo, 'steps' | 'shows'> {
  if (call.kind === 'enqueueWork')
    return { steps: [{ do: 'enqueueWork', uncaught: true }], shows: /IllegalArgumentException/ };
  if (!call.kind.startsWith('get')) return { steps: [{ do: stepOf(call) }], shows: /"(null|false)"/ };
  const start = call.kind === 'getService' ? 'startService' : 'startForegroundService';
  return { steps: [{ do: start, pendingIntent: true }], shows: /^(?!.*onCreate)/ };
}

export const implicitIntent: Rule = {
  summary: {
    en: 'A service Intent has neither a class nor a package.',
    zh: '服务的 Intent 既没有指定类，也没有指定包名。',
  },
  *check(survey) {
    const { targetSdk } = survey.app;
    if (targetSdk && targetSdk.value < 21) return;
    for (const call of liveCalls(survey)) {
      const { kind, targets, event } = call;
      if (/^(get|enqueue)/.test(kind) || targets.length === 0 || targets.some((each) => each.kind !== 'implicit'))
        continue;
      const step: ScenarioStep = {
        do: stepOf(call),
        implicit: true,
        uncaught: errorUnlessCaught(event, 'IllegalArgumentException') === 'error',
      };
      yield {
        severity: targetSdk ? errorUnlessCaught(event, 'IllegalArgumentException') : 'warning',
        spot: call.spot,
        message: {
          en: `This Intent names neither a class nor a package, so ${kind} throws IllegalArgumentException${targetSdk ? '' : ' in an app that targets API 21 or later'}. Name the service's class, or call setPackage.`,
          zh: `此 Intent 既没有指定类也没有指定包名，${targetSdk ? '' : '目标版本为 API 21 及以上时，'}${kind} 会抛出 IllegalArgumentException。请指定服务的类，或调用 setPackage。`,
        },
        related: [[event.intents[0]?.madeAt, { en: 'The Intent is made here.', zh: 'Intent 在此创建。' }]],
        demo: {
          call,
          api: [kind === 'startForegroundService' ? 26 : 21],
          steps: [step],
          shows: /IllegalArgumentException/,
        },
      };
    }
  },
};
