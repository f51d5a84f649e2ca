import type { Localized } from '../../base/text';

/** Why Android would refuse to install an app with this `android:process`, if it would. */
export function processNameFault(name: string): Localized | undefined {
  if (name === '' || name === 'system') return undefined;
  const isPrivate = name.startsWith(':');
  const segments = name.slice(isPrivate ? 1 : 0).split('.');
  if (name === ':' || !segments.every((segment) => /^([A-Za-z]\w*)?$/.test(segment))) {
    return {
      en: 'each part must begin with a letter and hold only letters, digits and _',
      zh: '每一段都必须以字母开头，且只能包含字母、数字和下划线',
    };
  }
  if (isPrivate || segments.length > 1) return undefined;
  return {
    en: `it needs a leading colon, as in ":${name}", or a dot`,
    zh: `它必须以冒号开头（如 ":${name}"），或者包含点号`,
  };
}
