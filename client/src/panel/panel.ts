import * as vscode from 'vscode';
import { causeOf } from '../../../server/src/base/errors';
import type { FromPage, Position, Subject, ToPage } from '../../../server/src/protocol/panel';
import { TraceFlow } from '../../../server/src/protocol/requests';
import { CompareVersions, ListScenarios, Simulate } from '../../../server/src/protocol/runs';
import { FlowFollower } from '../flows/follow';
import { wordsOf } from '../flows/words';
import type { Services } from '../services';
import { loadPage } from '../webview-page';
import { saveScenario } from './save';

export const PANEL_TYPE = 'serviceflow.run';

/** Whoever opened a subject whose rows do not simply open in the editor: the debugger, or a device's log. */
export interface Owner {
  /** The user has moved to a row. */
  goTo?(row: number, takeFocus: boolean): Promise<void> | void;
  follow?(row: number, linkId: string): Promise<void>;
}

/** The host of one webview. The page keeps what it shows, so this carries messages and keeps the editor in step. */
export class Panel {
  owner: Owner | undefined;
  private isReady = false;
  private subject: Subject | undefined;
  private isSubjectSent = true;
  /** Where the debugger has stopped, while it leads. */
  private ledRow: number | undefined;
  private readonly follower: FlowFollower;

  constructor(
    private readonly services: Services,
    readonly view: vscode.WebviewPanel,
  ) {
    const { context, server, currentFlow } = services;
    this.follower = new FlowFollower(services);
    view.iconPath = vscode.Uri.joinPath(context.extensionUri, 'media/icons/serviceflow.png');
    loadPage(view.webview, context.extensionUri, 'panel');
    const listeners = [
      this.follower,
      view.webview.onDidReceiveMessage((message: FromPage) =>
        this.report(this.receive(message), 'request' in message ? message.request : undefined),
      ),
      server.onDidChange(() => this.isReady && this.report(this.setUp())),
      view.onDidChangeViewState(() => {
        // A hidden webview is unloaded, and says that it is ready when it is shown again.
        this.isReady &&= view.visible;
        // Playing on would swap the file that the user has gone to read or type in.
        if (!view.active) this.send({ type: 'pause' });
      }),
      currentFlow.onDidMove((mover) => {
        if (mover !== this.follower && currentFlow.step) this.send({ type: 'follow', step: currentFlow.step });
      }),
    ];
    view.onDidDispose(() => {
      this.isReady = false;
      vscode.Disposable.from(...listeners).dispose();
    });
  }

  open(subject: Subject, owner?: Owner, ledRow?: number): void {
    this.subject = subject;
    this.owner = owner;
    this.ledRow = ledRow;
    this.isSubjectSent = false;
    this.setTitle();
    if (this.isReady) this.sendSubject();
    this.view.reveal(undefined, ledRow !== undefined);
  }

  lead(row: number | undefined): void {
    this.ledRow = row;
    this.send({ type: 'lead', row });
  }

  private async receive(message: FromPage): Promise<void> {
    const { server, reveal } = this.services;
    switch (message.type) {
      case 'ready':
        this.isReady = true;
        // A log is private, so the page never saves a timeline, and comes back blank.
        if (!this.isSubjectSent || message.isBlank) this.sendSubject();
        this.lead(this.ledRow);
        return this.setUp();
      case 'simulate': {
        const { request, scenario, app } = message;
        this.follower.forget();
        return this.send({ type: 'played', request, playback: await server.request(Simulate, { scenario, app }) });
      }
      case 'compare': {
        const { request, scenario, vary } = message;
        return this.send({
          type: 'compared',
          request,
          comparison: await server.request(CompareVersions, { scenario, vary }),
        });
      }
      case 'trace':
        return this.send({ type: 'traced', flow: await server.request(TraceFlow, { name: message.name }) });
      case 'moved':
        return this.follow(message.position, message).finally(() =>
          this.send({ type: 'followed', move: message.move }),
        );
      case 'reveal':
        return reveal(message.place, { preserveFocus: true });
      case 'link':
        return this.owner?.follow?.(message.row, message.id);
      case 'save':
        return saveScenario(this.services, message.scenario);
    }
  }

  /** Brings the editor and the Flows view to the panel's row. Only the editor is waited for: a first trace is slow. */
  private async follow(position: Position, { led, takeFocus = false }: FromPage & { type: 'moved' }): Promise<void> {
    const { index, row, onward } = position;
    if (this.subject?.kind === 'timeline') this.subject = { ...this.subject, openAt: index };
    else this.follower.follow(position).catch(this.services.logError);
    // The debugger has a highlight of its own.
    if (led) return this.services.reveal(undefined);
    if (this.owner?.goTo) await this.owner.goTo(index, takeFocus);
    else await this.services.reveal(row.place, { preserveFocus: !takeFocus, onward });
  }

  private async setUp(): Promise<void> {
    const scenarios = await this.services.server.request(ListScenarios);
    this.setTitle();
    this.send({ type: 'setUp', language: this.services.language(), scenarios });
  }

  private setTitle(): void {
    const { subject, view } = this;
    const words = wordsOf(this.services.language());
    if (subject?.kind === 'flow') view.title = subject.flow.title;
    if (subject?.kind === 'run') view.title = words.runTitle;
    if (subject?.kind === 'timeline') view.title = words.timelineTitle;
  }

  private sendSubject(): void {
    if (this.subject) this.send({ type: 'open', subject: this.subject, ledRow: this.ledRow });
    this.isSubjectSent = true;
  }

  private send(message: ToPage): void {
    if (this.isReady) void this.view.webview.postMessage(message);
  }

  private report(work: Promise<void>, request?: number): void {
    work.catch((error: unknown) => {
      this.services.logError(error);
      this.send({ type: 'failed', message: causeOf(error), request });
    });
  }
}
