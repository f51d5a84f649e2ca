import { childrenNamed } from '../project/manifest';
import { processNameFault } from '../project/process-name';
import type { Rule } from './rule';

export const invalidProcessName: Rule = {
  summary: {
    en: 'An android:process value that Android will not install.',
    zh: 'android:process 的值会导致应用无法安装。',
  },
  *check({ app: { manifest } }) {
    const applications = manifest.parts.flatMap(({ root }) => childrenNamed(root, 'application'));
    const inForce = [manifest.application, ...manifest.components.map(({ attributes }) => attributes)].map((each) =>
      each.get('process'),
    );
    for (const element of [...applications, ...manifest.components.flatMap(({ elements }) => elements)]) {
      const attribute = element.attributes.get('process');
      // A library's value may be replaced by the app's.
      if (attribute?.value === undefined || !inForce.some((each) => each?.spot === attribute.spot)) continue;
      const fault = processNameFault(attribute.value);
      if (!fault) continue;
      yield {
        severity: 'error',
        spot: attribute.spot,
        message: {
          en: `The app will not install with the process name "${attribute.value}": ${fault.en}.`,
          zh: `进程名 "${attribute.value}" 会导致应用无法安装：${fault.zh}。`,
        },
        demo: { settings: { process: attribute.value }, steps: [{ do: 'install' }], shows: /INSTALL_/ },
      };
    }
  },
};
