/** What AIDL has and Java lacks. Comments and strings match too, so that nothing inside them does. */
const NOT_JAVA =
  /(\/\*[^]*?(?:\*\/|$)|\/\/.*|"[^"\n]*")|\b(?:in|out|inout|oneway|const)\b(?=\s+[@\w])|(?<=\))\s*=\s*\d+|\bparcelable\s[^;{]{0,300};/g;

/** The keyword of a `parcelable` or a `union` with a body. */
const STRUCTURE = /\b(?:parcelable|union)(?=\s+\w+\s*(?:<[^<>{};]*>\s*)?\{)/g;

/** Blanks what a Java parser would stumble on. Every offset stays as it was. */
export function aidlAsJava(text: string): string {
  return text
    .replace(NOT_JAVA, (match, kept?: string) => kept ?? match.replace(/\S/g, ' '))
    .replace(STRUCTURE, (keyword) => 'class'.padEnd(keyword.length));
}

/** Whether the declaration that starts at an offset has `oneway` before it. */
export function isMarkedOneway(aidl: string, start: number, nameAt: number): boolean {
  return (
    /\boneway\s*$/.test(aidl.slice(Math.max(0, start - 80), start)) || /\boneway\b/.test(aidl.slice(start, nameAt))
  );
}
