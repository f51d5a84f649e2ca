// The requests behind the run panel, and the problems and the lens of a scenario file.
import { DiagnosticSeverity, Range, type CodeLens, type Diagnostic } from 'vscode-languageserver';
import { InputError } from '../base/errors';
import type { Language } from '../base/text';
import { Runs } from '../facade/playback';
import {
  checkScenario,
  compareVersions,
  parseScenario,
  placed,
  requireScenario,
  simulate,
  writeScenario,
  type Problem,
} from '../facade/simulation';
import { CompareVersions, FindRun, ListScenarios, ReadScenario, Simulate, WriteScenario } from '../protocol/runs';
import { positionOf } from './requests';
import type { Session } from './session';

const TYPING_PAUSE_MS = 200;

const isScenario = (uri: string): boolean => /\.scenario\.(ya?ml|json)$/i.test(uri);

export function registerRuns(session: Session): void {
  const { connection } = session;
  const runs = async (): Promise<Runs> => {
    const { apiLevel, standIn } = (await session.status()).active;
    return new Runs(await session.analysis(), { apiLevel, standIn });
  };

  connection.onRequest(ListScenarios, (token) =>
    session.handle(async () => (await runs()).builtIn())(undefined, token),
  );
  connection.onRequest(
    Simulate,
    session.handle(async ({ scenario, app }) => (await runs()).play(requireScenario(scenario), app ?? undefined)),
  );
  connection.onRequest(
    FindRun,
    session.handle(async ({ method }) =>
      (await runs()).reaching(typeof method === 'string' ? method : positionOf(method)),
    ),
  );
  connection.onRequest(
    CompareVersions,
    session.handle(({ scenario, vary }) => {
      if (vary !== 'api' && vary !== 'targetSdk') {
        throw new InputError({ en: 'vary must be "api" or "targetSdk".', zh: 'vary 必须是 "api" 或 "targetSdk"。' });
      }
      return compareVersions(requireScenario(scenario), vary, session.language);
    }),
  );
  connection.onRequest(
    ReadScenario,
    session.handle(({ name, text }) => {
      const { scenario, problems } = parseScenario(text);
      if (!scenario) throw new InputError(placed(name, problems[0]!));
      return scenario;
    }),
  );
  connection.onRequest(
    WriteScenario,
    session.handle((given) => {
      const scenario = requireScenario(given.scenario);
      return writeScenario(scenario, simulate(scenario).steps);
    }),
  );

  session.lensProviders.push((uri) => (isScenario(uri) ? [runLens(uri, session.language)] : []));
  checkOpenScenarios(session);
}

function runLens(uri: string, language: Language): CodeLens {
  const title = { en: '▶ Run scenario', zh: '▶ 运行场景' }[language];
  return { range: Range.create(0, 0, 0, 0), command: { title, command: 'serviceflow.runScenario', arguments: [uri] } };
}

function checkOpenScenarios(session: Session): void {
  const { connection, documents } = session;
  const timers = new Map<string, NodeJS.Timeout>();
  const publish = (uri: string): void => {
    timers.delete(uri);
    const text = documents.get(uri)?.getText();
    const { errors, unmet } = text === undefined ? { errors: [], unmet: [] } : checkScenario(text);
    const diagnostics = [
      ...errors.map((problem) => diagnosticOf(problem, DiagnosticSeverity.Error, session.language)),
      ...unmet.map((problem) => diagnosticOf(problem, DiagnosticSeverity.Warning, session.language)),
    ];
    void connection.sendDiagnostics({ uri, diagnostics });
  };
  const schedule = (uri: string): void => {
    clearTimeout(timers.get(uri));
    if (isScenario(uri)) timers.set(uri, setTimeout(publish, TYPING_PAUSE_MS, uri));
  };
  documents.onDidChangeContent(({ document }) => schedule(document.uri));
  documents.onDidClose(({ document }) => schedule(document.uri));
  // The language may have changed.
  session.onChange(() => documents.keys().forEach(schedule));
}

function diagnosticOf({ start, end, text }: Problem, severity: DiagnosticSeverity, language: Language): Diagnostic {
  const range = Range.create(start.line - 1, start.col - 1, end.line - 1, end.col - 1);
  return { range, severity, source: 'ServiceFlow', message: text[language] };
}
