// The user's app for the command line and the language server: a folder in, findings out.
import { Cancelled } from '../base/errors';
import { unique } from '../base/memo';
import type { Language } from '../base/text';
import { inSlices } from '../base/work';
import { newerTargetNote } from '../explain/levels';
import { javaParser, kotlinParser } from '../parsing/parser';
import type { AppSummary, CheckReport, Finding } from '../protocol/app';
import { placeOf } from './code/model';
import type { Parsers } from './code/source-text';
import { Project } from './project/project';
import { findMistakes, spanOf } from './rules';
import { survey, type Survey } from './services/survey';

export { isProjectFile, projectAround, projectsIn } from './project/layout';
export { RULES } from './rules';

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
    if (onDisk) this.project.forgetListing();
    this.surveyed = this.checked = undefined;
    this.stale.abort();
    this.stale = new AbortController();
  }

  /** Opening or closing a file that has no unsaved edits changes nothing. */
  textChanged(path: string, text: string | undefined): void {
    if (!this.project.hasRead(path, text))
      this.changed({ onDisk: text === undefined || !this.project.hasListed(path) });
  }

  /** For the other modules of the facade. Shells do not look inside. */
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
    const apps = surveys.map((each) => summaryOf(each, language));
    const problems = [
      ...this.project.unreadable.map((text) => ({ message: text[language] })),
      ...surveys.flatMap((each) => problemsOf(each, language)),
    ];
    return {
      findings: distinct(findings, ({ rule, file, line, column }) => [rule, file, line, column]).sort(byPlace),
      problems: distinct(problems, (problem) => problem),
      apps,
    };
  }
}

/** Work on a text that has changed since is dropped, and whoever waited for it gets the newer answer. */
function ifStale<Result>(again: () => Promise<Result>): (error: unknown) => Promise<Result> {
  return (error) => {
    if (error instanceof Cancelled) return again();
    throw error;
  };
}

function problemsOf({ app }: Survey, language: Language): CheckReport['problems'] {
  const damaged = {
    en: 'This could not be parsed. Checks that need this code are skipped.',
    zh: '此处无法解析，依赖这段代码的检查已跳过。',
  };
  return [
    ...app.problems.map(({ spot, text }) => ({ ...spanOf(spot), message: text[language] })),
    ...app.code.sources.flatMap(({ parsed: file, refusal }) =>
      file?.damage === undefined
        ? []
        : [{ ...spanOf({ file, at: file.damage }), message: (refusal ?? damaged)[language] }],
    ),
  ];
}

function summaryOf(survey: Survey, language: Language): AppSummary {
  const { folder, isLibrary, targetSdk } = survey.app;
  const services = survey.services.map(({ className, decl, component }) => ({
    name: className,
    declared: component !== undefined,
    ...(decl && placeOf(decl)),
  }));
  const calls = survey.calls
    .filter(({ kind }) => kind !== 'unbindService')
    .map((call) => ({
      call: call.kind,
      services: unique(survey.servicesOf(call).map(({ className }) => className)),
      ...placeOf(call.spot),
    }));
  return {
    folder,
    library: isLibrary,
    targetSdk: targetSdk?.value ?? null,
    levelNote: newerTargetNote(targetSdk?.value)?.[language],
    services,
    calls: distinct(calls, (call) => call).sort(byPlace),
  };
}

/** A base class or a library is met once for each user. Of equal findings the first stays. */
function distinct<Item>(items: Item[], keyOf: (item: Item) => unknown): Item[] {
  const seen = new Set<string>();
  return items.filter((item) => seen.size < seen.add(JSON.stringify(keyOf(item))).size);
}

function byPlace(a: { file: string; line: number }, b: { file: string; line: number }): number {
  return a.file === b.file ? a.line - b.line : a.file < b.file ? -1 : 1;
}
