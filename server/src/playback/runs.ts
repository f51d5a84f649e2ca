// Simulated runs, tied to the sources that are open.
import { InputError } from '../base/errors';
import { newerLevelNote } from '../explain/levels';
import type { Analysis } from '../framework/analysis';
import type { MethodLocator } from '../framework/navigate/methods';
import { withoutPackage } from '../protocol/flows';
import type { AppCode, Playback, ScenarioSummary } from '../protocol/playback';
import { unmetExpectations } from '../simulator/expectations';
import { HIGHEST_LEVEL, NEWEST_API, OLDEST_API } from '../simulator/releases';
import { serviceOf, type Scenario } from '../simulator/scenario';
import { simulate } from '../simulator/simulate';
import { builtInScenarios, textsOf } from './built-in';
import { problemText, unmetText } from './check';
import { groupsOf, rowsOf } from './rows';
import { Ties, type Tracer } from './ties';
import { tracerOf } from './tracer';

/** A playback is sent to the editor whole, which takes about a second at this size. */
const MAX_PLAYED_EVENTS = 50_000;
const INTENT_SERVICE_OVERRIDES = ['onCreate', 'onStartCommand', 'onBind', 'onDestroy'];

export class Runs {
  private readonly tracer: Tracer;
  private readonly ties: Ties;

  /** Good for one request, since what it has looked up goes stale when the sources change. */
  constructor(
    private readonly analysis: Analysis,
    private readonly source: Playback['source'],
  ) {
    this.tracer = tracerOf(analysis);
    this.ties = new Ties(this.tracer);
  }

  /** The built-in scenarios. One that names no API level gets that of the sources, so that run and code agree. */
  builtIn(): ScenarioSummary[] {
    const { apiLevel, standIn } = this.source;
    const canRun = !standIn && apiLevel !== null && apiLevel >= OLDEST_API && apiLevel <= HIGHEST_LEVEL;
    return [...builtInScenarios()].map(([id, written]) => {
      const { title = id, answer = '' } = textsOf(written, this.analysis.language);
      const api = written.api ?? (canRun ? apiLevel : NEWEST_API);
      const steps = written.steps.map((step) => ({ ...step, expect: undefined }));
      return { id, title, answer, scenario: { ...written, api, steps } };
    });
  }

  async play(scenario: Scenario, app: AppCode = {}): Promise<Playback> {
    const { ties, source } = this;
    const { language } = this.analysis;
    const run = simulate(scenario, MAX_PLAYED_EVENTS);
    await ties.prepare(run.events);
    const { name, base, process } = serviceOf(scenario);
    const callbacks = { ...(base === 'IntentService' && (await this.intentServiceCallbacks())), ...app.callbacks };
    const rows = rowsOf(run, { ties, app: { ...app, callbacks }, language, standIn: source.standIn });
    const stopped = run.problem ? [problemText(run.problem)] : [];
    const unmet = unmetExpectations(scenario, run.steps).map(unmetText);
    return {
      ...textsOf(scenario, language),
      api: run.api,
      targetSdk: run.targetSdk,
      levelNote: newerLevelNote(run)?.[language],
      service: { name, lane: process === undefined ? 'app.main' : 'remote.main' },
      groups: groupsOf(scenario, rows, language),
      rows,
      states: run.states,
      source,
      problems: [...stopped, ...unmet].map((text) => text[language]),
    };
  }

  /** The first built-in scenario whose run reaches a method, and the row at which it does. */
  async reaching(method: MethodLocator): Promise<{ id: string; scenario: Scenario; row: number }> {
    const symbol = await this.symbolOf(method);
    for (const { id, scenario } of this.builtIn()) {
      const row = (await this.play(scenario)).rows.findIndex((it) => it.symbol === symbol);
      if (row >= 0) return { id, scenario, row };
    }
    throw new InputError({
      en: `No built-in scenario reaches ${symbol}. Try a method on one of the service flows.`,
      zh: `没有内置场景会执行到 ${symbol}。请试试服务流程中的某个方法。`,
    });
  }

  private async intentServiceCallbacks(): Promise<AppCode['callbacks']> {
    const callbacks: AppCode['callbacks'] = {};
    for (const name of INTENT_SERVICE_OVERRIDES) {
      const place = await this.tracer.declaration(`IntentService#${name}`);
      if (place) callbacks[name] = place;
    }
    return callbacks;
  }

  private async symbolOf(method: MethodLocator): Promise<string> {
    const { analysis } = this;
    if (typeof method === 'string') return withoutPackage((await analysis.declarationsOf(method))[0]?.symbol ?? method);
    const [found] = await analysis.findMethods(method);
    if (found) return withoutPackage(found.symbol);
    throw new InputError({ en: 'There is no method at the cursor.', zh: '光标处没有方法。' });
  }
}
