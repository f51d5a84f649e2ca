import { isAbsolute, relative, sep } from 'node:path';

export function contains(folder: string, path: string): boolean {
  const steps = relative(folder, path);
  return steps.split(sep)[0] !== '..' && !isAbsolute(steps);
}

export function overlaps(a: string, b: string): boolean {
  return contains(a, b) || contains(b, a);
}
