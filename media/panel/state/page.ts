import type { Subject, ToPage } from '../../../server/src/protocol/panel';
import type { ScenarioSummary } from '../../../server/src/protocol/playback';
import { post, saved } from '../host';
import { setLanguage } from '../strings';
import { changed } from './changes';
import { ShownFlow } from './flow';
import { ShownRun, type Run } from './run';

const BLANK_RUN: Run = { kind: 'run', scenario: { version: 1, steps: [] } };

/** All that the panel shows, and what each message from the host does to it. */
export class Page {
  shown: ShownRun | ShownFlow | undefined;
  /** Undefined until the host has set the page up. */
  scenarios: ScenarioSummary[] | undefined;
  failure: string | undefined;
  /** Counts the subjects opened, each of which takes the keyboard. */
  openings = 0;
  private waiting: Subject | undefined;

  receive(message: ToPage): void {
    this.apply(message);
    changed();
  }

  private apply(message: ToPage): void {
    const { shown } = this;
    switch (message.type) {
      case 'setUp':
        setLanguage(message.language);
        this.scenarios = message.scenarios;
        return this.waiting ? this.open(this.waiting) : this.restore();
      case 'open':
        return this.scenarios ? this.open(message.subject) : void (this.waiting = message.subject);
      case 'played':
        this.failure = undefined;
        if (shown instanceof ShownRun) shown.played(message.request, message.playback);
        return;
      case 'traced':
        if (shown instanceof ShownFlow && shown.flow.name === message.flow.name)
          this.shown = new ShownFlow(message.flow, shown.player.cursor);
        return;
      case 'pause':
        return shown?.player.pause();
      case 'failed':
        if (shown instanceof ShownRun) shown.settle();
        this.failure = message.message;
    }
  }

  private open(subject: Subject): void {
    this.waiting = this.failure = undefined;
    this.openings++;
    this.shown?.player.pause();
    if (subject.kind === 'flow') this.shown = new ShownFlow(subject.flow, 0);
    else this.shownRun(subject).open(subject);
  }

  /** Shows the saved subject as the sources now have it. */
  private restore(): void {
    const { subject = BLANK_RUN, cursor = 0 } = saved;
    if (subject.kind === 'run') return this.shownRun(subject).refresh();
    this.shown?.player.pause();
    this.shown = new ShownFlow(subject.flow, cursor);
    if (subject.flow.name) post({ type: 'trace', name: subject.flow.name });
  }

  private shownRun(run: Run): ShownRun {
    return this.shown instanceof ShownRun ? this.shown : (this.shown = new ShownRun(run));
  }
}
