// Process death and restarts.
import type { RestartReason } from '../../simulator/reason-ids';
import type { Wording } from './wording';

export const RESTARTING: Record<RestartReason, Wording> = {
  hostDied: {
    en: 'The instance and its binders are gone, with no onDestroy. The record in system_server is still there.',
    zh: '实例和它的 binder 随进程消失，不会回调 onDestroy。system_server 中的服务记录仍在。',
    caption: { en: 'instance lost', zh: '实例丢失' },
  },
  bystanderDied: {
    en: 'No service ran in that process. Any connections it held are removed.',
    zh: '该进程中没有运行服务。它持有的连接都会被移除。',
    caption: { en: 'clear up the process', zh: '清理进程' },
  },
  notRestarted: {
    en: 'No start is unfinished, the service is not sticky and no client holds it, so it is not restarted.',
    zh: '服务不是粘性的，没有未完成的启动请求，也没有客户端让它保持存活，因此不重启。',
    caption: { en: 'no restart', zh: '不重启' },
  },
  shortServiceNotRestarted: {
    en: 'A short service is never restarted for its starts, even when it is sticky.',
    zh: 'shortService 即使返回 START_STICKY，也不会因启动请求而重启。',
    caption: { en: 'no restart', zh: '不重启' },
  },
  crashedTooOften: {
    en: 'The service has crashed {count} times, so the system gives up on it.',
    zh: '服务已崩溃 {count} 次，系统不再重启它。',
    caption: { en: 'given up', zh: '放弃重启' },
  },
  startDropped: {
    en: 'Start {start} has been delivered too often without being finished, so it is dropped.',
    zh: '启动请求 {start} 多次投递仍未完成，因此被丢弃。',
    caption: { en: 'start {start} dropped', zh: '丢弃启动请求 {start}' },
  },
  restartSticky: {
    en: 'The service is still started, so a restart is scheduled in {delayMs}.',
    zh: '服务仍处于“已启动”状态，系统将在 {delayMs}后重启它。',
    caption: { en: 'restart in {delayMs}', zh: '{delayMs}后重启' },
  },
  restartForClients: {
    en: 'A BIND_AUTO_CREATE client still holds the service, so a restart is scheduled in {delayMs}.',
    zh: '仍有客户端以 BIND_AUTO_CREATE 绑定着服务，系统将在 {delayMs}后重启它。',
    caption: { en: 'restart in {delayMs}', zh: '{delayMs}后重启' },
  },
  restartToRedeliver: {
    en: "Unfinished starts go back in line. The restart is in {delayMs}: twice the oldest one's age, and 1 s at least.",
    zh: '未完成的启动请求重新排队，服务将在 {delayMs}后重启：延迟是最早的请求已投递时长的两倍，至少 1 秒。',
    caption: { en: 'restart in {delayMs}', zh: '{delayMs}后重启' },
  },
  restartBackedOff: {
    en: 'The service died again soon after its restart, so the delay grows fourfold, to {delayMs}.',
    zh: '服务重启后不久再次死亡，延迟增至四倍，即 {delayMs}。',
    caption: { en: 'back off: {delayMs}', zh: '退避：{delayMs}' },
  },
  restartAfterCrashes: {
    en: 'After {count} crashes in a row, the restart waits {delayMs}.',
    zh: '连续崩溃 {count} 次之后，重启要等待 {delayMs}。',
    caption: { en: 'restart in {delayMs}', zh: '{delayMs}后重启' },
  },
  restartDue: {
    en: 'The delay is over, so the system brings the service up again.',
    zh: '延迟结束，系统重新拉起服务。',
    caption: { en: 'restart now', zh: '开始重启' },
  },
  restartUnneeded: {
    en: 'The restart is due, but nobody needs the service any more.',
    zh: '重启时间已到，但服务已无人使用。',
    caption: { en: 'restart not needed', zh: '无需重启' },
  },
  restartBroughtForward: {
    en: "The service's process is up again anyway, so the restart does not wait out its delay.",
    zh: '服务的进程已因别的原因启动，重启随之提前。',
    caption: { en: 'restart early', zh: '提前重启' },
  },
  restartOvertaken: {
    en: 'This call needs the service now, so the scheduled restart is cancelled and the back-off forgotten.',
    zh: '这次调用需要服务立即运行，因此取消已安排的重启，退避时间也清零。',
    caption: { en: 'skip the restart delay', zh: '跳过重启延迟' },
  },
  restartCancelled: {
    en: 'Any bind cancels a scheduled restart. This one does not create the service, so it stays down.',
    zh: '任何绑定都会取消已安排的重启，而这次绑定不会创建服务，因此服务不会恢复。',
    caption: { en: 'restart cancelled', zh: '重启被取消' },
  },
};
