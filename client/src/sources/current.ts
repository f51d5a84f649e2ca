import { isDeepStrictEqual } from 'node:util';
import * as vscode from 'vscode';
import { GetSources, SelectSources } from '../../../server/src/protocol/requests';
import type { SourceSet, SourcesStatus } from '../../../server/src/protocol/sources';
import type { Server } from '../server';
import { SOURCE_SET_KEY } from '../settings';

/** The framework sources in use and on offer, as the server last told them. */
export class CurrentSources implements vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<SourcesStatus>();
  readonly onDidChange = this.changed.event;
  /** Undefined until the server has answered. */
  status: SourcesStatus | undefined;

  constructor(
    private readonly server: Server,
    private readonly memory: vscode.Memento,
  ) {}

  async refresh(): Promise<SourcesStatus> {
    return this.update(await this.server.request(GetSources));
  }

  async select({ id }: SourceSet): Promise<void> {
    this.update(await this.server.request(SelectSources, { id }));
    await this.memory.update(SOURCE_SET_KEY, id);
  }

  dispose(): void {
    this.changed.dispose();
  }

  private update(status: SourcesStatus): SourcesStatus {
    if (!isDeepStrictEqual(status, this.status)) {
      this.status = status;
      this.changed.fire(status);
    }
    return status;
  }
}
