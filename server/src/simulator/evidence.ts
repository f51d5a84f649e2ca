// What the model of each API level was checked against. docs/lifecycle-model.md has the figures.
import type { Language, Localized } from '../base/text';
import { WHILE_IN_USE_TYPES, namedTypes } from './foreground-types';
import { NEWEST_API } from './releases';
import type { Action, Scenario } from './scenario';

export type Basis = 'recorded' | 'read' | 'assumed';

interface Subject {
  name: Localized;
  /** The levels whose recordings cover it. */
  recordedOn: number[];
  isIn: (scenario: Scenario) => boolean;
}

/** Their recordings ran Android's own process and uid code too. */
const WITH_PROCESSES = [26, 31, 35, 36];
const RECORDED = [...WITH_PROCESSES, 28, 34];

const does = ({ steps }: Scenario, ...actions: Action[]): boolean => steps.some((step) => actions.includes(step.do));

const SUBJECTS: Subject[] = [
  {
    name: { en: 'the background limits', zh: '后台限制' },
    recordedOn: WITH_PROCESSES,
    isIn: (it) => does(it, 'background') || (does(it, 'kill', 'crash') && it.service?.process === undefined),
  },
  {
    name: { en: 'crashes', zh: '崩溃' },
    recordedOn: WITH_PROCESSES,
    isIn: (it) => does(it, 'crash') || it.service?.nullIntent === 'crash',
  },
  {
    name: { en: 'task removal and force stops', zh: '移除任务与强行停止' },
    recordedOn: WITH_PROCESSES,
    isIn: (it) => does(it, 'removeTask', 'forceStop'),
  },
  {
    name: { en: 'slow callbacks', zh: '耗时回调' },
    recordedOn: WITH_PROCESSES,
    isIn: ({ service }) => service?.takesMs !== undefined,
  },
  {
    name: { en: 'while-in-use types', zh: '仅限使用期间的类型' },
    recordedOn: [26, 28, 31, 35, 36],
    isIn: ({ service }) => namedTypes(service?.foregroundServiceType).some((type) => WHILE_IN_USE_TYPES.includes(type)),
  },
  {
    name: { en: 'calls from outside an activity', zh: '并非来自 Activity 的调用' },
    recordedOn: [],
    isIn: (it) =>
      does(it, 'enqueueWork', 'scheduleJob') ||
      it.steps.some((step) => ('from' in step && step.from !== 'activity') || 'pendingIntent' in step),
  },
  {
    name: { en: 'installs, updates and reboots', zh: '安装、更新与重启设备' },
    recordedOn: [],
    isIn: (it) => does(it, 'install', 'update', 'reboot'),
  },
  {
    name: { en: "a client's own process", zh: '客户端的独立进程' },
    recordedOn: [],
    isIn: ({ clients = {} }) => Object.values(clients).some(({ process }) => process !== undefined),
  },
  {
    name: { en: 'permissions, visibility and exemptions', zh: '权限、可见性与豁免' },
    recordedOn: [],
    isIn: ({ permissions, ignoresBatteryOptimizations, service, clients = {} }) =>
      Boolean(permissions ?? ignoresBatteryOptimizations ?? service?.permission) ||
      Object.values(clients).some(({ queries }) => queries === false),
  },
];

/** `recorded` only when the level has recordings, and they cover all that the scenario touches. */
export function checkedAgainst(scenario: Scenario, language: Language): { basis: Basis; text: string } {
  const { api = NEWEST_API } = scenario;
  if (api > NEWEST_API) {
    const text = {
      en: `API ${api} was checked against nothing: it is assumed to equal API ${NEWEST_API}.`,
      zh: `API ${api} 未经任何核对，只是假定与 API ${NEWEST_API} 相同。`,
    };
    return { basis: 'assumed', text: text[language] };
  }
  if (!RECORDED.includes(api)) {
    const text = {
      en: `API ${api} was modelled by reading its source. It has no recordings.`,
      zh: `API ${api} 的模型来自阅读源码，没有运行记录可供核对。`,
    };
    return { basis: 'read', text: text[language] };
  }
  const recorded = {
    en: `API ${api} was checked against recordings of its own framework code, run on a desktop JVM and not a device.`,
    zh: `API ${api} 已与其框架代码的运行记录核对（在桌面 JVM 上录制，并非真机）。`,
  }[language];
  const unrecorded = SUBJECTS.filter(({ recordedOn, isIn }) => !recordedOn.includes(api) && isIn(scenario));
  if (unrecorded.length === 0) return { basis: 'recorded', text: recorded };
  const names = unrecorded.map(({ name }) => name[language]);
  const read = {
    en: ` Only read from the source: ${names.join('; ')}.`,
    zh: `以下内容仅来自阅读源码：${names.join('；')}。`,
  }[language];
  return { basis: 'read', text: recorded + read };
}
