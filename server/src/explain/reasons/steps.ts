// The scenario's own steps, what they return, and why one cannot run.
import type { StepReason } from '../../simulator/reason-ids';
import type { Wording } from './wording';

export const STEPS: Record<StepReason, Wording> = {
  startService: {
    en: '{by} asks the system to start the service with intent “{intent}”. The call returns before any callback runs.',
    zh: '{by} 用 intent {intent} 请求启动服务。调用返回时，还没有任何回调执行。',
  },
  startForegroundService: {
    en: '{by} starts the service with intent “{intent}”, and promises that it will call startForeground.',
    zh: '{by} 用 intent {intent} 启动服务，并承诺服务随后会调用 startForeground。',
  },
  stopService: {
    en: '{by} asks the system to clear the started state. Bindings are not touched.',
    zh: '{by} 请求清除服务的“已启动”状态，已有的绑定不受影响。',
  },
  bindService: {
    en: '{by} binds connection {connection} with intent “{intent}”. The binder comes later, in a callback.',
    zh: '{by} 用 intent {intent} 绑定连接 {connection}。binder 稍后才会通过回调送达。',
  },
  unbindService: {
    en: '{by} gives up connection {connection}. An unbind brings no onServiceDisconnected.',
    zh: '{by} 解绑连接 {connection}。主动解绑不会触发 onServiceDisconnected。',
  },
  stopSelf: {
    en: 'The service asks the system to clear its started state.',
    zh: '服务请求系统清除自己的“已启动”状态。',
  },
  startForeground: {
    en: 'The service asks to run in the foreground, with a notification.',
    zh: '服务请求进入前台并显示通知。',
  },
  stopForeground: {
    en: 'The service asks to leave the foreground. That does not stop it.',
    zh: '服务请求退出前台，但不会因此停止。',
  },
  finish: {
    en: 'Activity {by} is destroyed, and the system drops any connections it still has.',
    zh: 'Activity {by} 被销毁，系统移除它尚未解绑的连接。',
  },
  background: {
    en: 'The app leaves the screen. Nothing stops yet.',
    zh: '应用退到后台，服务暂时不受影响。',
  },
  foreground: {
    en: 'The app is on screen, so no background limit applies.',
    zh: '应用回到前台，后台限制随之解除。',
  },
  kill: {
    en: "The service's process is killed to free memory. No callback runs, not even onDestroy.",
    zh: '服务所在进程因内存不足被杀死。不会执行任何回调，连 onDestroy 也没有。',
  },
  crash: {
    en: "Code in the service's process throws an exception.",
    zh: '服务所在进程中的代码抛出了异常。',
  },
  wait: {
    en: '{waitMs} passes.',
    zh: '时间过去 {waitMs}。',
  },
  returned: {
    en: 'The call returns {result}.',
    zh: '调用返回 {result}。',
  },
  returnedEarly: {
    en: 'The call returns {result}. What it set off has not run yet.',
    zh: '调用返回 {result}，它触发的回调此时还在排队。',
  },
  threw: {
    en: 'The call throws {result}.',
    zh: '调用抛出 {result}。',
  },
  noProcess: {
    en: "The service's process is not running, so there is nothing to end.",
    zh: '服务所在进程并未运行，这一步没有效果。',
    caption: { en: 'no such process', zh: '进程不存在' },
  },
  nothingDue: {
    en: 'No timer ran out in that time, so nothing happens.',
    zh: '这段时间内没有定时器到期。',
    caption: { en: 'nothing due', zh: '没有定时器到期' },
  },
  restartNotYetDue: {
    en: 'The restart is scheduled, but its delay has not run out yet.',
    zh: '重启已经安排，但还没到时间。',
    caption: { en: 'restart not due yet', zh: '重启尚未到期' },
  },
  reopened: {
    en: 'The app has no activity left, so the user opens it again.',
    zh: '应用已没有 Activity，用户重新打开了它。',
    caption: { en: 'app opened again', zh: '重新打开应用' },
  },
  noInstance: {
    en: '{action} needs a live service, and there is none at this step. Start or bind it first, and let that step settle.',
    zh: '{action} 需要存活的服务实例，而此时没有。请先启动或绑定服务，并等那一步执行完。',
  },
  noStartForegroundService: {
    en: 'API {api} has no startForegroundService, which came in 26. Use startService, or an api from 26.',
    zh: 'API {api} 没有 startForegroundService（它从 26 才有）。请改用 startService，或把 api 设为 26 及以上。',
  },
  crashesOnLaunch: {
    en: 'This step cannot happen, because the service crashes the app as soon as its process starts.',
    zh: '这一步无法执行：应用的进程一启动，服务就使它崩溃了。',
  },
  tooManyEvents: {
    en: 'The run passes the limit of {limit} events. Use fewer steps or shorter waits.',
    zh: '本次运行超过了 {limit} 个事件的上限。请减少步骤或缩短等待时间。',
  },
  enqueueWork: {
    en: '{by} hands intent “{intent}” to JobIntentService.enqueueWork.',
    zh: '{by} 把 intent {intent} 交给 JobIntentService.enqueueWork。',
  },
  scheduleJob: {
    en: '{by} asks JobScheduler to run a job in the service.',
    zh: '{by} 请求 JobScheduler 在该服务中运行作业。',
  },
  removeTask: {
    en: 'The user swipes the app from Recents, which destroys its activities.',
    zh: '用户从最近任务中划掉应用，它的 Activity 随之销毁。',
  },
  forceStop: {
    en: 'The user force-stops the app in Settings. No callback runs, and nothing restarts.',
    zh: '用户在设置中强行停止应用。不会执行任何回调，服务也不会重启。',
  },
  update: {
    en: 'A new version of the app is installed, which stops the old one as a force stop does.',
    zh: '安装应用的新版本，旧版本像被强行停止一样终止。',
  },
  reboot: {
    en: 'The device restarts. The system remembers no service, sticky or not.',
    zh: '设备重启。无论是否粘性，系统都不会记得任何服务。',
  },
  install: {
    en: 'The app is installed, and its manifest is checked.',
    zh: '安装应用，系统检查它的清单文件。',
  },
  openedInOwnProcess: {
    en: 'The user goes to an activity that runs in {process}, so that process comes on screen.',
    zh: '用户进入运行在 {process} 中的 Activity，该进程来到前台。',
    caption: { en: 'activity in {process}', zh: '{process} 中的 Activity' },
  },
  mainThreadBusy: {
    en: 'This step needs the main thread, which {callback} holds for another {leftMs}. Wait that long first, or give the service a process of its own.',
    zh: '这一步要用主线程，但 {callback} 还会占用它 {leftMs}。请先等待这么久，或让服务运行在独立进程中。',
  },
  noTask: {
    en: 'The app is not in Recents at this step, so there is nothing to swipe away. Open it with foreground first.',
    zh: '此时应用不在最近任务中，无法划掉。请先用 foreground 打开应用。',
  },
  bootNotDue: {
    en: 'from: boot needs a device that has just started, with the app not yet opened. Put a reboot step right before this one.',
    zh: 'from: boot 要求设备刚刚开机且应用尚未打开。请在这一步之前紧接着加一步 reboot。',
  },
  updateNotDue: {
    en: 'from: packageReplaced needs an app that has just been updated and not yet opened. Put an update step right before this one.',
    zh: 'from: packageReplaced 要求应用刚刚更新且尚未打开。请在这一步之前紧接着加一步 update。',
  },
  notInstalled: {
    en: 'The install failed, so no step can follow it.',
    zh: '安装失败，后面不能再有其他步骤。',
  },
};
