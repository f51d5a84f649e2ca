import { EventEmitter, once } from 'node:events';
import { createServer, type Socket } from 'node:net';
import { createInterface } from 'node:readline';

/** The test's end of editor-driver/driver.cjs. Each window that opens connects anew. */
export class Driver {
  private readonly replies = new EventEmitter();
  private readonly server = createServer((socket) => {
    this.socket = socket;
    createInterface(socket)
      .on('error', () => socket.destroy())
      .on('line', (line) => {
        const reply = JSON.parse(line);
        this.replies.emit(String(reply.id), reply);
      });
  });
  private socket?: Socket;
  private lastId = 0;

  constructor(path: string) {
    this.server.listen(path);
  }

  /** Does something that opens a window, and waits until its extension host answers. */
  async afterNewWindow(open: () => Promise<unknown>) {
    await Promise.all([once(this.server, 'connection', { signal: AbortSignal.timeout(120_000) }), open()]);
  }

  async call(source: string, args: unknown[]) {
    const id = ++this.lastId;
    this.socket!.write(`${JSON.stringify({ id, source, args })}\n`);
    const [{ result, error }] = await once(this.replies, String(id));
    if (error) throw new Error(`In the editor: ${error}`);
    return result;
  }

  close() {
    this.socket?.destroy();
    this.server.close();
  }
}
