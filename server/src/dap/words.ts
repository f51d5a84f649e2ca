// What the debug adapter says. Wherever there is room, it says that this is a simulation.
import type { Language, Localized } from '../base/text';
import { duration } from '../facade/simulation';
import type { Playback, RunRow } from '../protocol/playback';

export const WORDS = {
  faults: { en: 'Simulated crashes, ANRs and leaks', zh: '模拟中的崩溃、ANR 和泄漏' },
  throws: { en: 'Simulated exceptions that the app catches', zh: '模拟中被应用捕获的异常' },
  paused: { en: 'Paused (simulated)', zh: '已暂停（模拟）' },
  failed: { en: 'Failed (simulated)', zh: '出错（模拟）' },
  generated: { en: 'written for this simulation', zh: '为本次模拟生成' },
  ended: { en: 'The simulated run has ended.', zh: '模拟已结束。' },
  notLaunched: { en: 'The simulation has not started yet.', zh: '模拟尚未开始。' },
  noAttach: {
    en: 'This debugger steps through a simulation, and cannot attach to a device. Use “launch”.',
    zh: '此调试器只能单步执行模拟，无法附加到设备。请使用“launch”。',
  },
  noSuchVariable: {
    en: 'Not in the simulation, which has only the names under Variables.',
    zh: '模拟中没有这个值，只能查看“变量”视图中列出的名称。',
  },
} satisfies Record<string, Localized>;

export function threadName(name: string, language: Language): string {
  return { en: `${name} (simulated)`, zh: `${name}（模拟）` }[language];
}

export function introduction({ title, api, targetSdk, source, levelNote }: Playback, language: Language): string {
  const level = source.apiLevel === null ? '' : `API ${source.apiLevel}`;
  const where = source.standIn
    ? { en: 'a stand-in framework, which is not AOSP', zh: '替身框架（并非 AOSP）' }
    : { en: `the open sources${level && ` (${level})`}`, zh: `当前源码${level && `（${level}）`}` };
  const text = {
    en: `This is a simulation: no device and no code is running. A model of API ${api}, with target ${targetSdk}, is shown on the lines of ${where.en}.`,
    zh: `这是模拟：没有设备，也没有代码在运行。API ${api}（目标版本 ${targetSdk}）的模型被对应到${where.zh}的代码行上。`,
  };
  return asLines([title, text[language], levelNote]);
}

/** A row as a line of the debug console. */
export function logLine({ time, label, why }: RunRow, language: Language): string {
  return asLines([`[${duration(time, language)}] ${label}${{ en: ': ', zh: '：' }[language]}${why}`]);
}

export function failureText({ why, assumption, missing }: RunRow, language: Language): string {
  const simulated = { en: 'In the simulation: ', zh: '模拟结果：' }[language];
  const assumed = assumption && { en: 'Assumed: ', zh: '假设：' }[language] + assumption;
  return asLines([simulated + why, assumed, missing]).trimEnd();
}

export function asLines(lines: (string | undefined)[]): string {
  return lines.flatMap((line) => (line ? [`${line}\n`] : [])).join('');
}
