import type { VNode } from 'preact';
import {
  describeImportance,
  IMPORTANCE_LEVELS,
  importanceName,
  type Importance,
} from '../../../server/src/protocol/simulator';
import { language, t } from '../strings';
import { Aside } from './controls';

/** How hard the system tries to keep the service's process, and why. */
export function ImportanceView({ importance }: { importance: Importance | undefined }): VNode {
  const { name, why } = importance ? describeImportance(importance, language) : { name: t('noProcess'), why: '' };
  const rank = importance ? IMPORTANCE_LEVELS.indexOf(importance.level) : Infinity;
  const scale = IMPORTANCE_LEVELS.map((level) => importanceName(level, language)).join(' > ');
  return (
    <Aside name="importance">
      {t('importance')}
      <span class="meter" title={scale} aria-hidden="true">
        {IMPORTANCE_LEVELS.map((_, index) => <span class={index >= rank ? 'on' : undefined} />).reverse()}
      </span>
      <strong>{name}</strong> {why}
    </Aside>
  );
}
