import type { Subject } from '../../server/src/protocol/panel';
import type { Playback, RunOptions, ScenarioSummary } from '../../server/src/protocol/playback';
import type { Scenario, ScenarioStep } from '../../server/src/protocol/simulator';
import { NEWEST_API } from '../../server/src/protocol/simulator';
import { Actions, OUTSIDER } from './actions';
import { h, iconButton, refill, select, toggleFor, type Choice } from './dom';
import { post, remember, saved } from './host';
import { isFailure } from './player';
import { sceneryOf } from './scenery';
import { levelsUpTo, settingsForm, withValue } from './settings';
import { Stage } from './stage';
import { StateView } from './state-view';
import { language, t } from './strings';

type Run = Subject & { kind: 'run' };

/** Where to begin once the server has answered: as asked, at a step just added, or where the user was. */
type Opening = NonNullable<RunOptions['openAt']> | { step: number } | { resume: number };

const BLANK = '';
let latestRequest = 0;

/** A simulated run, with the controls that change it. Each change is simulated anew from the start. */
export class RunPage {
  readonly stage = new Stage((cursor) => this.moved(cursor));
  readonly element: HTMLElement;
  scenarios: ScenarioSummary[] = [];
  private readonly topBar = h('div', { class: 'bar' });
  private readonly settings = h('section', { class: 'settings', 'aria-label': t('settings'), hidden: true });
  private readonly actions = new Actions((stepFor) => this.act(stepFor));
  private readonly state = new StateView();
  private readonly history: { run: Run; cursor: number; overridden?: string[] }[] = [];
  private playback: Playback | undefined;
  /** Set while the server is at work. */
  private opening: Opening | undefined;

  constructor(private run: Run) {
    const { transport, sequence, legend, narration, notices } = this.stage;
    this.element = h(
      'main',
      { class: 'run' },
      h('header', {}, this.topBar, this.settings, transport.element, this.actions.element),
      h('div', { class: 'diagram' }, sequence.header, sequence.list, this.state.queues),
      h('footer', {}, narration.element, this.state.element, legend, notices),
    );
  }

  open(run: Run): void {
    this.history.length = 0;
    this.settings.hidden = !run.app?.facts?.length || run.openAt === 'fault';
    remember({ overridden: [] });
    this.load(run, run.openAt ?? 'start');
  }

  /** Simulates again without losing the user's place, as after a reload or a change of sources. */
  refresh(): void {
    const { player } = this.stage;
    this.load(
      this.run,
      this.opening ?? { resume: this.playback ? player.cursor : (saved.cursor ?? 0) },
      player.playing,
    );
  }

  played(request: number, playback: Playback): void {
    const { opening, stage } = this;
    if (request !== latestRequest || opening === undefined) return;
    const wasPlaying = stage.player.playing;
    const isResumed = typeof opening === 'object' && 'resume' in opening;
    this.playback = playback;
    this.settle();
    stage.tell(sourceNotes(playback), [...(playback.levelNote ? [playback.levelNote] : []), ...playback.problems]);
    stage.show(playback, rowFor(opening, playback), isResumed ? 'quiet' : 'step', sceneryOf(playback));
    const plays = opening === 'start' || (typeof opening === 'object' && (!isResumed || wasPlaying));
    if (plays && !document.body.classList.contains('vscode-using-screen-reader')) stage.player.play();
  }

  settle(): void {
    this.opening = undefined;
    this.element.ariaBusy = 'false';
  }

  private load(run: Run, opening: Opening, keepPlaying = false): void {
    this.run = run;
    this.opening = opening;
    remember({ subject: run });
    if (!keepPlaying) this.stage.player.pause();
    if (!this.playback) this.stage.tell([t('working')]);
    this.element.ariaBusy = 'true';
    this.drawControls();
    post({ type: 'simulate', request: ++latestRequest, scenario: run.scenario, app: run.app });
  }

  /** Once changed, a scenario no longer answers its question or has to meet its expectations. */
  private change(changed: Scenario, opening: Opening): void {
    this.history.push({ run: this.run, cursor: this.stage.player.cursor, overridden: saved.overridden });
    const steps = changed.steps.map((step) => ({ ...step, expect: undefined }));
    const scenario = {
      ...changed,
      answer: undefined,
      basis: undefined,
      zh: changed.zh && { title: changed.zh.title },
      steps,
    };
    this.load({ kind: 'run', scenario, app: this.run.app }, opening);
  }

  private set(path: string, value: unknown): void {
    this.change(withValue(this.run.scenario, path, value), 'start');
    remember({ overridden: [...(saved.overridden ?? []), path] });
    this.drawControls();
  }

  private act(stepFor: (scenario: Scenario) => ScenarioStep): void {
    const { scenario } = this.run;
    const current = this.playback?.rows[this.stage.player.cursor]?.step ?? -1;
    const kept = this.opening === undefined ? scenario.steps.slice(0, current + 1) : scenario.steps;
    const step = stepFor(scenario);
    const isOutsider = 'by' in step && step.by === OUTSIDER;
    const base = isOutsider ? withValue(scenario, `clients.${OUTSIDER}.app`, 'other') : scenario;
    this.change({ ...base, title: undefined, zh: undefined, steps: [...kept, step] }, { step: kept.length });
  }

  private undo(): void {
    const { run, cursor, overridden } = this.history.pop()!;
    remember({ overridden });
    this.load(run, { resume: cursor });
  }

  private choose(id: string | undefined): void {
    const { scenario, app } = this.run;
    const builtIn = this.scenarios.find((it) => it.id === id);
    if (builtIn) this.open({ kind: 'run', id, scenario: builtIn.scenario });
    else if (id === BLANK && app) this.change({ ...scenario, title: undefined, zh: undefined, steps: [] }, 'start');
    else if (id === BLANK) this.open({ kind: 'run', id, scenario: { version: 1, api: scenario.api, steps: [] } });
  }

  private drawControls(): void {
    const { id, scenario, app } = this.run;
    const title = (language === 'zh' && scenario.zh?.title) || scenario.title || t('ownRun');
    const choices: Choice<string | undefined>[] = [
      ...(id === undefined ? [[undefined, title] as const] : []),
      ...this.scenarios.map((it) => [it.id, it.title] as const),
      [BLANK, t('blank')],
    ];
    const inUse = [scenario.targetSdk, ...[this.run, ...this.scenarios].map((it) => it.scenario.api)];
    const levels = levelsUpTo(inUse).map((level): Choice<number> => [level, `API ${level}`]);
    const undo = iconButton('discard', t('undo'), () => this.undo());
    undo.disabled = this.history.length === 0;
    refill(
      this.topBar,
      select(t('scenario'), choices, id, (chosen) => this.choose(chosen)),
      select(t('apiLevel'), levels, scenario.api ?? NEWEST_API, (api) => this.set('api', api)),
      h(
        'span',
        { class: 'cluster' },
        toggleFor(this.settings, 'settings', t('settings')),
        undo,
        iconButton('save', t('save'), () => post({ type: 'save', scenario })),
      ),
    );
    refill(this.settings, ...settingsForm(scenario, app?.facts ?? [], (path, value) => this.set(path, value)));
  }

  private moved(cursor: number): void {
    if (!this.playback) return;
    const { rows, states, api } = this.playback;
    this.state.show(this.playback, cursor);
    let last = cursor;
    while (rows[last + 1] && rows[last + 1]!.step === rows[cursor]!.step) last++;
    this.actions.update(api, states[rows[last]?.state ?? 0]!);
  }
}

function rowFor(opening: Opening, { rows }: Playback): number {
  if (typeof opening === 'number') return opening;
  if (typeof opening === 'object' && 'resume' in opening) return opening.resume;
  if (opening === 'start') return 0;
  const index = rows.findIndex((row) => (opening === 'fault' ? isFailure(row) : row.step === opening.step));
  // Some mistakes raise nothing: all that shows of them is something not happening.
  const fallback = opening === 'fault' ? rows.findLastIndex(({ kind }) => kind === 'skip') : -1;
  return [index, fallback].find((it) => it >= 0) ?? rows.length - 1;
}

function sourceNotes({ api, source: { apiLevel, standIn } }: Playback): string[] {
  if (standIn) return [t('standIn')];
  return apiLevel === null || apiLevel === api ? [] : [t('otherRelease', api, apiLevel)];
}
