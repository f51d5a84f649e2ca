import type { Language } from '../base/text';

export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;

const UNITS = { en: ['h', 'min', 's'], zh: ['小时', '分钟', '秒'] };

/** An exact duration, such as `1.5 s` or `6 h 10 s`. */
export function duration(ms: number, language: Language = 'en'): string {
  const [hour, minute, second] = UNITS[language];
  if (ms <= 2 * MINUTE) return `${ms / SECOND} ${second}`;
  const parts = [
    [Math.floor(ms / HOUR), hour],
    [Math.floor((ms % HOUR) / MINUTE), minute],
    [(ms % MINUTE) / SECOND, second],
  ];
  return parts
    .filter(([count]) => count !== 0)
    .flat()
    .join(' ');
}
