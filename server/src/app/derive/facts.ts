// Reads a service's settings for the simulator, each with its line, or with the reason why it is unknown.
import type { Language, Localized } from '../../base/text';
import { simpleName } from '../../parsing/names';
import type { AppCode, Fact } from '../../protocol/playback';
import {
  SCRIPTED_CALLBACKS,
  type ServiceCall as Scripted,
  type ScriptedCallback,
  type ServiceSettings,
} from '../../simulator/scenario';
import { placeOf, type Spot } from '../code/model';
import { Doubt, type Value } from '../interpreter/values';
import { processNameFault } from '../project/process-name';
import { typesOf } from '../services/foreground';
import { nullIntentUse } from '../services/null-intent';
import type { AppService, Results } from '../services/service';

const MAX_SCRIPTED_CALLS = 20;

export const NOTES = {
  noTarget: { en: 'The build files do not state it as a plain value.', zh: '构建文件没有以明确的值给出。' },
  library: { en: 'This is a library: the app that uses it decides.', zh: '这是一个库，由使用它的应用决定。' },
  unreadManifest: { en: 'A manifest could not be read.', zh: '有清单文件无法解析。' },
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

  /** A reason for doubt makes the fact unknown. */
  note(setting: string, spot: Spot | undefined, doubt?: Localized): void {
    this.facts.push({
      setting,
      place: spot && placeOf(spot),
      ...(doubt && { unknown: true, note: doubt[this.language] }),
    });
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

export function readManifest(reader: Reader): void {
  const { component, app, decl } = reader.service;
  const doubt = component
    ? undefined
    : app.problems.length > 0
      ? NOTES.unreadManifest
      : app.isLibrary
        ? NOTES.library
        : undefined;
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

/** Returns where the service makes each kind of call. */
export function readCode(reader: Reader, intent: Value): AppCode['calls'] {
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

  const places: AppCode['calls'] = {};
  for (const callback of SCRIPTED_CALLBACKS) {
    const outcome =
      (callback === 'onTimeout' ? service.interpret(callback, intent, 2) : undefined) ??
      service.interpret(callback, intent);
    const events = service.callsOf(/^(startForeground|stopForeground|stopSelf|stopSelfResult)$/, outcome?.events ?? []);
    if (events.length === 0) continue;
    // Going to the foreground is the usual path and stopping the unusual one, so a doubtful stop is left out.
    const kept = events.filter(
      ({ name, doubt }) => doubt === 0 || (name.endsWith('startForeground') && !(doubt & Doubt.Recovering)),
    );
    const script = kept.map(
      ({ name, args }) =>
        (name.includes('stopSelf')
          ? args.length > 0
            ? 'stopSelf(startId)'
            : 'stopSelf'
          : simpleName(name)) as Scripted,
    );
    setCalls(
      reader.settings,
      callback,
      script.filter((call, index) => call !== script[index - 1]),
    );
    reader.note(
      `service.calls.${callback}`,
      (kept[0] ?? events[0]!).spot,
      events.some(({ doubt }) => doubt) ? NOTES.conditional : undefined,
    );
    for (const { name, spot } of [...kept, ...events])
      places[simpleName(name).replace('Result', '') as 'stopSelf'] ??= placeOf(spot);
  }
  const [elsewhere] = service.callsOf(/^startForeground$/);
  if (elsewhere && !places.startForeground) {
    places.startForeground = placeOf(elsewhere.spot);
    if (!reader.settings.calls?.onStartCommand)
      reader.note('service.calls.onStartCommand', elsewhere.spot, NOTES.conditional);
  }
  return places;
}

function setCalls(settings: ServiceSettings, callback: ScriptedCallback, calls: Scripted[]): void {
  settings.calls = { ...settings.calls, [callback]: calls.slice(0, MAX_SCRIPTED_CALLS) };
}
