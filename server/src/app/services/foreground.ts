// What the manifest gives a foreground service.
import { FOREGROUND_TYPES } from '../../simulator/foreground-types';
import type { Survey } from './survey';

/** WorkManager's manifest brings FOREGROUND_SERVICE with it. Names that are not the platform's play no part. */
export function heldPermissions({ app }: Survey): string[] {
  const hasWorkManager = app.libraries.some((line) => /androidx\.work|work[-.]?(runtime|manager)/i.test(line));
  const names = new Set([...app.manifest.permissions, ...(hasWorkManager ? ['FOREGROUND_SERVICE'] : [])]);
  const related = Object.values(FOREGROUND_TYPES).flat();
  return [...names].filter((name) => /^FOREGROUND_SERVICE\w{0,40}$/.test(name) || related.includes(name));
}

export function typesOf(text: string): string[] | undefined {
  const types = text.split('|').map((type) => type.trim());
  return types.every((type) => Object.hasOwn(FOREGROUND_TYPES, type)) ? types : undefined;
}
