// What is known of a step as plain text, which each format then escapes in its own way.
import type { Language, Localized } from '../base/text';
import { sentencesOf, type Gap, type Step, type Via } from './flows';

const HOPS: Record<Via, Localized> = {
  entry: { en: 'entry', zh: '入口' },
  call: { en: 'call', zh: '调用' },
  dispatch: { en: 'virtual call', zh: '虚调用' },
  binder: { en: 'Binder', zh: 'Binder' },
  message: { en: 'message', zh: '消息' },
  post: { en: 'posted to', zh: '投递到' },
  process: { en: 'new process from', zh: '新进程，来自' },
};

const THREADS: Record<Step['thread'], Localized> = {
  caller: { en: 'calling thread', zh: '调用方线程' },
  main: { en: 'main thread', zh: '主线程' },
  binder: { en: 'binder thread', zh: 'Binder 线程' },
  worker: { en: 'worker thread', zh: '工作线程' },
  handler: { en: 'handler thread', zh: 'Handler 线程' },
};

export function hopText({ via, channel, resumed }: Step, language: Language): string {
  if (resumed) return { en: 'system_server, across the gap', zh: 'system_server，越过缺口' }[language];
  if (via === 'post' && !channel) return { en: 'posted', zh: '投递' }[language];
  return channel ? `${HOPS[via][language]} ${channel}` : HOPS[via][language];
}

export function laneText({ process, thread }: Step, language: Language): string {
  return `${process} · ${THREADS[thread][language]}`;
}

export function gapText(gap: Gap, language: Language): string {
  return { en: 'Gap: ', zh: '缺口：' }[language] + sentencesOf(gap).join(' ');
}
