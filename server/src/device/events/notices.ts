// The lines that the system logs as a process or a service comes and goes, in its own words and in the events buffer.
import type { Localized } from '../../base/text';
import type { LogEventKind } from '../../protocol/device';
import { duration } from '../../simulator/time';
import { COMPONENT, SERVICE_RECORD } from '../text/names';
import { anyOf, firstMatch, optional, sequence } from '../text/pattern';
import type { Trace } from '../text/trace';

export type Fields = Partial<Record<string, string>>;

export interface Wording {
  label: Localized;
  reason: Localized;
}

export interface Notice {
  /** A `process-started` or `killed` is about a process, whatever services it has. */
  kind: LogEventKind;
  /** How each of its lines begins, and what follows. */
  lines?: [start: RegExp, rest: RegExp][];
  /** By the tag in the events buffer. Older releases give no user before the other fields. */
  events?: Record<string, RegExp[]>;
  words: (fields: Fields) => Wording;
}

const PID = /(?<pid>\d+)/;
const PROCESS = /(?<process>[\w.:]+)/;
const CAUSE = /(?<cause>.{1,120})/;
const CAUSE_FIELD = /(?<cause>[^,\]]{1,120})/;
const USER = /^\[(?:\d+,)?/;
const RECORD = sequence(SERVICE_RECORD, COMPONENT);
const FOR_SERVICE = optional(/[\w-]*service[ ,]\{?/, COMPONENT);
const FOREGROUND_EVENT = sequence(USER, COMPONENT, /[^,]*,\d,(?<allowance>\w+),/);

export const NOTICES: Notice[] = [
  {
    kind: 'process-started',
    lines: [
      [/Start proc (?=\d)/, sequence(PID, /:/, PROCESS, /\/\w+ (?:\[\w+\] )?for /, FOR_SERVICE)],
      [/Start proc /, sequence(PROCESS, / for /, FOR_SERVICE, /.{0,300}?: pid=/, PID)],
    ],
    events: { am_proc_start: [sequence(USER, PID, /,\d+,(?!\d+,)/, PROCESS, /,/, FOR_SERVICE)] },
    words: ({ pid }) => ({
      label: { en: `process ${pid} started`, zh: `进程 ${pid} 启动` },
      reason: {
        en: 'The service was needed and had no process, so the system started one to create it in.',
        zh: '有人需要该服务，而它还没有进程，于是系统启动了一个进程来创建它。',
      },
    }),
  },
  {
    kind: 'killed',
    lines: [
      [/Killing (?=\d+:)/, sequence(PID, /:/, PROCESS, /\/\w+ \(adj -?\d+\): /, CAUSE)],
      [/No longer want/, sequence(/ /, PROCESS, / \(pid /, PID, /\): /, CAUSE)],
      [/Process (?=[\w.:]+ \(pid )/, sequence(PROCESS, / \(pid /, PID, /\) has died/)],
      [/(?:Kill|Killing|Reclaim) '(?=[\w.:]+' \()/, sequence(PROCESS, /' \(/, PID, /\)(?<byLowMemory>,)/)],
      [/Fatal signal /, sequence(/\d+ \((?<signal>\w+)\).{0,200}, pid /, PID)],
    ],
    events: {
      am_kill: [sequence(USER, PID, /,(?!\d+,)/, PROCESS, /,-?\d+,/, CAUSE_FIELD)],
      am_proc_died: [sequence(USER, PID, /,(?!\d+,)/, PROCESS)],
    },
    words: deathWords,
  },
  {
    kind: 'created',
    events: {
      am_create_service: [
        sequence(/^\[(?<record>\d+),/, COMPONENT, /,.*,/, PID, /\]/),
        sequence(/^\[\d+,(?<record>\d+),\.?(?<simpleName>[\w$]+),\d+,/, PID),
      ],
    },
    words: () => ({
      label: { en: 'created', zh: '创建' },
      reason: { en: 'The system told the process to create the service.', zh: '系统通知进程创建该服务。' },
    }),
  },
  {
    kind: 'destroyed',
    lines: [
      [/Force stopping service /, RECORD],
      [/Stopping service (?=\S+: remove task)/, sequence(COMPONENT, /: (?<cause>remove task)/)],
    ],
    events: { am_destroy_service: [sequence(/^\[\d+,/, COMPONENT), /^\[\d+,(?<record>\d+),/] },
    words: ({ cause }) => ({
      label: { en: 'brought down', zh: '销毁' },
      reason: cause
        ? { en: 'Its task was removed, and it has stopWithTask.', zh: '它的任务被移除，且它设置了 stopWithTask。' }
        : { en: 'The system brought the service down.', zh: '系统销毁了该服务。' },
    }),
  },
  {
    kind: 'restart-scheduled',
    lines: [[/Scheduling restart of/, sequence(/ crashed service /, COMPONENT, /\S* in (?<delay>\d+)ms/)]],
    events: { am_schedule_service_restart: [sequence(USER, COMPONENT, /[^,]*,(?<delay>\d+)/)] },
    words: ({ delay }) => ({
      label: { en: `restart in ${duration(Number(delay))}`, zh: `${duration(Number(delay), 'zh')}后重启` },
      reason: {
        en: 'Its process died while it was started or bound, so the system will create it again. The log says "crashed" however the process died.',
        zh: '进程死亡时它仍处于启动或绑定状态，因此系统将重新创建它。无论进程因何死亡，日志里写的都是 “crashed”。',
      },
    }),
  },
  {
    kind: 'restart-abandoned',
    lines: [[/Service crashed (?=\d+ times)/, sequence(/(?<count>\d+) times, stopping: /, RECORD)]],
    events: { am_service_crashed_too_much: [sequence(USER, /(?<count>\d+),/, COMPONENT)] },
    words: ({ count }) => ({
      label: { en: 'no more restarts', zh: '不再重启' },
      reason: {
        en: `It has crashed ${count} times, so the system gives up restarting it.`,
        zh: `它已崩溃 ${count} 次，系统不再重启它。`,
      },
    }),
  },
  {
    kind: 'foreground-allowed',
    lines: [
      [/Background started FGS: Allowed/, sequence(/.{0,600}?cmp=/, COMPONENT, /.{0,300}?code:(?<allowance>\w+)/)],
    ],
    words: ({ allowance }) => ({
      label: { en: 'may go to the foreground', zh: '获准进入前台' },
      reason: {
        en: `The system allowed a foreground start, on the ground ${allowance}.`,
        zh: `系统允许了这次前台启动，依据是 ${allowance}。`,
      },
    }),
  },
  {
    kind: 'foreground',
    events: { am_foreground_service_start: [FOREGROUND_EVENT] },
    words: ({ allowance }) => ({
      label: { en: 'in the foreground', zh: '进入前台' },
      reason: {
        en: `It called startForeground. The system's ground for allowing that: ${allowance}.`,
        zh: `它调用了 startForeground。系统允许的依据是 ${allowance}。`,
      },
    }),
  },
  {
    kind: 'foreground-ended',
    events: { am_foreground_service_stop: [sequence(FOREGROUND_EVENT, /(?:-?\d+,){4}(?<spent>\d+)/)] },
    words: ({ spent }) => ({
      label: { en: 'left the foreground', zh: '退出前台' },
      reason: {
        en: `It had been in the foreground for ${duration(Number(spent))}.`,
        zh: `它在前台运行了 ${duration(Number(spent), 'zh')}。`,
      },
    }),
  },
  {
    kind: 'timed-out',
    lines: [[/FGS \(\w+\) timed out: /, RECORD]],
    events: { am_foreground_service_timed_out: [FOREGROUND_EVENT] },
    words: () => ({
      label: { en: 'time limit reached', zh: '达到时限' },
      reason: {
        en: 'Its type has used up its time in the foreground. It gets onTimeout, and has seconds to stop.',
        zh: '它的类型已用完前台时长。它会收到 onTimeout，并须在数秒内停止。',
      },
    }),
  },
];

/** The system's own words for why it killed a process, and what they mean. */
const CAUSES_OF_DEATH: [RegExp, Localized][] = [
  [
    /^empty/,
    {
      en: 'Nothing in it was important by then, and too many such processes were kept.',
      zh: '此时进程中已没有重要的内容，而这样的空进程保留得过多。',
    },
  ],
  [/^(cached|hidden|too many)/, { en: 'Too many processes were cached.', zh: '缓存的进程过多。' }],
  [/^remove task/, { en: 'The app was swiped out of Recents.', zh: '应用被从最近任务中划掉了。' }],
  [/^isolated not needed/, { en: 'An isolated process ends with its service.', zh: '隔离进程会随它的服务一起结束。' }],
  [/^stop /, { en: 'The app was force-stopped, updated or removed.', zh: '应用被强行停止、更新或卸载了。' }],
  [/\banr\b/, { en: 'It had stopped responding.', zh: '它已无响应。' }],
  [/^excessive/, { en: 'It used too much while in the background.', zh: '它在后台占用了过多资源。' }],
];

function deathWords({ pid, cause, signal, byLowMemory }: Fields): Wording {
  const killed = { en: `process ${pid} killed`, zh: `进程 ${pid} 被杀` };
  const died = { en: `process ${pid} died`, zh: `进程 ${pid} 死亡` };
  if (byLowMemory) {
    return { label: killed, reason: { en: 'The device was short of memory.', zh: '设备内存不足。' } };
  }
  if (signal) {
    const reason = { en: `Native code crashed with ${signal}.`, zh: `原生代码因 ${signal} 崩溃。` };
    return { label: died, reason };
  }
  if (!cause) {
    const reason = {
      en: 'The log does not say why the process died. Low memory is a common cause, and an app may also end itself.',
      zh: '日志没有说明进程为何死亡。常见原因是内存不足，也可能是应用自行退出。',
    };
    return { label: died, reason };
  }
  const meaning = CAUSES_OF_DEATH.find(([words]) => words.test(cause))?.[1];
  const reason = {
    en: `The system killed the process: "${cause}". ${meaning?.en ?? ''}`.trim(),
    zh: `系统杀死了该进程：“${cause}”。${meaning?.zh ?? ''}`,
  };
  return { label: killed, reason };
}

export const STARTS_OF_NOTICES = anyOf(...NOTICES.flatMap(({ lines = [] }) => lines.map(([start]) => start)));

const BY_WORDS = NOTICES.map((notice) => ({ notice, patterns: (notice.lines ?? []).map((line) => sequence(...line)) }));
const BY_TAG = new Map(
  NOTICES.flatMap((notice) =>
    Object.entries(notice.events ?? {}).map(([tag, patterns]) => [tag, [{ notice, patterns }]]),
  ),
);

export function noticeIn({ header, text, passage }: Trace): { notice: Notice; fields: Fields } | undefined {
  for (const { notice, patterns } of BY_TAG.get(header.tag ?? '') ?? BY_WORDS) {
    // The lines below are the notice's only if it was wrapped.
    const fields = firstMatch(patterns, passage.lines[0]!.text) ?? firstMatch(patterns, text);
    if (fields) return { notice, fields };
  }
  return undefined;
}
