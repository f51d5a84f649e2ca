// The model's state as a debugger's variables. Fields of the record keep Android's names.
import type { Language, Localized } from '../../base/text';
import type { Lane, Shortened, State } from '../../simulator/run';
import { duration } from '../../simulator/time';

export interface Variable {
  name: string;
  value: string;
  children?: Variable[];
}

interface Context {
  language: Language;
  threads: { lane: Lane; name: string }[];
}

const SCOPES = {
  record: { en: 'ServiceRecord (simulated)', zh: 'ServiceRecord（模拟）' },
  queues: { en: 'Message queues (simulated)', zh: '消息队列（模拟）' },
  device: { en: 'Device (simulated)', zh: '设备（模拟）' },
} satisfies Record<string, Localized>;

const NO_RECORD: Localized = { en: 'null (the system has no record)', zh: 'null（系统中没有记录）' };
const NO_ITEMS: Shortened<string> = { items: [], length: 0 };

/** Each scope is a variable with children. */
export function scopesOf({ record, queues, ...device }: State, time: number, context: Context): Variable[] {
  const { language, threads } = context;
  const withQueues = threads.filter(({ lane }) => lane !== 'system' && !lane.endsWith('.binder'));
  const children = {
    record: record ? fieldsOf(record) : [{ name: 'r', value: NO_RECORD[language] }],
    queues: withQueues.map(({ lane, name }) => variableOf(name, queues[lane] ?? NO_ITEMS)),
    device: [{ name: 'time', value: duration(time, language) }, ...fieldsOf(device)],
  };
  return (['record', 'queues', 'device'] as const).map((scope) => ({
    name: SCOPES[scope][language],
    value: '',
    children: children[scope],
  }));
}

/** A variable by its name, or by a path such as `r.bindings[0].received`. The record goes by its usual names. */
export function lookUp(scopes: Variable[], expression: string): Variable | undefined {
  const path = expression
    .trim()
    .split(/[.[\]]+/)
    .filter(Boolean);
  const isOfRecord = ['r', 's', 'sr', 'record'].includes(path[0] ?? '');
  const all = { name: '', value: '', children: scopes.flatMap(({ children = [] }) => children) };
  let found: Variable | undefined = isOfRecord ? { ...scopes[0]!, value: scopes[0]!.name } : all;
  for (const name of isOfRecord ? path.slice(1) : path) found = found?.children?.find((each) => each.name === name);
  return found === all ? undefined : found;
}

function fieldsOf(object: object): Variable[] {
  return Object.entries(object).flatMap(([name, value]) => (value === undefined ? [] : [variableOf(name, value)]));
}

function variableOf(name: string, value: unknown): Variable {
  if (typeof value !== 'object' || value === null) return { name, value: String(value) };
  const list = Array.isArray(value) ? { items: value, length: value.length } : value;
  if (!isList(list)) {
    const children = fieldsOf(value);
    return { name, value: `{${children.map((each) => `${each.name}: ${each.value}`).join(', ')}}`, children };
  }
  const children = list.items.map((item, index) => variableOf(String(index), item));
  const rest = list.length > children.length ? [`… ${list.length - children.length}`] : [];
  const shown = [...children.map((each) => each.value), ...rest].join(', ');
  return { name, value: `[${shown}]`, children: children.length > 0 ? children : undefined };
}

function isList(value: object): value is Shortened<unknown> {
  return 'items' in value && 'length' in value;
}
