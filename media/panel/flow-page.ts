import { flowDiagram, flowNotices } from '../../server/src/protocol/diagram/flow-diagram';
import type { Flow } from '../../server/src/protocol/flows';
import { h } from './dom';
import { remember } from './host';
import { Stage } from './stage';
import { language } from './strings';

/** A traced flow as a sequence diagram. */
export class FlowPage {
  readonly stage = new Stage();
  private readonly title = h('h1');
  readonly element: HTMLElement;

  constructor() {
    const { transport, sequence, legend, narration, notices } = this.stage;
    this.element = h(
      'main',
      { class: 'flow' },
      h('header', {}, this.title, transport.element),
      h('div', { class: 'diagram' }, sequence.header, sequence.list, legend),
      h('footer', {}, narration.element, notices),
    );
  }

  show(flow: Flow, cursor: number): void {
    remember({ subject: { kind: 'flow', flow } });
    this.title.textContent = flow.title;
    this.stage.tell(flowNotices(flow, language));
    this.stage.show(flowDiagram(flow, language), cursor, 'quiet');
  }
}
