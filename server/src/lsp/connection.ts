// A connection that keeps the protocol's rules on what may come before `initialize` and after `shutdown`.
import {
  createConnection,
  ErrorCodes,
  ExitNotification,
  InitializeRequest,
  Message,
  ResponseError,
  ShutdownRequest,
  type Connection,
  type MessageStrategy,
} from 'vscode-languageserver/node';

type Phase = 'new' | 'running' | 'shut down';

interface Refusal {
  code: number;
  message: string;
}

/** The library answers only through handlers, so a request that is out of turn is passed to this one. */
const REFUSE = '$/refuse';

export function connect(transport: 'stdio' | 'ipc'): Connection {
  const options = { messageStrategy: inTurn() };
  const connection =
    transport === 'ipc' ? createConnection(options) : createConnection(process.stdin, process.stdout, options);
  connection.onRequest(REFUSE, ({ code, message }: Refusal) => new ResponseError(code, message));
  return connection;
}

function inTurn(): MessageStrategy {
  let phase: Phase = 'new';
  return {
    handleMessage(message, deliver) {
      if (Message.isRequest(message)) {
        const refusal = refusalOf(message.method, phase);
        if (refusal) return deliver({ ...message, method: REFUSE, params: refusal } as Message);
        if (message.method === InitializeRequest.method) phase = 'running';
        if (message.method === ShutdownRequest.method) phase = 'shut down';
      }
      const isDropped =
        phase !== 'running' && Message.isNotification(message) && message.method !== ExitNotification.method;
      if (!isDropped) deliver(message);
    },
  };
}

function refusalOf(method: string, phase: Phase): Refusal | undefined {
  const initializes = method === InitializeRequest.method;
  if (phase === 'shut down') return { code: ErrorCodes.InvalidRequest, message: 'The server has been shut down.' };
  if (phase === 'new' && !initializes) {
    return { code: ErrorCodes.ServerNotInitialized, message: 'The first request must be initialize.' };
  }
  if (phase === 'running' && initializes) {
    return { code: ErrorCodes.InvalidRequest, message: 'The server is already initialized.' };
  }
  return undefined;
}
