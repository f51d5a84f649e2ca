import type { VNode } from 'preact';
import { plainOutcome } from '../../../server/src/protocol/diagram/plain-labels';
import type { VersionComparison, VersionRange } from '../../../server/src/protocol/runs';
import { checkedAgainst, type Varied } from '../../../server/src/protocol/simulator';
import type { ShownRun, Versions } from '../state/run';
import { language, t } from '../strings';
import { Icon, IconButton, Link } from './controls';

const VARIED = { api: 'byAndroid', targetSdk: 'byTarget' } as const;

/** One scenario on every level, in place of the diagram: only where the outcome differs, and why. */
export function VersionsView({ shown, versions }: { shown: ShownRun; versions: Versions }): VNode {
  const { vary, comparison } = versions;
  return (
    <section class="versions" aria-label={t('versions')} aria-busy={!comparison}>
      <div class="bar">
        <h2>{t('versions')}</h2>
        <IconButton icon="close" label={t('backToRun')} onClick={() => shown.closeVersions()} />
      </div>
      <div class="tabs" role="group">
        {(Object.keys(VARIED) as Varied[]).map((each) => (
          <button type="button" class="action" aria-pressed={each === vary} onClick={() => shown.compare(each)}>
            {t(VARIED[each])}
          </button>
        ))}
      </div>
      <p role="status">{comparison?.summary}</p>
      {comparison?.ranges.map((range, index) => (
        <Range range={range} steps={comparison.steps} isFirst={index === 0} shown={shown} />
      ))}
    </section>
  );
}

interface RangeProps {
  range: VersionRange;
  steps: VersionComparison['steps'];
  /** The first has nothing to differ from, so it lists every step that will. */
  isFirst: boolean;
  shown: ShownRun;
}

function Range({ range, steps, isFirst, shown }: RangeProps): VNode {
  const { label, current, fails, cells } = range;
  const stepLabel = (step: number): string =>
    shown.labelOfStep(step) ?? steps.find(({ index }) => index === step)!.label;
  return (
    <article class={fails ? 'range fails' : 'range'} aria-label={label}>
      <h3>
        <Icon name={fails ? 'error' : 'pass'} />
        {label}
        {current && <span class="tag">{t('thisRun')}</span>}
        <span class="details">{t(fails ? 'goesWrong' : 'goesWell')}</span>
        <Link
          text={t('play')}
          title={checkedAgainst(range.scenario, language).text}
          onClick={() => shown.playRange(range)}
        />
      </h3>
      {cells
        .filter(({ changed }) => isFirst || changed)
        .map(({ step, outcome, fails, why }) => (
          <div class={fails ? 'cell fails' : 'cell'}>
            <p class="details">
              #{step + 1} {stepLabel(step)}
            </p>
            <code>{plainOutcome(outcome, language)}</code>
            {why.map((sentence) => (
              <p>{sentence}</p>
            ))}
          </div>
        ))}
    </article>
  );
}
