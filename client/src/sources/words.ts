import { l10n } from 'vscode';
import type { SourceSet } from '../../../server/src/protocol/sources';

export function releaseName({ standIn, apiLevel }: SourceSet): string {
  if (standIn) return l10n.t('Stand-in');
  return apiLevel === null ? l10n.t('Unknown API level') : `API ${apiLevel}`;
}

export function originName({ origin }: SourceSet): string {
  return {
    workspace: l10n.t('this workspace'),
    setting: l10n.t('from the settings'),
    sdk: l10n.t('Android SDK'),
    'stand-in': l10n.t('bundled with ServiceFlow'),
  }[origin];
}

export function shortcoming({ standIn, hasSystemServer }: SourceSet): string | undefined {
  if (standIn) return l10n.t('This is a small stand-in framework, not real Android source.');
  return hasSystemServer
    ? undefined
    : l10n.t('These sources lack system_server, so flows end at the first Binder call.');
}
