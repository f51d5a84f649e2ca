// Builds a long pattern from named parts. Flags of the parts are dropped.

export function sequence(...parts: RegExp[]): RegExp {
  return new RegExp(parts.map(({ source }) => `(?:${source})`).join(''));
}

export function anyOf(...parts: RegExp[]): RegExp {
  return new RegExp(parts.map(({ source }) => source).join('|'));
}

export function optional(...parts: RegExp[]): RegExp {
  return new RegExp(`(?:${sequence(...parts).source})?`);
}

export function named(name: string, part: RegExp): RegExp {
  return new RegExp(`(?<${name}>${part.source})`);
}

/** What the first pattern to match captured, by name. */
export function firstMatch(patterns: readonly RegExp[], text: string): Partial<Record<string, string>> | undefined {
  for (const pattern of patterns) {
    const match = pattern.exec(text);
    if (match) return match.groups ?? {};
  }
  return undefined;
}
