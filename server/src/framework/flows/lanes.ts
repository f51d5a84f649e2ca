// Which process and thread run each step.
import type { Step } from '../../protocol/flows';
import type { Departure } from '../bridges/departure';
import type { Graph } from '../bridges/graph';
import type { MethodDecl } from '../syntax/declarations';
import type { Branch } from './tree';

export type Lane = Pick<Step, 'process' | 'thread'>;

export function processOf({ file }: Pick<MethodDecl, 'file'>): Step['process'] {
  return /(^|\.)android\.server(\.|$)/.test(file.packageName) ? 'system_server' : 'app';
}

/** Only a boundary hop changes the lane: a class such as `Process` runs wherever it is called. */
export function laneOf(graph: Graph, branch: Branch, before: Lane | undefined): Lane {
  const { departure, method } = branch;
  if (!departure || !before) {
    const isServed = graph.binder.servedBy(method).length > 0;
    return { process: processOf(method), thread: branch.thread ?? (isServed ? 'binder' : 'caller') };
  }
  switch (departure.via) {
    case 'binder':
      return { process: processOf(method), thread: 'binder' };
    case 'process':
      return { process: 'app', thread: 'main' };
    case 'message':
    case 'post':
      return { process: before.process, thread: documentedThread(branch) ?? threadOfQueue(graph, departure) };
    default:
      return { process: before.process, thread: before.thread };
  }
}

/** A callback's documented thread holds for every step since the last boundary. */
function documentedThread({ thread, children }: Branch): Step['thread'] | undefined {
  const sameThread = children.filter(({ departure }) => departure?.via === 'call' || departure?.via === 'dispatch');
  return thread ?? sameThread.map(documentedThread).find(Boolean);
}

function threadOfQueue({ resolver }: Graph, { queue }: Departure): Step['thread'] {
  const origins = queue ? resolver.values.originsOf(queue) : [];
  const isMain =
    origins.length > 0 &&
    origins.every((origin) => {
      const { file, owner } = origin.code;
      // A handler made without a looper takes that of the thread that makes it, and ActivityThread is made on the main one.
      const takesOwnLooper =
        origin.kind === 'new' && origin.args.length === 0 && owner.qualifiedName === 'android.app.ActivityThread';
      return takesOwnLooper || /\bgetMain(Looper|Executor|ThreadHandler)\(/.test(file.slice(origin));
    });
  return isMain ? 'main' : 'handler';
}
