// The small parts that every view uses. Strings become text nodes, so no name can turn into markup.
import { h, type VNode } from 'preact';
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

export type Choice<Value> = readonly [value: Value, text: string];

interface SelectProps<Value> {
  label: string;
  choices: readonly Choice<Value>[];
  value: Value;
  onChange: (value: Value) => void;
}

/** A drop-down over any values, compared as JSON. */
export function Select<Value>({ label, choices, value, onChange }: SelectProps<Value>): VNode {
  const chosen = choices.findIndex(([each]) => isSame(each, value));
  return (
    <select
      title={label}
      aria-label={label}
      value={chosen}
      onChange={({ currentTarget }) => onChange(choices[currentTarget.selectedIndex]![0])}
    >
      {choices.map(([, text], index) => (
        <option value={index}>{text}</option>
      ))}
    </select>
  );
}

export function isSame(one: unknown, other: unknown): boolean {
  return JSON.stringify(one) === JSON.stringify(other);
}

export function drawn({ tag, attributes, children }: Shape): VNode {
  return h(tag, attributes, ...children.map((child) => (typeof child === 'string' ? child : drawn(child))));
}
