// The failures of a JobService, which the system binds to run a job. The simulator does not model jobs.
import { jobCallIn, type Failure } from './failure';

export const JOB_FAILURES: Failure[] = [
  {
    id: 'job-anr',
    message: /No response to on(Start|Stop)Job|Timed out while trying to bind|required notification not provided/,
    isMeant: (trace) => trace.gravity === 'anr' && trace.passesThrough('JobServiceEngine.JobHandler#handleMessage'),
    title: { en: 'A job service did not answer in time', zh: 'JobService 没有及时响应' },
    cause: {
      en: 'onStartJob and onStopJob run on the main thread and get a few seconds. From target 34, missing that is an ANR. Often the thread was busy with other work, such as the start of the app.',
      zh: 'onStartJob 和 onStopJob 运行在主线程上，时限只有几秒；目标版本 34 起，超时即为 ANR。常见的情形是主线程正忙于别的事情，例如应用启动。',
    },
    fix: {
      en: "Return from both at once, and keep the main thread free, in the Application's onCreate too.",
      zh: '让这两个方法立即返回，并保持主线程空闲，Application 的 onCreate 也不例外。',
    },
    adviceFor: (trace) =>
      trace.says(/required notification not provided/)
        ? {
            cause: {
              en: 'A user-initiated job must show a notification within seconds of its start, and this one did not.',
              zh: '用户发起的任务必须在开始后数秒内显示通知，而它没有。',
            },
            fix: { en: 'Call setNotification in onStartJob.', zh: '在 onStartJob 中调用 setNotification。' },
          }
        : undefined,
  },
  {
    id: 'job-no-longer-running',
    message: /Caller no longer running/,
    thrown: [/SecurityException/, 'JobParameters#dequeueWork'],
    title: { en: 'Work was taken from a job that had ended', zh: '从已结束的任务中取工作项' },
    cause: {
      en: "The system had stopped the job, for the reason in the message, while a worker thread still asked it for work. JobIntentService's own thread can lose this race.",
      zh: '系统已经停止了该任务（原因见消息），而工作线程仍在向它索取工作项。JobIntentService 自己的线程也会遇到这种竞争。',
    },
    fix: {
      en: 'Replace JobIntentService, which is deprecated, with WorkManager. In a JobService of your own, stop taking work in onStopJob and catch the SecurityException.',
      zh: '用 WorkManager 取代已废弃的 JobIntentService。若是自己写的 JobService，请在 onStopJob 中停止取工作项，并捕获 SecurityException。',
    },
  },
  {
    id: 'job-service-permission',
    message: /does not require android\.permission\.BIND_JOB_SERVICE/,
    isOfCaller: true,
    event: 'refused',
    title: { en: 'The job service is not guarded by BIND_JOB_SERVICE', zh: 'JobService 没有用 BIND_JOB_SERVICE 保护' },
    cause: {
      en: 'The system schedules a job only for a service that nobody else may bind.',
      zh: '只有其他人都无法绑定的服务，系统才会为它调度任务。',
    },
    fix: {
      en: 'Put android:permission="android.permission.BIND_JOB_SERVICE" on its <service>. A <uses-permission> is not the same.',
      zh: '在它的 <service> 上加 android:permission="android.permission.BIND_JOB_SERVICE"。写成 <uses-permission> 是没有用的。',
    },
    run: (trace) => ({ steps: [jobCallIn(trace)] }),
  },
];
