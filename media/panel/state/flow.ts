import { flowDiagram } from '../../../server/src/protocol/diagram/flow-diagram';
import type { Flow } from '../../../server/src/protocol/flows';
import type { Diagram } from '../../../server/src/protocol/playback';
import { remember } from '../host';
import { language } from '../strings';
import { Player } from './player';

/** A traced flow as a sequence diagram. */
export class ShownFlow {
  readonly player = new Player(() => ({ flows: [this.flow] }));
  readonly diagram: Diagram;

  constructor(
    readonly flow: Flow,
    cursor: number,
  ) {
    remember({ subject: { kind: 'flow', flow } });
    this.diagram = flowDiagram(flow, language);
    this.player.load(this.diagram.rows, cursor, 'quiet');
  }
}
