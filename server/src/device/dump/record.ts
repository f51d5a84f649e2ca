// What a dumped ServiceRecord comes to: its state, its clients, and why the service is still alive.
import type { Language, Localized } from '../../base/text';
import type { LogRecord } from '../../protocol/device';
import type { Connection, DumpedRecord } from './dump';

const AUTO_CREATE = 'CR';
const HOST = /^ProcessRecord\{\w+ (?<pid>\d+):/;
const MAX_LISTED = 8;

/** The dump leaves a field out while it has this value. */
const USUAL_VALUES = { startRequested: 'false', isForeground: 'false', lastStartId: '0', crashCount: '0' };
const OTHER_FIELDS = [
  'stopIfKilled',
  'restartDelay',
  'nextRestartTime',
  'types',
  'executeNesting',
  'createTime',
  'lastActivity',
  'processName',
  'recentCallingPackage',
];

export function recordOf(dumped: DumpedRecord, language: Language): LogRecord {
  const { line, service, user, values } = dumped;
  const record = {
    package: dumped.package,
    service,
    line,
    started: values.get('startRequested') === 'true',
    foreground: values.get('isForeground') === 'true',
    user,
    process: values.get('processName'),
    pid: Number(HOST.exec(values.get('app') ?? '')?.groups?.pid) || undefined,
    clients: clientsOf([...dumped.connections.values()]),
  };
  const sentences = whyAlive(record, values).map((sentence) => sentence[language]);
  return { ...record, why: sentences.join(language === 'en' ? ' ' : ''), fields: fieldsOf(dumped) };
}

function clientsOf(connections: Connection[]): LogRecord['clients'] {
  const clients = new Map<string, LogRecord['clients'][number]>();
  for (const { process = '?', flags } of connections) {
    const client = clients.get(process) ?? { process, connections: 0, holds: false };
    client.connections++;
    client.holds ||= flags.includes(AUTO_CREATE);
    clients.set(process, client);
  }
  return [...clients.values()];
}

function fieldsOf({ values, starts, connections, bindings }: DumpedRecord): LogRecord['fields'] {
  const ofConnections = [...connections.values()].map(({ process = '?', flags }) =>
    flags.includes(AUTO_CREATE) ? `${process} (BIND_AUTO_CREATE)` : process,
  );
  const ofBindings = bindings.map(({ intent, state }) => [intent, state].filter(Boolean).join(': '));
  const lists = { ...starts, connections: ofConnections, bindings: ofBindings };
  return [
    ...Object.entries(USUAL_VALUES).map(([name, usual]): [string, string] => [name, values.get(name) ?? usual]),
    ...OTHER_FIELDS.filter((name) => values.has(name)).map((name): [string, string] => [name, values.get(name)!]),
    ...Object.entries(lists).map(([name, items]): [string, string] => [name, `[${shortened(items).join(', ')}]`]),
  ];
}

function shortened(items: string[]): string[] {
  return items.length > MAX_LISTED ? [...items.slice(0, MAX_LISTED), `+${items.length - MAX_LISTED}`] : items;
}

function whyAlive(record: Omit<LogRecord, 'why' | 'fields'>, values: Map<string, string>): Localized[] {
  const { started, foreground, clients } = record;
  const processes = (holds: boolean): string[] =>
    shortened(clients.filter((client) => client.holds === holds).map(({ process }) => process));
  const [holders, watchers] = [processes(true), processes(false)];
  if (!values.has('app')) return [CUT_SHORT];
  const isRunning = record.pid !== undefined;
  const isNeeded = started || holders.length > 0;
  const hasRestartAhead = values.get('nextRestartTime')?.startsWith('+');
  return [
    !isRunning && (hasRestartAhead ? restarting(values.get('nextRestartTime')!.slice(1)) : NOT_RUNNING),
    started && STARTED,
    holders.length > 0 && heldBy(holders),
    foreground && IN_FOREGROUND,
    !isNeeded && (isRunning ? NOT_NEEDED : ONLY_A_RECORD),
    watchers.length > 0 && watchedBy(watchers),
  ].filter((sentence) => sentence !== false);
}

const CUT_SHORT = {
  en: 'The dump gives too little of this record to say why it is there.',
  zh: '转储中这条记录的内容太少，无法判断它为何存在。',
};
const NOT_RUNNING = { en: 'It is not running: it has no process.', zh: '它没有在运行：没有对应的进程。' };
const STARTED = {
  en: 'It was started, and nothing has called stopService or stopSelf since.',
  zh: '它已被启动，此后没有人调用 stopService 或 stopSelf。',
};
const IN_FOREGROUND = { en: 'It is in the foreground.', zh: '它处于前台。' };
const NOT_NEEDED = {
  en: 'It is neither started nor held by a client, and the dump does not say why it still runs.',
  zh: '它既未被启动，也没有客户端持有；转储没有说明它为何仍在运行。',
};
const ONLY_A_RECORD = {
  en: 'It is neither started nor held by a client; only its record is left.',
  zh: '它既未被启动，也没有客户端持有，只剩下这条记录。',
};
const restarting = (delay: string): Localized => ({
  en: `It is not running: a restart is due in ${delay}.`,
  zh: `它没有在运行：将在 ${delay} 后重启。`,
});
const heldBy = (processes: string[]): Localized => ({
  en: `It is held with BIND_AUTO_CREATE by ${processes.join(', ')}.`,
  zh: `${processes.join('、')} 以 BIND_AUTO_CREATE 持有它。`,
});
const watchedBy = (processes: string[]): Localized => ({
  en: `Bound without BIND_AUTO_CREATE, which keeps nothing alive: ${processes.join(', ')}.`,
  zh: `${processes.join('、')} 绑定时没有使用 BIND_AUTO_CREATE，不会让它保持存活。`,
});
