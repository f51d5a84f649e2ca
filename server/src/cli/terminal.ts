import pc from 'picocolors';
import { languageOf } from '../base/text';

/** English unless asked, so that scripts read the same output on every machine. */
export const language = languageOf(process.env.SERVICEFLOW_LANG);

export const colors = pc.createColors(process.stdout.isTTY === true && !process.env.NO_COLOR);

/** Text from a user's files, with the control characters that could drive a terminal made visible. */
export function printable(text: string): string {
  return text.replace(/(?![\n\t])\p{Cc}/gu, '\ufffd');
}

export function warn(message: string): void {
  console.error(`serviceflow: ${printable(message)}`);
}
