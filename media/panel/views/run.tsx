import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Diagram, ScenarioSummary } from '../../../server/src/protocol/playback';
import { scenariosByTopic } from '../../../server/src/protocol/scenario-topics';
import { checkedAgainst, NEWEST_API, type Scenario } from '../../../server/src/protocol/simulator';
import { post } from '../host';
import { BLANK, type ShownRun } from '../state/run';
import { levelsUpTo } from '../state/settings';
import { language, t } from '../strings';
import { Actions } from './actions';
import { Aside, Icon, IconButton, Link, Select, type Choice } from './controls';
import { Headline } from './headline';
import { Strip } from './legend';
import { Narration } from './narration';
import { Notices } from './notices';
import { sceneryOfRun } from './scenery';
import { Sequence } from './sequence';
import { Settings } from './settings';
import { Queues, StateView } from './state';
import { Transport } from './transport';
import { VersionsView } from './versions';

const NO_DIAGRAM: Diagram = { groups: [], rows: [] };

interface Props {
  shown: ShownRun;
  scenarios: ScenarioSummary[];
  failure?: string;
}

export function RunView({ shown, scenarios, failure }: Props): VNode {
  const { player, playback } = shown;
  const isLed = shown.ledRow !== undefined;
  const scenery = useMemo(() => playback && sceneryOfRun(playback, shown.causes), [playback]);
  const notes = !playback && shown.isBusy ? [t('working')] : [];
  if (shown.versions) {
    return (
      <main class="compares">
        <header>
          <TopBar shown={shown} scenarios={scenarios} />
          {shown.showsSettings && <Settings shown={shown} />}
        </header>
        <VersionsView shown={shown} versions={shown.versions} />
        <Notices notes={[]} problems={[failure]} />
      </main>
    );
  }
  return (
    <main class="run" aria-busy={shown.isBusy}>
      <header>
        {isLed ? <LedBar shown={shown} /> : <TopBar shown={shown} scenarios={scenarios} />}
        {shown.showsSettings && !isLed && <Settings shown={shown} />}
        <Headline shown={shown} />
        <Transport player={player} canPlay={!isLed} />
      </header>
      <div class="diagram">
        <Sequence diagram={playback ?? NO_DIAGRAM} player={player} scenery={scenery} />
        <Strip>{playback && <Queues playback={playback} cursor={player.cursor} />}</Strip>
      </div>
      <footer>
        <Narration player={player} />
        {playback && <StateView playback={playback} cursor={player.cursor} />}
        <Basis shown={shown} />
        <Notices notes={notes} problems={[failure, playback?.levelNote, ...(playback?.problems ?? [])]} />
        {/* Last, so that no answer or notice moves a button from under the pointer. */}
        {!isLed && <Actions shown={shown} />}
      </footer>
    </main>
  );
}

function titleOf({ title, zh }: Scenario): string {
  return (language === 'zh' && zh?.title) || title || t('ownRun');
}

function LedBar({ shown }: { shown: ShownRun }): VNode {
  return (
    <>
      <h1>{titleOf(shown.run.scenario)}</h1>
      <p class="banner">
        <Icon name="debug-alt-small" />
        {t('led')}
      </p>
    </>
  );
}

function TopBar({ shown, scenarios }: Props): VNode {
  const { id, scenario } = shown.run;
  const choices: Choice<string | undefined>[] = [
    ...(id === undefined ? [[undefined, titleOf(scenario)] as const] : []),
    [BLANK, t('blank')],
    ...scenariosByTopic(scenarios, language).flatMap((topic) =>
      topic.scenarios.map((it) => [it.id, it.title, topic.title] as const),
    ),
  ];
  const choose = (chosen: string | undefined): void => {
    const builtIn = scenarios.find((it) => it.id === chosen);
    if (builtIn) shown.open({ kind: 'run', id: chosen, scenario: builtIn.scenario });
    else if (chosen === BLANK) shown.startBlank();
  };
  const inUse = [scenario.targetSdk, scenario.api, ...scenarios.map((it) => it.scenario.api)];
  const levels = levelsUpTo(inUse).map((level): Choice<number> => [level, `API ${level}`]);
  return (
    <div class="bar">
      {/* A drop-down cuts a long question short, so it lies unseen over one that wraps. */}
      <div class="question">
        <span aria-hidden="true">{choices.find(([each]) => each === id)?.[1]}</span>
        <Icon name="chevron-down" />
        <Select label={t('scenario')} choices={choices} value={id} onChange={choose} />
      </div>
      <Select
        label={t('apiLevel')}
        choices={levels}
        value={scenario.api ?? NEWEST_API}
        onChange={(api) => shown.set('api', api)}
      />
      <span class="cluster">
        <IconButton
          icon="settings"
          label={t('settings')}
          expanded={shown.showsSettings}
          onClick={() => shown.toggleSettings()}
        />
        <IconButton icon="discard" label={t('undo')} disabled={!shown.canUndo} onClick={() => shown.undo()} />
        <IconButton icon="save" label={t('save')} onClick={() => post({ type: 'save', scenario })} />
      </span>
    </div>
  );
}

/** What the run's level was checked against, and the way to the other levels. */
function Basis({ shown }: { shown: ShownRun }): VNode {
  const { basis, text } = checkedAgainst(shown.run.scenario, language);
  return (
    <div class="levels">
      <Aside name="basis" more={text}>
        {t('simulated')} · {t(basis)}
      </Aside>
      {shown.ledRow === undefined && <Link text={t('versions')} onClick={() => shown.compare('api')} />}
    </div>
  );
}
