import type { Step } from '../../../server/src/protocol/flows';
import type { RunSubject, Subject, ToPage } from '../../../server/src/protocol/panel';
import type { ScenarioSummary } from '../../../server/src/protocol/playback';
import { rowOfStep } from '../../../server/src/protocol/rows-and-steps';
import { post, saved } from '../host';
import { setLanguage } from '../strings';
import { changed } from './changes';
import { ShownFlow } from './flow';
import { ShownRun } from './run';
import { ShownTimeline } from './timeline';

/** All that the panel shows, and what each message from the host does to it. */
export class Page {
  shown: ShownRun | ShownFlow | ShownTimeline | undefined;
  /** Undefined until the host has set the page up. */
  scenarios: ScenarioSummary[] | undefined;
  failure: string | undefined;
  /** Counts the subjects that the user has opened, each of which takes the keyboard. */
  openings = 0;
  private waiting: Subject | undefined;
  private ledRow: number | undefined;

  receive(message: ToPage): void {
    this.apply(message);
    changed();
  }

  private apply(message: ToPage): void {
    const { shown } = this;
    const run = shown instanceof ShownRun ? shown : undefined;
    switch (message.type) {
      case 'setUp':
        setLanguage(message.language);
        this.scenarios = message.scenarios;
        return this.waiting ? this.open(this.waiting) : this.restore();
      case 'open':
        this.ledRow = message.ledRow;
        return this.scenarios ? this.open(message.subject) : void (this.waiting = message.subject);
      case 'played':
        this.failure = undefined;
        return run?.played(message.request, message.playback);
      case 'compared':
        return run?.compared(message.request, message.comparison);
      case 'traced':
        if (shown instanceof ShownFlow && shown.flow.name === message.flow.name)
          this.shown = new ShownFlow(message.flow, shown.player.cursor);
        return;
      case 'pause':
        return shown?.player.pause();
      case 'followed':
        return shown?.player.followed(message.move);
      case 'follow':
        return this.follow(message.step);
      case 'lead':
        this.ledRow = message.row;
        return run?.lead(message.row);
      case 'failed':
        run?.failed(message.request);
        this.failure = message.message;
    }
  }

  private open(subject: Subject): void {
    this.waiting = this.failure = undefined;
    if (this.ledRow === undefined) this.openings++;
    this.shown?.player.pause();
    if (subject.kind === 'run') this.shownRun(subject).open(subject);
    else if (subject.kind === 'flow') this.shown = new ShownFlow(subject.flow, 0);
    else this.shown = new ShownTimeline(subject.timeline, subject.openAt);
  }

  /** Shows the saved subject as the sources now have it. */
  private restore(): void {
    const { subject, cursor = 0 } = saved;
    if (subject?.kind === 'run') this.shownRun(subject).refresh();
    if (subject?.kind !== 'flow') return;
    this.shown?.player.pause();
    this.shown = new ShownFlow(subject.flow, cursor);
    if (subject.flow.name) post({ type: 'trace', name: subject.flow.name });
  }

  private follow(step: Step): void {
    const player = this.shown?.player;
    if (!player || this.ledRow !== undefined) return;
    const row = rowOfStep(player.rows, step, player.cursor);
    if (row >= 0) player.seek(row, 'quiet');
    else player.pause();
  }

  private shownRun(run: RunSubject): ShownRun {
    const shown = this.shown instanceof ShownRun ? this.shown : new ShownRun(run);
    shown.ledRow = this.ledRow;
    return (this.shown = shown);
  }
}
