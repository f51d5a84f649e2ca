import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { RecordState, Shortened } from '../../../server/src/protocol/simulator';
import { t, timeText } from '../strings';

export type Field = [name: string, value: string];

const NOTHING = '–';
const EMPTY_VALUES = ['false', '0', NOTHING];
const WIDE = matchMedia('(min-width: 820px)');

interface Props {
  fields: Field[];
  before: Field[];
  startsOpen?: boolean;
}

/** The system's ServiceRecord, with what has just changed. It starts open where there is room. */
export function RecordView({ fields, before, startsOpen = false }: Props): VNode {
  const [isOpen, setOpen] = useState(startsOpen || WIDE.matches);
  useEffect(() => {
    WIDE.onchange = () => setOpen(startsOpen || WIDE.matches);
  }, []);
  const old = new Map(before);
  const isChanged = ([name, value]: Field): boolean =>
    old.has(name) ? old.get(name) !== value : !EMPTY_VALUES.includes(value);
  const styleOf = (field: Field): string | undefined =>
    isChanged(field) ? 'changed' : EMPTY_VALUES.includes(field[1]) ? 'unset' : undefined;
  return (
    <details class="record" open={isOpen} onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>
        <code>ServiceRecord</code>
        {fields.length === 0 && <span>{t('noRecord')}</span>}
        {fields.filter(isChanged).map(([name, value]) => (
          <mark>{`${name} = ${value}`}</mark>
        ))}
      </summary>
      <dl>
        {fields.map((field) => (
          <div class={styleOf(field)}>
            <dt>{field[0]}</dt>
            <dd>{field[1]}</dd>
          </div>
        ))}
      </dl>
    </details>
  );
}

export function fieldsOf(record: RecordState | undefined): Field[] {
  if (!record) return [];
  const { pendingStarts, deliveredStarts, connections, bindings, restartDelay, ...plain } = record;
  const flagsOf = (binding: object): string =>
    Object.entries(binding)
      .flatMap(([name, value]) => (value === true ? [name] : []))
      .join(' ');
  return [
    ...Object.entries(plain).map(([name, value]): Field => [name, String(value)]),
    ['restartDelay', restartDelay === 0 ? '0' : timeText(restartDelay)],
    ['pendingStarts', listed(pendingStarts, String)],
    ['deliveredStarts', listed(deliveredStarts, String)],
    ['connections', listed(connections, (it) => `${it.name}(${it.intent}${it.autoCreate ? ', AUTO_CREATE' : ''})`)],
    ['bindings', listed(bindings, (it) => `${it.intent} {${flagsOf(it)}}`)],
  ];
}

function listed<Item>({ items, length }: Shortened<Item>, show: (item: Item) => string): string {
  return items.map(show).join(', ') + (length > items.length ? `, +${length - items.length}` : '') || NOTHING;
}
