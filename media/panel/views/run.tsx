import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Diagram, Playback, ScenarioSummary } from '../../../server/src/protocol/playback';
import { NEWEST_API } from '../../../server/src/protocol/simulator';
import { post } from '../host';
import { BLANK, type ShownRun } from '../state/run';
import { levelsUpTo } from '../state/settings';
import { language, t } from '../strings';
import { Actions } from './actions';
import { IconButton, Select, type Choice } from './controls';
import { Legend } from './legend';
import { Narration } from './narration';
import { Notices } from './notices';
import { sceneryOf } from './scenery';
import { Sequence } from './sequence';
import { Settings } from './settings';
import { Queues, StateView } from './state';
import { Transport } from './transport';

const NO_DIAGRAM: Diagram = { groups: [], rows: [] };

interface Props {
  shown: ShownRun;
  scenarios: ScenarioSummary[];
  failure?: string;
}

export function RunView({ shown, scenarios, failure }: Props): VNode {
  const { player, playback } = shown;
  const scenery = useMemo(() => playback && sceneryOf(playback), [playback]);
  const notes = playback ? sourceNotes(playback) : shown.isBusy ? [t('working')] : [];
  return (
    <main class="run" aria-busy={shown.isBusy}>
      <header>
        <TopBar shown={shown} scenarios={scenarios} />
        {shown.showsSettings && <Settings shown={shown} />}
        <Transport player={player} />
        <Actions shown={shown} />
      </header>
      <div class="diagram">
        <Sequence diagram={playback ?? NO_DIAGRAM} player={player} scenery={scenery} />
        {playback && <Queues playback={playback} cursor={player.cursor} />}
      </div>
      <footer>
        <Narration player={player} answer={playback?.answer} />
        {playback && <StateView playback={playback} cursor={player.cursor} />}
        <Legend />
        <Notices notes={notes} problems={[failure, playback?.levelNote, ...(playback?.problems ?? [])]} />
      </footer>
    </main>
  );
}

function TopBar({ shown, scenarios }: Props): VNode {
  const { id, scenario } = shown.run;
  const title = (language === 'zh' && scenario.zh?.title) || scenario.title || t('ownRun');
  const choices: Choice<string | undefined>[] = [
    ...(id === undefined ? [[undefined, title] as const] : []),
    ...scenarios.map((it) => [it.id, it.title] as const),
    [BLANK, t('blank')],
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
      <Select label={t('scenario')} choices={choices} value={id} onChange={choose} />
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

function sourceNotes({ api, source: { apiLevel, standIn } }: Playback): string[] {
  if (standIn) return [t('standIn')];
  return apiLevel === null || apiLevel === api ? [] : [t('otherRelease', api, apiLevel)];
}
