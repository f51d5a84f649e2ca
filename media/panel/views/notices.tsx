import type { VNode } from 'preact';
import { t } from '../strings';
import { Icon } from './controls';

const SHOWN_PROBLEMS = 2;

export function Notices({ notes, problems }: { notes: string[]; problems: (string | undefined)[] }): VNode {
  const all = problems.filter((text) => text !== undefined);
  const hidden = all.length - SHOWN_PROBLEMS;
  const shown = [...all.slice(0, SHOWN_PROBLEMS), ...(hidden > 0 ? [t('moreProblems', hidden)] : [])];
  return (
    <div class="notices" role="status">
      {shown.map((text) => (
        <p class="problem">
          <Icon name="warning" />
          {text}
        </p>
      ))}
      {notes.map((text) => (
        <p>
          <Icon name="info" />
          {text}
        </p>
      ))}
    </div>
  );
}
