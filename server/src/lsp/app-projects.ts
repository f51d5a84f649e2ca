// The apps that a client has open, kept up to date, and the diagnostics that follow from them.
import { dirname } from 'node:path';
import { DiagnosticSeverity, type Diagnostic, type Range } from 'vscode-languageserver';
import { addTo } from '../base/lists';
import { Apps, isProjectFile, mayBeManifest, projectAround, projectsIn } from '../facade/app';
import type { CheckReport, Finding, Span } from '../protocol/app';
import { AppsChecked, type ListedApp } from '../protocol/app-services';
import { isFileUri, pathOf, uriOf } from './requests';
import type { Session } from './session';

/** An edit is checked once typing has paused for this long. */
const QUIET_MS = 300;
const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  hint: DiagnosticSeverity.Hint,
};

export class OpenProjects {
  private readonly byRoot = new Map<string, Apps>();
  private readonly rootOfFolder = new Map<string, string | undefined>();
  private readonly unsaved = new Map<string, string>();
  private published = new Map<string, string>();
  private reports: CheckReport[] = [];
  private quiet: NodeJS.Timeout | undefined;
  private publishing = Promise.resolve();

  constructor(
    private readonly session: Session,
    private readonly onPublished: () => void,
  ) {
    session.documents.onDidChangeContent(({ document }) => this.setText(document.uri, document.getText()));
    session.documents.onDidClose(({ document }) => this.setText(document.uri, undefined));
    session.onFilesChanged((paths) => {
      this.rootOfFolder.clear();
      for (const apps of this.byRoot.values()) apps.filesChanged(paths);
    });
    session.onChange(() => this.publishSoon());
  }

  /** The project that a file is in, if it is in one. */
  around(uri: string): Apps | undefined {
    if (!isFileUri(uri) || !(isProjectFile(pathOf(uri)) || mayBeManifest(pathOf(uri)))) return undefined;
    const folder = dirname(pathOf(uri));
    if (!this.rootOfFolder.has(folder)) this.rootOfFolder.set(folder, projectAround(folder));
    const root = this.rootOfFolder.get(folder);
    return root === undefined ? undefined : this.at(root);
  }

  /** Those at the top of the workspace and those of the open files. The rest are let go. */
  all(): Apps[] {
    const { workspaceFolders, documents } = this.session;
    const wanted = new Set([
      ...workspaceFolders.flatMap(projectsIn).map((root) => this.at(root)),
      ...documents.keys().flatMap((uri) => this.around(uri) ?? []),
    ]);
    for (const [root, apps] of this.byRoot) if (!wanted.has(apps)) this.byRoot.delete(root);
    return [...wanted];
  }

  async findingsIn(uri: string): Promise<Finding[]> {
    const report = await this.around(uri)?.check(this.session.language, this.session.settings.disabledRules);
    return report?.findings.filter(({ file }) => file === pathOf(uri)) ?? [];
  }

  openText(path: string): string | undefined {
    return this.unsaved.get(path);
  }

  async overview(): Promise<ListedApp[]> {
    const { language, settings } = this.session;
    const listed: ListedApp[] = [];
    for (const apps of this.all()) listed.push(...(await apps.overview(language, settings.disabledRules)));
    return listed;
  }

  private at(root: string): Apps {
    if (!this.byRoot.has(root)) this.byRoot.set(root, new Apps(root, (path) => this.unsaved.get(path)));
    return this.byRoot.get(root)!;
  }

  private setText(uri: string, text: string | undefined): void {
    const apps = this.around(uri);
    if (!apps) return;
    const path = pathOf(uri);
    if (text === undefined) this.unsaved.delete(path);
    else this.unsaved.set(path, text);
    apps.textChanged(path, text);
    this.publishSoon();
  }

  private publishSoon(): void {
    clearTimeout(this.quiet);
    const timer = setTimeout(() => {
      this.publishing = this.publishing
        .then(() => (this.quiet === timer ? this.publish() : undefined))
        .catch((error) => this.session.log(error));
    }, QUIET_MS);
    this.quiet = timer;
  }

  private async publish(): Promise<void> {
    const { connection, language, settings } = this.session;
    const byFile = new Map<string, Diagnostic[]>();
    const reports: CheckReport[] = [];
    for (const apps of this.all()) reports.push(await apps.check(language, settings.disabledRules));
    if (reports.length === this.reports.length && reports.every((each, index) => each === this.reports[index])) return;
    this.reports = reports;
    void connection.sendNotification(AppsChecked, { apps: reports.flatMap(({ apps }) => apps).length });

    for (const [file, diagnostic] of reports.flatMap(diagnosticsOf)) addTo(byFile, file, diagnostic);
    const before = this.published;
    this.published = new Map([...byFile].map(([file, diagnostics]) => [file, JSON.stringify(diagnostics)]));
    const changed = [...new Set([...before.keys(), ...byFile.keys()])].filter(
      (file) => before.get(file) !== this.published.get(file),
    );
    for (const file of changed)
      void connection.sendDiagnostics({ uri: uriOf(file), diagnostics: byFile.get(file) ?? [] });
    if (changed.length > 0) this.onPublished();
  }
}

/** Code that is being typed gets no message: the user knows, and their Java or Kotlin tools say so. */
function diagnosticsOf({ findings, problems }: CheckReport): [string, Diagnostic][] {
  const unreadManifests = problems.filter((each): each is Span & { message: string } => mayBeManifest(each.file ?? ''));
  return [
    ...findings.map((finding): [string, Diagnostic] => [finding.file, diagnosticOf(finding)]),
    ...unreadManifests.map((problem): [string, Diagnostic] => [
      problem.file,
      {
        range: rangeOf(problem),
        severity: DiagnosticSeverity.Warning,
        source: 'ServiceFlow',
        message: problem.message,
      },
    ]),
  ];
}

export function diagnosticOf(finding: Finding): Diagnostic {
  const { rule, severity, message, related } = finding;
  return {
    range: rangeOf(finding),
    severity: SEVERITIES[severity],
    source: 'ServiceFlow',
    code: rule,
    message,
    relatedInformation: related.map((each) => ({
      location: { uri: uriOf(each.file), range: rangeOf(each) },
      message: each.message,
    })),
  };
}

export function rangeOf({
  line,
  column,
  endLine = line,
  endColumn = column,
}: Omit<Span, `end${string}`> & Partial<Span>): Range {
  return { start: { line: line - 1, character: column - 1 }, end: { line: endLine - 1, character: endColumn - 1 } };
}
