import type { State } from '../../server/src/protocol/simulator';
import {
  HOUR,
  MINUTE,
  rulesFor,
  SECOND,
  STEP_DEFAULTS,
  type Action,
  type Scenario,
  type ScenarioStep,
} from '../../server/src/protocol/simulator';
import { button, h, select, toggleFor, type Choice } from './dom';
import { t, timeText } from './strings';

/** The client that stands for another app. */
export const OUTSIDER = 'X';

const COMMON: Action[] = ['startService', 'bindService', 'unbindService', 'stopService', 'stopSelf', 'kill', 'wait'];
const MORE: Action[] = [
  'startForegroundService',
  'startForeground',
  'stopForeground',
  'finish',
  'background',
  'foreground',
  'crash',
];
const NEED_INSTANCE: Action[] = ['stopSelf', 'startForeground', 'stopForeground'];
const WAITS = [SECOND, 5 * SECOND, 30 * SECOND, MINUTE, 3 * MINUTE, HOUR, 6 * HOUR];
const CONNECTIONS: Record<string, string> = { A: 'c1', B: 'c2', [OUTSIDER]: 'x1' };

/** The buttons that drive the service, and the choices that go into their steps. */
export class Actions {
  readonly element: HTMLElement;
  private readonly buttons = new Map<Action, HTMLButtonElement>();
  private by: string = STEP_DEFAULTS.by;
  private intent: string = STEP_DEFAULTS.intent;
  private readonly autoCreate = h('input', { type: 'checkbox', checked: true });
  private readonly startId = h('input', {
    type: 'number',
    min: 1,
    placeholder: t('anyId'),
    'aria-label': t('startId'),
  });
  private waitMs = 5 * SECOND;

  constructor(onAction: (stepFor: (scenario: Scenario) => ScenarioStep) => void) {
    const buttonFor = (action: Action): HTMLElement => {
      const act = (): void => onAction((scenario) => this.stepFor(action, scenario));
      return this.buttons.set(action, button({ class: 'action', title: t('actionHint') }, act, action)).get(action)!;
    };
    const clients = ['A', 'B', OUTSIDER].map((it): Choice<string> => [it, it === OUTSIDER ? t('otherApp', it) : it]);
    const intents = ['a', 'b', 'c'].map((it): Choice<string> => [it, it]);
    const waits = WAITS.map((ms): Choice<number> => [ms, timeText(ms)]);
    const more = h(
      'div',
      { class: 'more', hidden: true },
      ...MORE.map(buttonFor),
      h(
        'label',
        {},
        t('client'),
        select(t('client'), clients, this.by, (by) => (this.by = by)),
      ),
      h(
        'label',
        {},
        t('intent'),
        select(t('intent'), intents, this.intent, (intent) => (this.intent = intent)),
      ),
      h(
        'label',
        {},
        'wait',
        select(t('waitFor'), waits, this.waitMs, (ms) => (this.waitMs = ms)),
      ),
      h('label', {}, 'stopSelf', this.startId),
      h('label', {}, this.autoCreate, 'BIND_AUTO_CREATE'),
    );
    const group = { class: 'actions', role: 'group', 'aria-label': t('actions') };
    this.element = h(
      'div',
      group,
      h('div', { class: 'common' }, ...COMMON.map(buttonFor), toggleFor(more, 'ellipsis', t('more'))),
      more,
    );
  }

  /** Offers only what can happen next. */
  update(api: number, { phase }: State): void {
    for (const action of NEED_INSTANCE) this.buttons.get(action)!.disabled = phase !== 'created';
    this.buttons.get('startForegroundService')!.disabled = rulesFor(api, api).foregroundDeadlineMs === undefined;
  }

  private stepFor(action: Action, { steps }: Scenario): ScenarioStep {
    const by = unlessDefault('by', this.by);
    const intent = unlessDefault('intent', this.intent);
    const earlier = steps.findLast((step) => step.do === 'bindService' && unlessDefault('by', step.by) === by);
    const connection =
      earlier?.do === 'bindService' ? earlier.connection : unlessDefault('connection', CONNECTIONS[this.by]);
    switch (action) {
      case 'startService':
      case 'startForegroundService':
        return { do: action, by, intent };
      case 'bindService':
        return { do: action, by, intent, connection, flags: this.autoCreate.checked ? undefined : [] };
      case 'unbindService':
        return { do: action, by, connection };
      case 'stopService':
      case 'finish':
        return { do: action, by };
      case 'stopSelf':
        return {
          do: action,
          startId: this.startId.validity.valid ? this.startId.valueAsNumber || undefined : undefined,
        };
      case 'wait':
        return { do: action, ms: this.waitMs };
      default:
        return { do: action };
    }
  }
}

/** Leaves out what the format assumes, so that a saved run reads like one written by hand. */
function unlessDefault(key: keyof typeof STEP_DEFAULTS, value: string | undefined): string | undefined {
  return value === STEP_DEFAULTS[key] ? undefined : value;
}
