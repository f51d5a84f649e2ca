// What a hover says of the user's own service, at a call, a callback, a class or a manifest entry.
import { unique } from '../../base/memo';
import type { Language } from '../../base/text';
import { SERVICE_ATTRIBUTES, SERVICE_ELEMENT, TIME_LIMITS } from '../../explain/app-manifest';
import type { Markup } from '../../explain/hover/markup';
import { simpleName } from '../../parsing/names';
import { permissionsFor } from '../../simulator/foreground-types';
import { classesIn, placeOf, type Spot } from '../code/model';
import type { ServiceCall } from '../services/calls';
import { connectionCallback } from '../services/connections';
import { heldPermissions, typesOf } from '../services/foreground';
import type { AppService } from '../services/service';
import type { Survey } from '../services/survey';
import { FLOW_OF_CALL } from './flow';

export interface AppHover {
  paragraphs: string[];
  /** The framework's symbol whose explanation belongs below. */
  symbol?: string;
  actions: ('simulateService' | 'traceCall')[];
}

const CALLBACKS_OF: Partial<Record<ServiceCall['kind'], string[]>> = {
  startService: ['onCreate', 'onStartCommand', 'onHandleIntent'],
  startForegroundService: ['onCreate', 'onStartCommand', 'onHandleIntent'],
  bindService: ['onCreate', 'onBind'],
  stopService: ['onDestroy'],
};

/** The framework's names, by the class that declares them. */
const DECLARED_IN: [RegExp, string][] = [
  [/^((start|startForeground|stop|bind|unbind)Service|BIND_[A-Z_]+)$/, 'android.content.Context'],
  [/^on(ServiceConnected|ServiceDisconnected|BindingDied|NullBinding)$/, 'android.content.ServiceConnection'],
  [/^(onHandleIntent|setIntentRedelivery)$/, 'android.app.IntentService'],
  [
    /^(on(Create|StartCommand|Bind|Rebind|Unbind|Destroy|Timeout|TaskRemoved)|stopSelf(Result)?|(start|stop)Foreground|(START|STOP_FOREGROUND)_[A-Z_]+)$/,
    'android.app.Service',
  ],
];

export class HoverOnApp {
  constructor(
    private readonly survey: Survey,
    private readonly markup: Markup,
    private readonly language: Language,
  ) {}

  /** `spot` is the start of `word`. */
  inCode(spot: Spot, word: string): AppHover | undefined {
    const { survey } = this;
    const owner = DECLARED_IN.find(([names]) => names.test(word))?.[1];
    const symbol = owner && `${owner}#${word}`;
    const calls = survey.calls.filter(
      ({ event }) => event.spot.file.path === spot.file.path && event.spot.at === spot.at,
    );
    if (calls[0]) return this.ofCalls(calls, symbol);

    const file = survey.fileAt(spot.file.path);
    const declared = file && classesIn(file).find(({ at }) => at === spot.at);
    const service = declared && survey.serviceOf(declared);
    if (service) return { paragraphs: [this.summary(service)], actions: declared.abstract ? [] : ['simulateService'] };

    // Java's own hover resolves these names properly. Kotlin has only the name, and the class that it stands in.
    if (!file?.isKotlin) return undefined;
    if (word === 'Service' || word === 'IntentService') {
      return file.imports.get(word) === `android.app.${word}`
        ? { paragraphs: [], symbol: `android.app.${word}`, actions: [] }
        : undefined;
    }
    const isInService = survey
      .classesAround(spot)
      .slice(0, word.startsWith('on') ? 1 : undefined)
      .some((decl) => survey.serviceOf(decl));
    const isMeant =
      /^[A-Z]/.test(word) ||
      (owner?.endsWith('Connection')
        ? file.text.includes('ServiceConnection')
        : owner?.endsWith('Service') && isInService);
    return symbol && isMeant ? { paragraphs: [], symbol, actions: isInService ? ['simulateService'] : [] } : undefined;
  }

  inManifest(spot: Spot): (AppHover & { spot: Spot }) | undefined {
    const covers = ({ file, at, end }: Required<Spot>): boolean =>
      file.path === spot.file.path && at <= spot.at && spot.at <= end;
    for (const service of this.survey.services) {
      for (const element of service.component?.elements ?? []) {
        const attribute = [...element.attributes.values()].find((each) => covers(each.spot));
        const meaning = attribute
          ? Object.hasOwn(SERVICE_ATTRIBUTES, attribute.name) && SERVICE_ATTRIBUTES[attribute.name]
          : covers(element.spot) && SERVICE_ELEMENT;
        if (!meaning) continue;
        const types = attribute?.name === 'foregroundServiceType' ? (typesOf(attribute.value ?? '') ?? []) : [];
        const paragraphs = [
          this.markup.prose(meaning[this.language]),
          ...types.map((type) => this.ofType(type)),
          this.summary(service),
        ];
        return { paragraphs, actions: ['simulateService'], spot: (attribute ?? element).spot };
      }
    }
    return undefined;
  }

  private ofCalls(calls: ServiceCall[], symbol: string | undefined): AppHover {
    const [{ kind }] = calls as [ServiceCall];
    const services = unique(calls.flatMap((call) => this.survey.servicesOf(call)));
    const connected =
      kind === 'bindService'
        ? calls.flatMap((call) => connectionCallback(this.survey.app, call, 'onServiceConnected') ?? [])
        : [];
    const paragraphs = services.map((service) => {
      const callbacks = [
        ...(CALLBACKS_OF[kind] ?? []).flatMap((name) => service.callback(name) ?? []),
        ...connected.slice(0, 1),
      ];
      const links = callbacks.map((code) =>
        this.markup.place(
          `${code.owner?.kind === 'anonymous' ? '' : `${code.owner?.name}.`}${code.name}`,
          placeOf(code),
        ),
      );
      return [this.summary(service), ...(links.length > 0 ? [`→ ${links.join(' → ')}`] : [])].join(
        this.markup.lineBreak,
      );
    });
    for (const target of calls.flatMap(({ targets }) => targets)) {
      if (target.kind === 'otherApp')
        paragraphs.push(`${this.say('For another app: ', '指向另一个应用：')}${this.markup.code(target.name)}`);
      else if (target.kind === 'implicit')
        paragraphs.push(
          this.say('This Intent names neither a class nor a package.', '此 Intent 既没有指定类，也没有指定包名。'),
        );
      else if (target.kind === 'unknown')
        paragraphs.push(
          this.say(
            'The code does not always show which service this Intent is for.',
            '从代码中不能完全确定该 Intent 指向哪个服务。',
          ),
        );
    }
    const actions = [
      ...(FLOW_OF_CALL[kind] ? (['traceCall'] as const) : []),
      ...(services.length > 0 ? (['simulateService'] as const) : []),
    ];
    return { paragraphs: unique(paragraphs), symbol, actions };
  }

  private summary(service: AppService): string {
    const { markup } = this;
    const { decl, component, app } = service;
    const process = service.attribute('process');
    const type = service.attribute('foregroundServiceType');
    const results = service.callback('onStartCommand')
      ? service.startResults().flatMap(({ value }) => value ?? [])
      : [];
    const absent =
      app.isLibrary || app.problems.length > 0 || !decl ? [] : [this.say('not in the manifest', '未在清单中声明')];
    return [
      markup.strong(decl ? markup.place(service.name, placeOf(decl)) : markup.text(simpleName(service.className))),
      ...(component ? [markup.place(this.say('manifest', '清单'), placeOf(component.elements[0]!.spot))] : absent),
      ...(process
        ? [this.say('process ', '进程 ') + markup.code(process.value ?? process.written)]
        : component
          ? [this.say('main process', '主进程')]
          : []),
      ...(type ? [markup.code(type.value ?? type.written)] : []),
      ...results.map((result) => markup.code(result)),
    ].join(' · ');
  }

  private ofType(type: string): string {
    const { markup } = this;
    const held = heldPermissions(this.survey);
    const needs = permissionsFor(type).map((group) => {
      const have = group.find((name) => held.includes(name));
      return have
        ? `${markup.code(have)} ✓`
        : group.map((name) => markup.code(name)).join(' / ') + this.say(' (not requested here)', '（此处未申请）');
    });
    const limit = TIME_LIMITS[type]?.[this.language];
    return `${markup.code(type)}: ${[...needs, ...(limit ? [markup.prose(limit)] : [])].join(' · ')}`;
  }

  private say(en: string, zh: string): string {
    return { en, zh }[this.language];
  }
}
