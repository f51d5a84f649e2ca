import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { readText } from './decode';

export interface Release {
  apiLevel: number | null;
  standIn: boolean;
}

export const PROPERTIES = 'source.properties';
const BUILD_FILES = [
  'android/os/Build.java',
  'core/java/android/os/Build.java',
  'frameworks/base/core/java/android/os/Build.java',
  'Build.java',
];

/** The release that a folder belongs to, by the nearest `source.properties` or `Build.java` at or above it. */
export function releaseOf(folder: string): Release {
  const properties = textIfAny(join(folder, PROPERTIES));
  const valueOf = (key: string): string =>
    new RegExp(`^\\s*${key}\\s*[=:]\\s*["']?(\\w+)`, 'im').exec(properties)?.[1] ?? '';
  const stated = Number(valueOf('AndroidVersion.ApiLevel')) || null;
  const standIn = valueOf('ServiceFlow.StandIn').toLowerCase() === 'true';
  if (stated || standIn) return { apiLevel: stated, standIn };
  for (const file of BUILD_FILES) {
    const apiLevel = newestVersionCode(textIfAny(join(folder, file)));
    if (apiLevel) return { apiLevel, standIn: false };
  }
  return dirname(folder) === folder ? { apiLevel: null, standIn: false } : releaseOf(dirname(folder));
}

/** A release in development has the code 10000, which two digits leave out. */
function newestVersionCode(build: string): number {
  const codes = build.split(/class\s+VERSION_CODES\b/)[1]?.split(/\n {0,4}\}/)[0] ?? '';
  return Math.max(0, ...Array.from(codes.matchAll(/\bint\s+\w+\s*=\s*(\d\d?)\s*;/g), ([, code]) => Number(code)));
}

function textIfAny(file: string): string {
  try {
    return existsSync(file) ? readText(file) : '';
  } catch {
    return '';
  }
}
