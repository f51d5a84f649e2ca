// Reads a service's settings for the simulator, each with its line, or with the reason why it is unknown.
import type { Language, Localized } from '../../base/text';
import { simpleName } from '../../parsing/names';
import type { Fact } from '../../protocol/playback';
import type { ServiceSettings } from '../../simulator/scenario';
import { placeOf, type Spot } from '../code/model';
import type { Value } from '../interpreter/values';
import { processNameFault } from '../project/process-name';
import type { App } from '../project/project';
import { typesOf } from '../services/foreground';
import { nullIntentUse } from '../services/null-intent';
import type { AppService, Results } from '../services/service';

export const NOTES = {
  noTarget: { en: 'The build files do not state it as a plain value.', zh: '构建文件没有以明确的值给出。' },
  library: { en: 'This is a library: the app that uses it decides.', zh: '这是一个库，由使用它的应用决定。' },
  unreadManifest: { en: 'A manifest could not be read.', zh: '有清单文件无法解析。' },
  unseenModule: { en: 'A module that the build uses is not here.', zh: '构建用到的某个模块不在这里。' },
  sameProcess: {
    en: "The client may run in the service's process, so the run takes it to.",
    zh: '客户端可能与服务运行在同一进程，因此本次运行按同一进程处理。',
  },
  variable: {
    en: 'It is a resource or a placeholder, or differs between flavours.',
    zh: '它是资源或占位符，或者因产品变种而异。',
  },
  invalid: { en: 'Android would not accept this value.', zh: 'Android 不接受这个值。' },
  unread: { en: 'The code does not show it.', zh: '从代码中看不出来。' },
  conditional: {
    en: 'Some of these calls are made only under a condition, or later.',
    zh: '其中有些调用只在特定条件下或稍后才发生。',
  },
} satisfies Record<string, Localized>;

const FOREGROUND_FAULTS = ['ForegroundService', 'RemoteServiceException', 'SecurityException'];
const callsIn = (callback: string): Bearing => ({
  assumed: { en: `What ${callback} calls is assumed.`, zh: `${callback} 中的调用是假定的。` },
  faults: FOREGROUND_FAULTS,
});

interface Bearing {
  assumed: Localized;
  /** Parts of the labels of the faults that may rest on the setting. */
  faults: string[];
}

const BEARINGS: Readonly<Record<string, Bearing | undefined>> = {
  targetSdk: {
    assumed: { en: 'The target is assumed.', zh: '目标版本是假定的。' },
    faults: [...FOREGROUND_FAULTS, 'NotAllowed', 'IllegalStateException'],
  },
  permissions: { assumed: { en: 'The permissions are assumed.', zh: '权限是假定的。' }, faults: ['SecurityException'] },
  'service.foregroundServiceType': {
    assumed: { en: 'The foreground type is assumed.', zh: '前台服务类型是假定的。' },
    faults: ['ForegroundServiceType', 'DidNotStopInTime', 'SecurityException'],
  },
  'service.process': {
    assumed: { en: 'The process is assumed.', zh: '所在进程是假定的。' },
    faults: ['ClassCastException'],
  },
  'service.onStartCommand': {
    assumed: { en: 'The result of onStartCommand is assumed.', zh: 'onStartCommand 的返回值是假定的。' },
    faults: ['NullPointerException'],
  },
  'service.calls.onCreate': callsIn('onCreate'),
  'service.calls.onStartCommand': callsIn('onStartCommand'),
  'service.calls.onHandleIntent': callsIn('onHandleIntent'),
  'service.calls.onTimeout': { ...callsIn('onTimeout'), faults: ['DidNotStopInTime', 'ANR'] },
};

/** Sets one value after another, and notes a fact for each. */
export class Reader {
  readonly facts: Fact[] = [];
  readonly settings: ServiceSettings;

  constructor(
    readonly service: AppService,
    private readonly language: Language,
  ) {
    this.settings = { name: service.name.slice(0, 200) };
  }

  /** A reason for doubt makes the fact unknown. A later note on a setting replaces the earlier one. */
  note(setting: string, spot: Spot | undefined, doubt?: Localized): void {
    const at = this.facts.findIndex((fact) => fact.setting === setting);
    const place = spot ? placeOf(spot) : this.facts[at]?.place;
    const fact = { setting, place, ...(doubt && { unknown: true, ...this.wordsFor(setting, doubt) }) };
    if (at < 0) this.facts.push(fact);
    else this.facts[at] = fact;
  }

  /** A note that may be shown beside a fault says what it is about. */
  private wordsFor(setting: string, doubt: Localized): Pick<Fact, 'note' | 'underlies'> {
    const { language } = this;
    const bearing = BEARINGS[setting];
    if (!bearing) return { note: doubt[language] };
    const note = [bearing.assumed[language], doubt[language]].join(language === 'zh' ? '' : ' ');
    return { note, underlies: bearing.faults };
  }

  set<Key extends keyof ServiceSettings>(
    key: Key,
    value: ServiceSettings[Key],
    spot: Spot | undefined,
    doubt?: Localized,
  ): void {
    if (value !== undefined) this.settings[key] = value;
    this.note(`service.${key}`, spot, doubt);
  }

  /** Of several results the last is taken, since early returns are for the unusual cases. */
  result<Key extends keyof ServiceSettings>(key: Key, results: Results<ServiceSettings[Key]>): void {
    const taken = results.findLast(({ value }) => value !== undefined) ?? results[0];
    const all = results.map(({ value }) => String((value as string | boolean | undefined) ?? '?'));
    const several = {
      en: `It depends on the path taken: ${all.join(', ')}.`,
      zh: `取决于执行路径：${all.join('、')}。`,
    };
    this.set(
      key,
      taken?.value,
      taken?.spot,
      results.length > 1 ? several : taken?.value === undefined ? NOTES.unread : undefined,
    );
  }

  attribute<Key extends keyof ServiceSettings>(
    key: Key,
    read: (text: string) => ServiceSettings[Key],
    absent?: ServiceSettings[Key],
  ): void {
    const { component, app } = this.service;
    const attribute = this.service.attribute(key);
    if (!attribute)
      return this.set(
        key,
        absent,
        component?.elements[0]!.spot,
        app.problems.length > 0 ? NOTES.unreadManifest : undefined,
      );
    const value = attribute.value === undefined ? undefined : read(attribute.value);
    this.set(
      key,
      value,
      attribute.spot,
      attribute.value === undefined ? NOTES.variable : value === undefined ? NOTES.invalid : undefined,
    );
  }
}

/** Why something that the manifests lack may be there after all. */
export function manifestDoubt({ problems, isLibrary }: App): Localized | undefined {
  if (problems.length > 0) return NOTES.unreadManifest;
  return isLibrary ? NOTES.library : undefined;
}

export function readManifest(reader: Reader): void {
  const { component, app, decl } = reader.service;
  const doubt = component ? undefined : manifestDoubt(app);
  reader.set('declared', doubt ? undefined : component !== undefined, component?.elements[0]!.spot ?? decl, doubt);
  const flag = (text: string): boolean | undefined => (text === 'true' ? true : text === 'false' ? false : undefined);
  // The simulator takes any named process for a second one.
  const main = app.manifest.application.get('process')?.value;
  const own = reader.service.attribute('process');
  if (own?.value !== undefined && ['', main, ...app.packages.slice(0, 1)].includes(own.value))
    reader.set('process', undefined, own.spot);
  else reader.attribute('process', (text) => (processNameFault(text) ? undefined : text));
  reader.attribute('enabled', flag);
  reader.attribute('exported', flag, component && component.actions.length > 0);
  if (reader.service.attribute('permission')) reader.attribute('permission', (text) => text.slice(0, 200) || undefined);
  reader.attribute('foregroundServiceType', (text) => typesOf(text)?.join('|'));
}

export function readCode(reader: Reader, intent: Value | undefined): void {
  const { service } = reader;
  const base = simpleName(service.base ?? '?');
  const unseen = { en: `It extends ${base}, whose code is not here.`, zh: `它继承自 ${base}，而该类的代码不在这里。` };
  reader.set(
    'base',
    service.behavesAs,
    service.classes.at(-1),
    service.behavesAs ? undefined : service.decl ? unseen : NOTES.unread,
  );
  if (service.behavesAs === 'IntentService') reader.result('redelivery', service.redelivery);
  if (service.behavesAs !== 'IntentService' || service.callback('onStartCommand'))
    reader.result('onStartCommand', service.startResults(intent));
  reader.result('onBind', service.bindResults);
  reader.result('onUnbind', service.unbindResults);
  const { crash, isUnsure } = nullIntentUse(service);
  const handler = service.callback('onStartCommand');
  if (crash ?? handler)
    reader.set('nullIntent', crash ? 'crash' : 'ignore', crash?.spot ?? handler, isUnsure ? NOTES.unread : undefined);
}
