import type { Localized } from './text';

/** Input that cannot be used. The command line exits with 2 and the editor shows the text. */
export class InputError extends Error {
  constructor(readonly text: Localized) {
    super(text.en);
  }
}

export class Cancelled extends Error {
  constructor() {
    super('Cancelled.');
  }
}

export function causeOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
