// The custom requests that export a flow and compare one across two trees.
import { InputError } from '../base/errors';
import { compareFlow } from '../facade/compare';
import { exportFlow, formatNamed } from '../facade/export';
import { Analysis, flowNamed } from '../facade/flows';
import { Cache, defaultCacheFolder, problemWithFolder } from '../facade/sources';
import { CompareFlow, ExportFlow } from '../protocol/export';
import { withIndexProgress } from './progress';
import type { Session } from './session';

export function registerExport(session: Session): void {
  const { connection } = session;
  connection.onRequest(
    ExportFlow,
    session.handle(async ({ flow, format, ...destination }) =>
      exportFlow(flow, formatNamed(format), (await session.analysis()).language, destination),
    ),
  );
  connection.onRequest(
    CompareFlow,
    session.handle(({ name, ...trees }) => compareFlow(flowNamed(name), trees, (folders) => open(session, folders))),
  );
}

/** The tree in use is compared as it stands in the editor, unsaved edits included. */
async function open(session: Session, folders: string[]): Promise<Analysis> {
  const { active } = await session.status();
  if (active.folders.join('\n') === folders.join('\n')) return session.analysis();
  const [problem] = folders.flatMap((folder) => problemWithFolder(folder) ?? []);
  if (problem) throw new InputError(problem);
  const { connection, language } = session;
  return new Analysis(folders, language, {
    cache: new Cache(defaultCacheFolder()),
    whileIndexing: (build) => withIndexProgress(connection, language, build),
  });
}
