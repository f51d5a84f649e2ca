// The apps that a client has open, kept up to date, and the diagnostics that follow from them.
import { dirname } from 'node:path';
import { DiagnosticSeverity, type Diagnostic, type Range } from 'vscode-languageserver';
import { addTo } from '../base/lists';
import { unique } from '../base/memo';
import { isProjectFile, mayBeManifest, projectAround, projectsIn, type Apps, type FileInApp } from '../facade/app';
import type { CheckReport, Finding, Span } from '../protocol/app';
import { AppsChecked, type ListedApp } from '../protocol/app-services';
import { AppThread } from './app-thread';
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
  readonly thread: AppThread;
  private readonly rootOfFolder = new Map<string, string | undefined>();
  private readonly openTexts = new Map<string, string>();
  private published = new Map<string, string>();
  private quiet: NodeJS.Timeout | undefined;
  private publishing = Promise.resolve();

  constructor(
    private readonly session: Session,
    private readonly onPublished: () => void,
  ) {
    this.thread = new AppThread((error) => session.log(error));
    session.documents.onDidChangeContent(({ document }) => this.setText(document.uri, document.getText()));
    session.documents.onDidClose(({ document }) => this.setText(document.uri, undefined));
    session.onFilesChanged((paths) => {
      this.rootOfFolder.clear();
      this.thread.filesChanged(paths);
    });
    session.onChange(() => this.publishSoon());
  }

  fileAt(uri: string): FileInApp {
    return { root: this.rootOf(uri), path: pathOf(uri), language: this.session.language };
  }

  /** The open projects on this thread, for work that needs more of them than plain data. */
  all(): Apps[] {
    return this.thread.local.open(this.roots());
  }

  findingsIn(uri: string): Promise<Finding[]> {
    return this.thread.ask('findings', this.fileAt(uri), this.session.settings.disabledRules);
  }

  overview(): Promise<ListedApp[]> {
    return this.thread.ask('overview', this.roots(), this.session.language, this.session.settings.disabledRules);
  }

  openText(path: string): string | undefined {
    return this.openTexts.get(path);
  }

  /** The projects at the top of the workspace and those of the open files. */
  private roots(): string[] {
    const { workspaceFolders, documents } = this.session;
    const roots = [
      ...workspaceFolders.flatMap(projectsIn),
      ...documents.keys().flatMap((uri) => this.rootOf(uri) ?? []),
    ];
    if (roots.length > 0) this.thread.start();
    return unique(roots);
  }

  private rootOf(uri: string): string | undefined {
    const path = pathOf(uri);
    if (!isFileUri(uri) || !(isProjectFile(path) || mayBeManifest(path))) return undefined;
    const folder = dirname(path);
    if (!this.rootOfFolder.has(folder)) this.rootOfFolder.set(folder, projectAround(folder));
    const root = this.rootOfFolder.get(folder);
    if (root !== undefined) this.thread.start();
    return root;
  }

  private setText(uri: string, text: string | undefined): void {
    if (this.rootOf(uri) === undefined) return;
    const path = pathOf(uri);
    if (text === undefined) this.openTexts.delete(path);
    else this.openTexts.set(path, text);
    this.thread.setText(path, text);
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
    const reports = await this.thread.ask('newReports', this.roots(), language, settings.disabledRules);
    if (!reports) return;
    void connection.sendNotification(AppsChecked, { apps: reports.flatMap(({ apps }) => apps).length });

    const byFile = new Map<string, Diagnostic[]>();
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
