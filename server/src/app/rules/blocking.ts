// Work that holds the main thread inside a service's callback.
import type { Localized } from '../../base/text';
import { simpleName } from '../../parsing/names';
import { SLOW_CALLBACKS, type ScenarioStep, type SlowCallback } from '../../simulator/scenario';
import { SECOND } from '../../simulator/time';
import { codeIn, textOf, type CodeFile, type FunctionDecl } from '../code/model';
import { isCaught, type Event } from '../interpreter/events';
import { constantOf, Doubt, type Value } from '../interpreter/values';
import { oncePer, outermostSpot } from '../services/lookup';
import type { AppService } from '../services/service';
import type { Demo, Mistake, Rule } from './rule';

type Block = { kind: 'sleep'; ms: number } | { kind: 'wait' } | { kind: 'network' };

const MAY_BLOCK = /\b(sleep|await|openConnection|newCall|Socket)\s*\(/;
/** A shorter sleep costs a few frames, and is nowhere near an ANR. */
const LONG_SLEEP_MS = SECOND;
const ANR_MS = 20 * SECOND;
const PAST_ANR_MS = 25 * SECOND;

const REACHED_BY: Record<SlowCallback, ScenarioStep[]> = {
  onCreate: [{ do: 'startService' }],
  onStartCommand: [{ do: 'startService' }],
  onBind: [{ do: 'bindService' }],
  onUnbind: [{ do: 'bindService' }, { do: 'unbindService' }],
  onDestroy: [{ do: 'startService' }, { do: 'stopService' }],
};

export const blockingCall: Rule = {
  summary: { en: "A service's callback blocks the main thread.", zh: '服务的回调阻塞了主线程。' },
  *check(survey) {
    // An app that loosens StrictMode may use the network on the main thread, and then only waits.
    const permitsNetwork = survey.app.code.filesMatching(/\bpermit(All|Network)\(/).length > 0;
    for (const service of survey.services) {
      for (const callback of SLOW_CALLBACKS.filter((name) => service.callback(name))) {
        const [outcome] = service.interpretInTurn(service.turn(callback), { alsoFollows });
        yield;
        for (const event of outcome?.events.filter(isOnMainThread) ?? []) {
          const block = blockOf(event);
          if (block)
            yield mistakeOf(
              service,
              callback,
              event,
              block.kind === 'network' && permitsNetwork ? { kind: 'wait' } : block,
            );
        }
      }
    }
  },
};

/** The functions of a file that may block, by themselves or through the others. */
const blockersIn = oncePer((file: CodeFile): Set<FunctionDecl> => {
  const all = MAY_BLOCK.test(file.text) ? codeIn(file) : [];
  const blockers = new Set(all.filter((decl) => MAY_BLOCK.test(textOf(decl))));
  for (const { name } of blockers) for (const decl of all) if (textOf(decl).includes(`${name}(`)) blockers.add(decl);
  return blockers;
});

const alsoFollows = (decl: FunctionDecl): boolean => blockersIn(decl.file).has(decl);

function isOnMainThread({ kind, doubt, guards }: Event): boolean {
  const asksForThread = guards.some((test) => /Looper|Thread/.test(test));
  return kind === 'call' && !(doubt & (Doubt.Deferred | Doubt.Damaged | Doubt.Recovering)) && !asksForThread;
}

function blockOf({ name, receiver, args }: Event): Block | undefined {
  const method = simpleName(name);
  const isOn = (type: RegExp): boolean => isOfType(receiver, type);
  const isResultOf = (call: string): boolean => receiver.some((atom) => atom.kind === 'unknown' && atom.from === call);

  const ms = method === 'sleep' && isOn(/^(Thread|SystemClock)$/) && constantOf(args[0]);
  if (typeof ms === 'number') return ms >= LONG_SLEEP_MS ? { kind: 'sleep', ms } : undefined;

  const usesConnection =
    /^(connect|get(InputStream|OutputStream|ResponseCode))$/.test(method) && isOn(/^Https?URLConnection$/);
  const runsRequest = method === 'execute' && isResultOf('newCall');
  const opensSocket = method === 'Socket' && args.length === 2;
  if (usesConnection || runsRequest || opensSocket) return { kind: 'network' };

  const awaitsLatch = method === 'await' && args.length === 0 && isOn(/^CountDownLatch$/);
  return awaitsLatch ? { kind: 'wait' } : undefined;
}

function isOfType(value: Value, type: RegExp): boolean {
  return value.some((atom) => {
    const name = atom.kind === 'symbol' ? atom.name : atom.kind === 'unknown' ? atom.type : undefined;
    return name !== undefined && type.test(simpleName(name));
  });
}

function mistakeOf(service: AppService, callback: SlowCallback, event: Event, block: Block): Mistake {
  const method = `${service.name}.${callback}`;
  const effect = effectOf(event, block);
  const site = outermostSpot(event);
  return {
    severity: block.kind === 'wait' ? 'hint' : 'warning',
    spot: event.spot,
    message: {
      en: `${method} runs on the main thread, ${effect.en}. Move the work to a thread, an executor or a coroutine.`,
      zh: `${method} 运行在主线程上，${effect.zh}。请把这些工作移到线程、执行器或协程中。`,
    },
    related: [
      [
        site === event.spot ? undefined : site,
        { en: `${callback} leads there from here.`, zh: `${callback} 从这里调用到该处。` },
      ],
    ],
    demo: demoOf(service, callback, block),
  };
}

function effectOf(event: Event, block: Block): Localized {
  if (block.kind === 'network') {
    const isFatal = !isCaught(event, 'NetworkOnMainThreadException');
    return {
      en: `where this use of the network throws NetworkOnMainThreadException${isFatal ? '' : ' and never succeeds'}`,
      zh: `在这里访问网络会抛出 NetworkOnMainThreadException${isFatal ? '' : '，永远不会成功'}`,
    };
  }
  if (block.kind === 'wait')
    return {
      en: 'and this call holds it for as long as the wait lasts: after 20 seconds the app gets an ANR',
      zh: '而这次调用会在等待期间一直占用它，超过 20 秒应用就会 ANR',
    };
  const seconds = block.ms / SECOND;
  if (block.ms >= ANR_MS)
    return {
      en: `and this sleep holds it for ${seconds} s, so the app gets an ANR`,
      zh: `而这次休眠会占用它 ${seconds} 秒，导致应用 ANR`,
    };
  return {
    en: `and this sleep freezes the app for ${seconds} s. A callback that takes 20 seconds in all gets an ANR`,
    zh: `而这次休眠会让应用卡住 ${seconds} 秒；回调总耗时达到 20 秒就会 ANR`,
  };
}

function demoOf(service: AppService, callback: SlowCallback, block: Block): Demo {
  const common = { service, facts: ['service.process'] };
  if (block.kind === 'network' && callback !== 'onDestroy')
    return { ...common, settings: { calls: { [callback]: ['throw'] } }, steps: REACHED_BY[callback], shows: /crash/ };
  const isCertain = block.kind === 'sleep' && block.ms >= ANR_MS;
  const ms = isCertain ? block.ms + 1 : PAST_ANR_MS;
  const note = {
    en: `The code does not say how long ${callback} takes in all. This run assumes 25 s.`,
    zh: `从代码看不出 ${callback} 总共耗时多久，本次运行假定为 25 秒。`,
  };
  return {
    ...common,
    settings: { takesMs: { [callback]: ms } },
    assumes: isCertain ? undefined : { setting: `service.takesMs.${callback}`, note, underlies: ['ANR'] },
    steps: [...REACHED_BY[callback], { do: 'wait', ms }],
    shows: /anr/,
  };
}
