// HTML in which whatever is filled in stays text, unless it was made here too.

export class Html {
  constructor(readonly markup: string) {}
}

type Filling = Html | string | number | false | undefined | Filling[];

export function html(parts: TemplateStringsArray, ...fillings: Filling[]): Html {
  return new Html(parts.map((part, index) => part + markupOf(fillings[index])).join(''));
}

function markupOf(filling: Filling): string {
  if (filling instanceof Html) return filling.markup;
  if (Array.isArray(filling)) return filling.map(markupOf).join('');
  if (filling === undefined || filling === false) return '';
  return String(filling).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}
