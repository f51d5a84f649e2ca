// Turns a rule's remedy into edits.
import type { Language } from '../../base/text';
import type { Fix } from '../../protocol/fixes';
import type { App } from '../project/project';
import { addTimeout, nullableIntent } from './code';
import { addPermissions, addTypes, declareService } from './manifest';
import type { Remedy } from './remedy';
import type { Change } from './style';

/** Several fixes are alternatives. There is none where the edit would be a guess. */
export function fixesFor(app: App, remedy: Remedy, language: Language): Fix[] {
  return changesFor(app, remedy).map(({ title, edits }) => ({ title: title[language], edits }));
}

function changesFor({ code }: App, remedy: Remedy): Change[] {
  switch (remedy.kind) {
    case 'declare-service':
      return declareService(remedy.service);
    case 'add-permissions':
      return addPermissions(remedy.service, remedy.groups);
    case 'add-types':
      return addTypes(remedy.service, remedy.types);
    case 'nullable-intent':
      return nullableIntent(code, remedy.callback);
    case 'add-timeout':
      return addTimeout(remedy.service, remedy.arity);
  }
}
