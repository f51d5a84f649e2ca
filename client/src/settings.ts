import * as vscode from 'vscode';
import { languageOf, type Language } from '../../server/src/base/text';
import type { Settings } from '../../server/src/protocol/requests';

/** Where the workspace's state keeps the id of the sources that the user chose. */
export const SOURCE_SET_KEY = 'sourceSet';

export const JAVA_EXTENSION = 'redhat.java';

export function settings(): vscode.WorkspaceConfiguration {
  return vscode.workspace.getConfiguration('serviceflow');
}

export function explanationLanguage(): Language {
  const chosen = settings().get<Settings['language']>('language', 'auto');
  return languageOf(chosen === 'auto' ? vscode.env.language : chosen);
}
