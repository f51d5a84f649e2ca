// What system_server does in each flow, for sources that lack it. It holds for every release, so it names no method.
import type { Localized } from '../../base/text';

/** For a flow's first visit, which also has to say why no steps are shown. */
const first = (en: string, zh: string): Localized => ({
  en: `system_server's source is absent. There, the system ${en}`,
  zh: `缺少 system_server 的源码。系统在其中${zh}`,
});

export const SERVER_WORK = {
  start: first(
    'finds the service, checks that the caller may start it, has it created if need be, and delivers the Intent.',
    '查找服务，检查调用方能否启动它，必要时创建服务，再传递 Intent。',
  ),
  bind: first(
    'finds the service, records the connection, has the service created if need be, and asks it for its binder.',
    '查找服务，记录连接，必要时创建服务，再向它索取 Binder。',
  ),
  publish: {
    en: 'Back in system_server, it keeps the binder that onBind returned and hands it to each waiting client.',
    zh: '回到 system_server 后，系统保存 onBind 返回的 Binder，并交给每个等待中的客户端。',
  },
  stop: first(
    'marks the service as stopped, and has it destroyed unless a client is bound with BIND_AUTO_CREATE.',
    '把服务标记为已停止；若没有客户端以 BIND_AUTO_CREATE 绑定，就销毁它。',
  ),
  unbind: first(
    'drops the connection, tells the service if it was the last for its Intent, and has the service destroyed if nothing else keeps it.',
    '移除连接；若这是该 Intent 的最后一个连接，就通知服务；若服务不再被需要，就销毁它。',
  ),
  launch: first(
    'finds that the service has no process, keeps it waiting, and asks the zygote for one.',
    '发现服务所在的进程尚未运行，于是让服务等待，并请求 zygote 创建进程。',
  ),
  attach: {
    en: 'Back in system_server, it has the new process set up its Application, then create the waiting service.',
    zh: '回到 system_server 后，系统让新进程初始化 Application，再创建等待中的服务。',
  },
  rebind: first(
    'hands the client the binder that it kept, and tells the service if its onUnbind returned true.',
    '把缓存的 Binder 交给客户端；若 onUnbind 曾返回 true，再通知服务。',
  ),
  startForeground: first(
    'checks that the caller may start the service, has it created if need be, delivers the Intent, and sets a deadline for startForeground.',
    '检查调用方能否启动服务，必要时创建服务，传递 Intent，并为 startForeground 设定时限。',
  ),
  promote: {
    en: 'Back in system_server, it checks that the service may run in the foreground, lifts the deadline and posts the notification.',
    zh: '回到 system_server 后，系统检查服务能否在前台运行，取消时限并发布通知。',
  },
  restart: first(
    'learns that the process died and, if the service is to come back, waits and then brings it up in a new process.',
    '得知进程已死亡；若服务需要重启，就等待一段时间，再在新进程中启动它。',
  ),
} satisfies Record<string, Localized>;
