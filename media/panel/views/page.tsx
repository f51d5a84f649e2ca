import type { VNode } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import type { Page } from '../state/page';
import { ShownRun } from '../state/run';
import { ShownTimeline } from '../state/timeline';
import { FlowView } from './flow';
import { RunView } from './run';
import { TimelineView } from './timeline';

export function PageView({ page }: { page: Page }): VNode {
  const { shown, scenarios = [], failure, openings } = page;
  useLayoutEffect(() => {
    if (openings > 0) document.querySelector<HTMLElement>('[role=listbox]')?.focus();
  }, [openings]);

  if (!shown) return <p>{failure}</p>;
  if (shown instanceof ShownRun) return <RunView shown={shown} scenarios={scenarios} failure={failure} />;
  if (shown instanceof ShownTimeline) return <TimelineView shown={shown} failure={failure} />;
  return <FlowView shown={shown} failure={failure} />;
}
