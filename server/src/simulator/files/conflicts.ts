// Keys that are each well formed, but cannot apply where they stand.
import { isInstallableProcess } from '../manifest';
import { processOfClient, type Scenario } from '../scenario';
import type { Mistake } from './mistake';
import { PATTERN_HINTS } from './schema';

export function conflictsIn(scenario: Scenario): Mistake[] {
  return [...inService(scenario), ...inClients(scenario), ...inSteps(scenario)];
}

function* inService({ service, steps }: Scenario): Iterable<Mistake> {
  const process = service?.process;
  if (process === undefined || isInstallableProcess(process) || steps[0]?.do === 'install') return;
  const wanted = PATTERN_HINTS.process!;
  const text = {
    en: `process must be ${wanted.en}. To see this one refused, begin with the step install.`,
    zh: `process 必须是：${wanted.zh}。若想看到这个名字被拒绝，请以 install 作为第一步。`,
  };
  yield { path: ['service', 'process'], text };
}

function* inClients(scenario: Scenario): Iterable<Mistake> {
  let furtherProcess: string | undefined;
  for (const [name, client] of Object.entries(scenario.clients ?? {})) {
    const at = (key: string): Omit<Mistake, 'text'> => ({ path: ['clients', name, key], inKey: true });
    if (client.app === 'other') {
      if (client.process !== undefined) yield { ...at('process'), text: PROCESS_OF_OTHER_APP };
      continue;
    }
    for (const key of ['queries', 'permissions'] as const) {
      const text = {
        en: `${key} applies only to a client with app: other. An app may always use its own services.`,
        zh: `${key} 只适用于 app: other 的客户端。应用总能使用自己的服务。`,
      };
      if (client[key] !== undefined) yield { ...at(key), text };
    }
    if (processOfClient(scenario, name) !== 'client') continue;
    furtherProcess ??= client.process;
    if (client.process !== furtherProcess) yield { ...at('process'), text: TOO_MANY_PROCESSES };
  }
}

function* inSteps({ steps }: Scenario): Iterable<Mistake> {
  for (const [index, step] of steps.entries()) {
    const at = (key: string): Omit<Mistake, 'text'> => ({ path: ['steps', index, key], inKey: key !== 'do' });
    if (step.do === 'install' && index > 0) yield { ...at('do'), text: LATE_INSTALL };
    const isSent = 'pendingIntent' in step && step.pendingIntent;
    const isWoken = 'from' in step && (step.from ?? 'activity') !== 'activity';
    if ((isSent || isWoken) && step.by !== undefined) yield { ...at('by'), text: NO_ACTIVITY };
    if (isSent && step.implicit) yield { ...at('implicit'), text: IMPLICIT_PENDING_INTENT };
  }
}

const PROCESS_OF_OTHER_APP = {
  en: "process applies only to the app's own clients. Another app has a process of its own anyway.",
  zh: 'process 只适用于本应用的客户端。另一个应用本来就有自己的进程。',
};

const TOO_MANY_PROCESSES = {
  en: "Besides the main process and the service's, the clients may share only one more.",
  zh: '除主进程和服务的进程外，所有客户端只能再共用一个进程。',
};

const LATE_INSTALL = {
  en: 'install can only be the first step. For a new version of a running app, use update.',
  zh: 'install 只能作为第一步。要给正在运行的应用安装新版本，请用 update。',
};

const NO_ACTIVITY = {
  en: 'by names an activity, but with from or pendingIntent no activity makes the call. Leave one of them out.',
  zh: 'by 指定的是 Activity，但有了 from 或 pendingIntent，调用就不由 Activity 发起。请去掉其中之一。',
};

const IMPLICIT_PENDING_INTENT = {
  en: 'The model knows only PendingIntents that name their service. Leave out implicit or pendingIntent.',
  zh: '模型只支持指明了服务的 PendingIntent。请去掉 implicit 或 pendingIntent。',
};
