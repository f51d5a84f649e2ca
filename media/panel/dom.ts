// Builds elements from data. Strings become text nodes, so no name can turn into markup.
import type { Shape } from '../../server/src/protocol/diagram/shape';

type Child = Node | string | false | undefined;
type Attributes = Record<string, string | number | boolean | undefined>;

export function h<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined && value !== false) element.setAttribute(name, value === true ? '' : String(value));
  }
  fill(element, ...children);
  return element;
}

export function fill(parent: Element, ...children: Child[]): void {
  parent.replaceChildren(...children.filter((child) => child !== false && child !== undefined));
}

export function svg({ tag, attributes, children }: Shape): SVGElement {
  const element = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children.map((child) => (typeof child === 'string' ? child : svg(child))));
  return element;
}

export function icon(name: string): HTMLElement {
  return h('span', { class: `codicon codicon-${name}`, 'aria-hidden': 'true' });
}

export function button(attributes: Attributes, onClick: () => void, ...children: Child[]): HTMLButtonElement {
  const element = h('button', { type: 'button', ...attributes }, ...children);
  element.addEventListener('click', onClick);
  return element;
}

export function iconButton(name: string, label: string, onClick: () => void): HTMLButtonElement {
  return button({ class: 'icon', title: label, 'aria-label': label }, onClick, icon(name));
}

/** An icon button that shows and hides a section. */
export function toggleFor(section: HTMLElement, name: string, label: string): HTMLButtonElement {
  const toggle = iconButton(name, label, () => {
    section.hidden = !section.hidden;
    toggle.ariaExpanded = String(!section.hidden);
  });
  toggle.ariaExpanded = String(!section.hidden);
  return toggle;
}

export type Choice<Value> = readonly [value: Value, text: string];

/** A drop-down over any values, compared as JSON. */
export function select<Value>(
  label: string,
  choices: readonly Choice<Value>[],
  current: Value,
  onChange: (value: Value) => void,
): HTMLSelectElement {
  const element = h(
    'select',
    { title: label, 'aria-label': label },
    ...choices.map(([, text]) => h('option', {}, text)),
  );
  element.selectedIndex = choices.findIndex(([value]) => JSON.stringify(value) === JSON.stringify(current));
  element.addEventListener('change', () => onChange(choices[element.selectedIndex]![0]));
  return element;
}

/** Fills a part anew, and leaves the keyboard on the control with the same name. */
export function refill(parent: Element, ...children: Child[]): void {
  const nameOf = (control: Element): string | null => control.ariaLabel ?? control.textContent;
  const focused = parent.contains(document.activeElement) ? nameOf(document.activeElement!) : undefined;
  fill(parent, ...children);
  if (focused === undefined) return;
  [...parent.querySelectorAll<HTMLElement>('button, select, input')].find((it) => nameOf(it) === focused)?.focus();
}

export function prefersStillness(): boolean {
  return document.body.classList.contains('vscode-reduce-motion') || matchMedia('(prefers-reduced-motion)').matches;
}
