// What every request handler shares: paths for URIs, a cancellation signal, and errors that a user can read.
import {
  LSPErrorCodes,
  ResponseError,
  type CancellationToken,
  type Location,
  type TextDocumentPositionParams,
} from 'vscode-languageserver';
import { URI } from 'vscode-uri';
import { Cancelled, causeOf, InputError } from '../base/errors';
import type { Language } from '../base/text';
import type { FilePosition, Target } from '../facade/navigation';
import { isSourceFile } from '../facade/sources';

export const pathOf = (uri: string): string => URI.parse(uri).fsPath;
export const uriOf = (path: string): string => URI.file(path).toString();

export function isFileUri(uri: string): boolean {
  return uri.startsWith('file:');
}

/** A Java or AIDL file on disk, as opposed to Kotlin, a manifest, or one side of a diff. */
export function isSourceUri(uri: string): boolean {
  return isFileUri(uri) && isSourceFile(uri);
}

export function positionOf({ textDocument, position }: TextDocumentPositionParams): FilePosition {
  return { path: pathOf(textDocument.uri), position };
}

export function locationOf({ path, range }: Target): Location {
  return { uri: uriOf(path), range };
}

export function signalOf(token: CancellationToken): AbortSignal {
  const controller = new AbortController();
  if (token.isCancellationRequested) controller.abort();
  else token.onCancellationRequested(() => controller.abort());
  return controller.signal;
}

export function responseErrorOf(error: unknown, language: Language): ResponseError {
  if (error instanceof Cancelled) return new ResponseError(LSPErrorCodes.RequestCancelled, error.message);
  return new ResponseError(
    LSPErrorCodes.RequestFailed,
    error instanceof InputError ? error.text[language] : causeOf(error),
  );
}
