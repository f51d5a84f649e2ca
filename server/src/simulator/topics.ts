import type { Localized } from '../base/text';

/** The headings that scenarios are listed under, in order. */
export const SCENARIO_TOPICS = {
  starting: { en: 'Starting and stopping', zh: '启动与停止' },
  binding: { en: 'Binding', zh: '绑定' },
  death: { en: 'Death and restart', zh: '进程死亡与重启' },
  user: { en: 'What the user does', zh: '用户的操作' },
  foreground: { en: 'Foreground services', zh: '前台服务' },
  background: { en: 'Background limits', zh: '后台限制' },
  mistakes: { en: 'Access and mistakes', zh: '访问控制与常见错误' },
} satisfies Record<string, Localized>;

export type ScenarioTopic = keyof typeof SCENARIO_TOPICS;
