import type { Playback } from '../../server/src/protocol/playback';
import type { RecordState, Shortened, State } from '../../server/src/protocol/simulator';
import { fill, h, icon } from './dom';
import { t, timeText } from './strings';

/** The state chart, the system's record and the message queues, as they stand after a row. */
export class StateView {
  readonly queues = h('div', { class: 'queues' });
  private readonly chart = h('div', { class: 'chart', role: 'img' });
  private readonly situation = h('div', { class: 'situation' });
  private readonly summary = h('summary');
  private readonly fields = h('dl');
  private readonly record = h('details', { class: 'record' }, this.summary, this.fields);
  readonly element = h(
    'section',
    { class: 'state', 'aria-label': t('state') },
    this.situation,
    this.chart,
    this.record,
  );

  constructor() {
    const wide = matchMedia('(min-width: 820px)');
    (wide.onchange = () => (this.record.open = wide.matches))();
  }

  show({ rows, states, groups, service }: Playback, cursor: number): void {
    const stateAt = (index: number): State => states[rows[index]?.state ?? 0]!;
    const state = stateAt(cursor);
    fill(
      this.situation,
      h('strong', {}, service.name),
      state.instances > 1 && h('span', {}, t('instance', state.instances)),
      h('span', { class: `app-${state.app}` }, t(state.app)),
      h('span', { class: 'clock' }, `t = ${timeText(rows[cursor]?.time ?? 0)}`),
    );
    this.showChart(state);
    this.showRecord(state.record, stateAt(cursor - 1).record);
    this.showQueues(state, groups);
  }

  private showChart({ phase, record }: State): void {
    const node = (name: Parameters<typeof t>[0], isOn = phase === name): HTMLElement =>
      h('span', { class: `node ${name}${isOn ? ' on' : ''}` }, t(name));
    const flags = [
      node('started', record?.startRequested ?? false),
      node('bound', (record?.connections.length ?? 0) > 0),
      node('foreground', record?.isForeground ?? false),
    ];
    const alive = h('span', { class: `alive${phase === 'created' ? ' on' : ''}` }, node('created'), ...flags);
    const end = node(phase === 'restarting' || phase === 'down' ? phase : 'destroyed');
    fill(this.chart, node('none'), icon('arrow-right'), alive, icon('arrow-right'), end);
    this.chart.ariaLabel = [...this.chart.querySelectorAll('.node.on')].map((it) => it.textContent).join(', ');
  }

  private showRecord(record: RecordState | undefined, before: RecordState | undefined): void {
    const old = new Map(fieldsOf(before));
    const fields = fieldsOf(record).map(([name, value]) => {
      const changed = old.has(name) ? old.get(name) !== value : !EMPTY_VALUES.includes(value);
      return { name, value, changed };
    });
    const changes = fields
      .filter(({ changed }) => changed)
      .map(({ name, value }) => h('mark', {}, `${name} = ${value}`));
    fill(this.summary, h('code', {}, 'ServiceRecord'), !record && h('span', {}, t('noRecord')), ...changes);
    const entries = fields.map(({ name, value, changed }) => {
      const style = changed ? 'changed' : EMPTY_VALUES.includes(value) ? 'unset' : undefined;
      return h('div', { class: style }, h('dt', {}, name), h('dd', {}, value));
    });
    fill(this.fields, ...entries);
  }

  private showQueues({ queues }: State, groups: Playback['groups']): void {
    const waiting = new Map(Object.entries(queues));
    const busy = groups.flatMap((group) =>
      group.lanes.flatMap(({ id, name }) => {
        const queue = waiting.get(id);
        if (!queue) return [];
        const messages = queue.items.map((label) => h('span', { class: 'message' }, icon('mail'), label));
        const rest = queue.length > messages.length && `+${queue.length - messages.length}`;
        return [h('span', { class: 'queue' }, t('queue', `${group.name} ${name}`), ...messages, rest)];
      }),
    );
    fill(this.queues, ...busy, busy.length === 0 && t('queuesEmpty'));
  }
}

const NOTHING = '–';
const EMPTY_VALUES = ['false', '0', NOTHING];

function fieldsOf(record: RecordState | undefined): [name: string, value: string][] {
  if (!record) return [];
  const { pendingStarts, deliveredStarts, connections, bindings, restartDelay, ...plain } = record;
  const flagsOf = (binding: object): string =>
    Object.entries(binding)
      .flatMap(([name, value]) => (value === true ? [name] : []))
      .join(' ');
  return [
    ...Object.entries(plain).map(([name, value]): [string, string] => [name, String(value)]),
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
