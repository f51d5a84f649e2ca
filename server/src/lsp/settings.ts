import type { Settings } from '../protocol/requests';

/** Takes what is usable from a client's settings. A value of the wrong type falls back to its default. */
export function settingsFrom(given: unknown): Settings {
  const { sources, language, codeLens, inlayHints, disabledRules } = (given ?? {}) as Record<keyof Settings, unknown>;
  return {
    sources: stringsIn(sources),
    language: language === 'en' || language === 'zh-cn' ? language : 'auto',
    codeLens: codeLens !== false,
    inlayHints: inlayHints !== false,
    disabledRules: stringsIn(disabledRules),
  };
}

function stringsIn(value: unknown): string[] {
  return [value].flat().filter((each): each is string => typeof each === 'string' && each !== '');
}
