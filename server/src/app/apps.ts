// The apps under a folder, kept up to date: a folder in, findings out.
import { Cancelled } from '../base/errors';
import type { Language } from '../base/text';
import { inSlices, type Work } from '../base/work';
import { javaParser, kotlinParser } from '../parsing/parser';
import type { CheckReport, Finding } from '../protocol/app';
import type { ListedApp } from '../protocol/app-services';
import type { Fix } from '../protocol/fixes';
import { isWithin } from '../sources/walk';
import type { Parsers } from './code/source-text';
import { fixesFor } from './fixes';
import { isSuppressed, suppressionOf } from './fixes/suppression';
import { overviewOf } from './places/overview';
import { buildOutputUnder } from './project/layout';
import { Project } from './project/project';
import { reportOf } from './report';
import { findMistakes } from './rules';
import { survey, type Survey } from './services/survey';

interface Result {
  report: CheckReport;
  byApp: Map<Survey, Finding[]>;
}

let parsers: Promise<Parsers> | undefined;

function loadParsers(): Promise<Parsers> {
  return (parsers ??= Promise.all([javaParser(), kotlinParser()]).then(([java, kotlin]) => ({ java, kotlin })));
}

/** The apps under one folder, read when first asked for and again after each change. */
export class Apps {
  private readonly project: Project;
  private stale = new AbortController();
  private surveyed: Promise<Survey[]> | undefined;
  private checked: { key: string; result: Promise<Result> } | undefined;

  constructor(
    readonly root: string,
    unsavedText?: (path: string) => string | undefined,
  ) {
    this.project = new Project(root, loadParsers, unsavedText);
  }

  changed({ onDisk }: { onDisk: boolean }): void {
    if (onDisk) this.project.files.forgetListing();
    this.surveyed = this.checked = undefined;
    this.stale.abort();
    this.stale = new AbortController();
  }

  /** What Gradle writes changes nothing, and nor does saving a text that was read while it was being edited. */
  filesChanged(paths: string[]): void {
    const { root, project } = this;
    const isBuildOutput = buildOutputUnder(root);
    const relevant = paths.filter((path) => isWithin(path, root) && !isBuildOutput(path));
    if (relevant.some((path) => project.files.mayDiffer(path))) this.changed({ onDisk: true });
  }

  /** Opening or closing a file that has no unsaved edits changes nothing. */
  textChanged(path: string, text: string | undefined): void {
    const isOwn = isWithin(path, this.root) && !buildOutputUnder(this.root)(path);
    if (isOwn && !this.project.files.hasRead(path, text))
      this.changed({ onDisk: text === undefined || !this.project.files.knows(path) });
  }

  surveys(): Promise<Survey[]> {
    return (this.surveyed ??= this.surveyAll(this.stale.signal)).catch(ifStale(() => this.surveys()));
  }

  async check(language: Language, disabled: readonly string[] = []): Promise<CheckReport> {
    return (await this.result(language, disabled)).report;
  }

  /** Each app's services, with what the check found about them. */
  async overview(language: Language, disabled: readonly string[] = []): Promise<ListedApp[]> {
    const { report, byApp } = await this.result(language, disabled);
    const listed: ListedApp[] = [];
    for (const [index, [survey, findings]] of [...byApp].entries())
      listed.push(await inSlices(overviewOf(survey, report.apps[index]!, findings, language)));
    return listed;
  }

  /** The comment that would turn a finding off. */
  async suppression(finding: Finding, language: Language): Promise<Fix | undefined> {
    const app = (await this.surveys()).find(({ app }) => app.files.has(finding.file))?.app;
    return app && suppressionOf(app, finding, language);
  }

  private result(language: Language, disabled: readonly string[]): Promise<Result> {
    const key = JSON.stringify([language, disabled]);
    if (this.checked?.key !== key)
      this.checked = { key, result: this.checkAnew(language, disabled, this.stale.signal) };
    return this.checked.result.catch(ifStale(() => this.result(language, disabled)));
  }

  private async surveyAll(signal: AbortSignal): Promise<Survey[]> {
    const surveys: Survey[] = [];
    for (const app of await this.project.read((work) => inSlices(work, signal)))
      surveys.push(await inSlices(survey(app), signal));
    return surveys;
  }

  private async checkAnew(language: Language, disabled: readonly string[], signal: AbortSignal): Promise<Result> {
    const surveys = await this.surveys();
    const byApp = new Map<Survey, Finding[]>();
    for (const each of surveys) byApp.set(each, await inSlices(findingsIn(each, language, disabled), signal));
    return { byApp, report: reportOf(surveys, [...byApp.values()].flat(), this.project.files.unreadable, language) };
  }
}

/** What the rules find and no comment suppresses, each with its fixes. */
function* findingsIn(survey: Survey, language: Language, disabled: readonly string[]): Work<Finding[]> {
  const findings: Finding[] = [];
  for (const { remedy, ...finding } of yield* findMistakes(survey, language, disabled)) {
    if (isSuppressed(survey.app, finding)) continue;
    const fixes = remedy ? fixesFor(survey.app, remedy, language) : [];
    findings.push(fixes.length > 0 ? { ...finding, fixes } : finding);
    yield;
  }
  return findings;
}

/** Work on a text that has changed since is dropped, and whoever waited for it gets the newer answer. */
function ifStale<Answer>(again: () => Promise<Answer>): (error: unknown) => Promise<Answer> {
  return (error) => {
    if (error instanceof Cancelled) return again();
    throw error;
  };
}
