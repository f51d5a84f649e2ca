import type { Localized } from '../../text';

export interface Belief {
  readonly myth: Localized;
  readonly truth: Localized;
}

export const BELIEFS = {
  createdOnWorker: {
    myth: { en: 'A service runs on a thread of its own.', zh: '服务运行在自己的线程上。' },
    truth: {
      en: 'The binder thread only queues a message. The constructor and the lifecycle callbacks run on the main thread.',
      zh: 'Binder 线程只负责把消息入队，构造方法和生命周期回调都在主线程执行。',
    },
  },
} satisfies Record<string, Belief>;

export type BeliefId = keyof typeof BELIEFS;
