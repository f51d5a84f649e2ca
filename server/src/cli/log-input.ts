import { InputError } from '../base/errors';
import { setEngineFlag } from '../base/runtime';
import type { LogInput } from '../facade/device';
import { language } from './terminal';

/** The file that was named, or else standard input. */
export function logInput(file: string | undefined, command: string): LogInput {
  // Left alone, V8 lets the heap grow to four times what is kept of a large log.
  setEngineFlag('--heap-growing-percent=20');
  if (file !== undefined && file !== '-') return { file };
  if (!process.stdin.isTTY) return { stream: process.stdin, name: { en: 'standard input', zh: '标准输入' }[language] };
  throw new InputError({
    en: `Name a file, or pipe the text in, as in \`adb logcat -d | serviceflow ${command}\`.`,
    zh: `请指定文件，或通过管道传入文本，例如 \`adb logcat -d | serviceflow ${command}\`。`,
  });
}
