import { l10n } from 'vscode';
import { type Step, withoutPackage } from '../../../server/src/protocol/flows';

export function nameParts(symbol: string): { type: string; method: string } {
  const [type = '', method = ''] = withoutPackage(symbol).split('#');
  return { type, method };
}

export function hopName({ via, resumed }: Step): string {
  if (resumed) return l10n.t('From system_server, whose source is absent');
  return {
    entry: l10n.t('Entry point'),
    call: l10n.t('Call'),
    dispatch: l10n.t('Virtual call'),
    binder: l10n.t('Binder call'),
    message: l10n.t('Handler message'),
    post: l10n.t('Posted work'),
    process: l10n.t('Process start'),
  }[via];
}

export function laneName({ process, thread }: Step): string {
  const threadName = {
    caller: l10n.t('calling thread'),
    main: l10n.t('main thread'),
    binder: l10n.t('binder thread'),
    worker: l10n.t('worker thread'),
    handler: l10n.t('handler thread'),
  }[thread];
  return `${process === 'app' ? l10n.t('app') : process} · ${threadName}`;
}
