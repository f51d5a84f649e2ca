/** A notification turns `[text](command:…)` into a live link, which a name from the user's files must never become. */
export function withoutLinks(text: string): string {
  return text.replaceAll('](', '] (');
}
