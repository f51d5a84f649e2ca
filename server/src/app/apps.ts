// The apps under a folder, kept up to date: a folder in, findings out.
import { Cancelled } from '../base/errors';
import type { Language } from '../base/text';
import { inSlices } from '../base/work';
import { javaParser, kotlinParser } from '../parsing/parser';
import type { CheckReport, Finding } from '../protocol/app';
import type { Parsers } from './code/source-text';
import { Project } from './project/project';
import { reportOf } from './report';
import { findMistakes } from './rules';
import { survey, type Survey } from './services/survey';

let parsers: Promise<Parsers> | undefined;

function loadParsers(): Promise<Parsers> {
  return (parsers ??= Promise.all([javaParser(), kotlinParser()]).then(([java, kotlin]) => ({ java, kotlin })));
}

/** The apps under one folder, read when first asked for and again after each change. */
export class Apps {
  private readonly project: Project;
  private stale = new AbortController();
  private surveyed: Promise<Survey[]> | undefined;
  private checked: { key: string; report: Promise<CheckReport> } | undefined;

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

  /** Opening or closing a file that has no unsaved edits changes nothing. */
  textChanged(path: string, text: string | undefined): void {
    if (!this.project.files.hasRead(path, text))
      this.changed({ onDisk: text === undefined || !this.project.files.knows(path) });
  }

  surveys(): Promise<Survey[]> {
    return (this.surveyed ??= this.surveyAll(this.stale.signal)).catch(ifStale(() => this.surveys()));
  }

  check(language: Language, disabled: readonly string[] = []): Promise<CheckReport> {
    const key = JSON.stringify([language, disabled]);
    if (this.checked?.key !== key)
      this.checked = { key, report: this.checkAnew(language, disabled, this.stale.signal) };
    return this.checked.report.catch(ifStale(() => this.check(language, disabled)));
  }

  private async surveyAll(signal: AbortSignal): Promise<Survey[]> {
    const surveys: Survey[] = [];
    for (const app of await this.project.read((work) => inSlices(work, signal)))
      surveys.push(await inSlices(survey(app), signal));
    return surveys;
  }

  private async checkAnew(language: Language, disabled: readonly string[], signal: AbortSignal): Promise<CheckReport> {
    const surveys = await this.surveys();
    const findings: Finding[] = [];
    for (const each of surveys) findings.push(...(await inSlices(findMistakes(each, language, disabled), signal)));
    return reportOf(surveys, findings, this.project.files.unreadable, language);
  }
}

/** Work on a text that has changed since is dropped, and whoever waited for it gets the newer answer. */
function ifStale<Result>(again: () => Promise<Result>): (error: unknown) => Promise<Result> {
  return (error) => {
    if (error instanceof Cancelled) return again();
    throw error;
  };
}
