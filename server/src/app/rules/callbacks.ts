// Callbacks that do not fit what the service returns.
import { textOf } from '../code/model';
import { Doubt } from '../interpreter/values';
import { nullIntentUse } from '../services/null-intent';
import { RESTARTS_STICKY_FROM, type Rule } from './rule';

export const nullIntent: Rule = {
  summary: {
    en: 'A sticky service uses the intent, which is null on a restart.',
    zh: '粘性服务直接使用 intent，而它在重启时为 null。',
  },
  *check(survey) {
    for (const service of survey.services) {
      const sticky = service.startResults().find(({ value }) => value === 'START_STICKY');
      const { crash } = sticky ? nullIntentUse(service) : {};
      yield;
      if (!crash) continue;
      const parameter = crash.stack.at(-1)!.code.params.find(({ at }) => at === crash.spot.at);
      const [what, fix] = parameter
        ? [
            { en: `${parameter.name} is declared non-null`, zh: `${parameter.name} 被声明为非空` },
            { en: 'Declare it as Intent?', zh: '请声明为 Intent?' },
          ]
        : [
            { en: 'the intent is used here unchecked', zh: '这里未经检查就使用了 intent' },
            { en: 'Check for null', zh: '请先判空' },
          ];
      const may = crash.doubt & Doubt.Conditional;
      yield {
        severity: 'warning',
        spot: crash.spot,
        message: {
          en: `${service.name} is sticky, so after its process is killed it is restarted with a null intent, and ${what.en}: it ${may ? 'can crash' : 'crashes'}. ${fix.en}, or return START_REDELIVER_INTENT or START_NOT_STICKY.`,
          zh: `${service.name} 是粘性服务，进程被杀后会以 null intent 重启，而${parameter ? ' ' : ''}${what.zh}，因此${may ? '可能' : '会'}崩溃。${fix.zh}，或返回 START_REDELIVER_INTENT 或 START_NOT_STICKY。`,
        },
        related: [[sticky!.spot, { en: 'This makes it sticky.', zh: '此处使它成为粘性服务。' }]],
        remedy: parameter && { kind: 'nullable-intent', callback: crash.stack.at(-1)!.code },
        demo: {
          service,
          facts: ['service.process', 'service.onStartCommand', 'service.nullIntent'],
          settings: { onStartCommand: 'START_STICKY' },
          api: [RESTARTS_STICKY_FROM],
          steps: [{ do: 'startService' }, { do: 'kill' }, { do: 'wait', ms: 1000 }],
          shows: /crash NullPointerException/,
        },
      };
    }
  },
};

export const unreachableRebind: Rule = {
  summary: {
    en: 'onRebind is overridden, but onUnbind never returns true.',
    zh: '重写了 onRebind，但 onUnbind 从不返回 true。',
  },
  *check(survey) {
    for (const service of survey.services) {
      const onRebind = service.callback('onRebind');
      if (!onRebind || onRebind.damaged) continue;
      // In a base class it is reachable if any one subclass asks for it.
      const heirs = survey.services.filter((each) => each.callback('onRebind') === onRebind);
      if (heirs.some(({ unbindResults }) => unbindResults.some(({ value }) => value !== false))) continue;
      const [result] = service.unbindResults;
      const isOverridden = service.callback('onUnbind') !== undefined;
      // An override that only calls super, as an IDE writes it, expects nothing.
      const isIdle = /\{\s*(super\.onRebind\(\w+\);?)?\s*\}$/.test(textOf(onRebind));
      yield {
        severity: isIdle ? 'hint' : 'warning',
        spot: onRebind,
        message: {
          en: `onRebind is never called, because ${isOverridden ? 'onUnbind' : 'the inherited onUnbind'} returns false. Return true from onUnbind to hear of clients that come back.`,
          zh: `onRebind 永远不会被调用，因为${isOverridden ? ' ' : '继承的 '}onUnbind 返回 false。要得知客户端再次绑定，请让 onUnbind 返回 true。`,
        },
        related: [[isOverridden ? result?.spot : undefined, { en: 'This returns false.', zh: '此处返回 false。' }]],
        demo: {
          service,
          facts: ['service.onUnbind'],
          steps: [{ do: 'startService' }, { do: 'bindService' }, { do: 'unbindService' }, { do: 'bindService' }],
          shows: /^(?!.*onRebind).*onServiceConnected/,
        },
      };
    }
  },
};
