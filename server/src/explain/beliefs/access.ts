// Wrong beliefs on the manifest and on who may reach a service.
import type { Belief } from './belief';

export const ACCESS = {
  bareProcessName: {
    myth: {
      en: '`android:process="remote"` makes a process called remote.',
      zh: '`android:process="remote"` 会得到一个名叫 remote 的进程。',
    },
    truth: {
      en: 'A name needs a leading colon or a dot in it, or the app fails to install.',
      zh: '进程名必须以冒号开头或含有点号，否则应用无法安装。',
    },
  },
  deniedSilently: {
    myth: { en: 'A caller without the permission is silently ignored.', zh: '没有权限的调用方会被悄悄忽略。' },
    truth: {
      en: 'Start, bind and stop throw `SecurityException`, except for the service’s own app. A quiet null or false means not found, or refused by an app op.',
      zh: '启动、绑定和停止都会抛出 `SecurityException`（服务所属的应用不受限）。悄悄返回 null 或 false 表示没找到服务，或被 AppOps 拒绝。',
    },
  },
  privateByObscurity: {
    myth: {
      en: 'A service without a filter is private because nobody knows its name.',
      zh: '没有 intent-filter 的服务之所以私有，是因为别人不知道它的名字。',
    },
    truth: {
      en: 'The caller’s uid is checked, so knowing the name does not help.',
      zh: '系统检查的是调用方的 uid，知道名字也没用。',
    },
  },
  exportedIsOptional: {
    myth: { en: '`android:exported` can always be left out.', zh: '`android:exported` 总是可以不写。' },
    truth: {
      en: 'With an intent filter and target 31 or later it must be written, or the install fails.',
      zh: '带 intent-filter 且 target 不低于 31 时必须明确写出，否则安装失败。',
    },
  },
  onlyBindNeedsExplicit: {
    myth: { en: 'Only `bindService` rejects an implicit intent.', zh: '只有 `bindService` 不接受隐式 Intent。' },
    truth: {
      en: 'From target 21, starting and stopping do too. Naming the package is enough.',
      zh: '从 target 21 起，启动和停止同样不接受；指定包名即可通过。',
    },
  },
} satisfies Record<string, Belief>;
