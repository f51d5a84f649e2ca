import { InputError } from '../../base/errors';
import type { Localized } from '../../base/text';
import { MAX_LOG_BYTES } from './limits';

export function unreadable(name: string, cause: Localized): InputError {
  return new InputError({ en: `Cannot read ${name}: ${cause.en}.`, zh: `无法读取 ${name}：${cause.zh}。` });
}

export function checkLogSize(name: string, bytes: number): void {
  if (bytes <= MAX_LOG_BYTES) return;
  const limit = `${MAX_LOG_BYTES / 1024 ** 3} GB`;
  throw unreadable(name, {
    en: `its text is larger than the limit of ${limit}`,
    zh: `其文本超过了 ${limit} 的上限`,
  });
}
