// The small parts that every view uses. Strings become text nodes, so no name can turn into markup.
import { h, type ComponentChildren, type VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Shape } from '../../../server/src/protocol/diagram/shape';
import type { Place } from '../../../server/src/protocol/flows';
import { reveal } from '../host';

export function Icon({ name }: { name: string }): VNode {
  return <span class={`codicon codicon-${name}`} aria-hidden="true" />;
}

interface IconButtonProps {
  icon: string;
  label: string;
  onClick: () => void;
  primary?: boolean;
  disabled?: boolean;
  /** For a button that shows and hides a section. */
  expanded?: boolean;
}

export function IconButton({ icon, label, onClick, primary, disabled, expanded }: IconButtonProps): VNode {
  return (
    <button
      type="button"
      class={primary ? 'icon primary' : 'icon'}
      title={label}
      aria-label={label}
      aria-expanded={expanded}
      disabled={disabled}
      onClick={onClick}
    >
      <Icon name={icon} />
    </button>
  );
}

export function Link({ text, title, onClick }: { text: string; title?: string; onClick: () => void }): VNode {
  return (
    <button type="button" class="link" title={title} onClick={onClick}>
      {text}
    </button>
  );
}

export function PlaceLink({ place, text }: { place: Place; text?: string }): VNode {
  const fileAndLine = `${place.file.replace(/^.*[\\/]/, '')}:${place.line}`;
  return <Link text={text ?? fileAndLine} title={place.file} onClick={() => reveal(place)} />;
}

/** A line that is cut short, until a click opens it and adds `more`. */
export function Aside({ name, more, children }: { name: string; more?: string; children: ComponentChildren }): VNode {
  const [isOpen, setOpen] = useState(false);
  return (
    <button type="button" class={`aside ${name}`} title={more} aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
      <Icon name={isOpen ? 'chevron-down' : 'chevron-right'} />
      <span>
        {children}
        {isOpen && more && <span class="in-full">{more}</span>}
      </span>
    </button>
  );
}

export type Choice<Value> = readonly [value: Value, text: string, group?: string];

interface SelectProps<Value> {
  label: string;
  choices: readonly Choice<Value>[];
  value: Value;
  onChange: (value: Value) => void;
}

/** A drop-down over any values, compared as JSON. */
export function Select<Value>({ label, choices, value, onChange }: SelectProps<Value>): VNode {
  const chosen = choices.findIndex(([each]) => isSame(each, value));
  const groups = [...new Set(choices.map(([, , group]) => group))];
  const optionsIn = (wanted: string | undefined): VNode[] =>
    choices.flatMap(([, text, group], index) => (group === wanted ? <option value={index}>{text}</option> : []));
  return (
    <select
      title={label}
      aria-label={label}
      value={chosen}
      onChange={({ currentTarget }) => onChange(choices[Number(currentTarget.value)]![0])}
    >
      {groups.map((group) => (group ? <optgroup label={group}>{optionsIn(group)}</optgroup> : optionsIn(group)))}
    </select>
  );
}

export function isSame(one: unknown, other: unknown): boolean {
  return JSON.stringify(one) === JSON.stringify(other);
}

export function drawn({ tag, attributes, children }: Shape): VNode {
  return h(tag, attributes, ...children.map((child) => (typeof child === 'string' ? child : drawn(child))));
}
