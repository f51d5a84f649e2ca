import { faultIn } from '../../../server/src/protocol/faults';
import type { Timeline } from '../../../server/src/protocol/timeline';
import { Player } from './player';

/** What a device did. A log is private, so nothing of it is saved. */
export class ShownTimeline {
  readonly player = new Player();

  constructor(
    readonly timeline: Timeline,
    openAt = faultIn(timeline.rows),
  ) {
    this.player.load(timeline.rows, openAt, 'jump');
  }
}
