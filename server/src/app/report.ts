// Puts what a check found into the shape of its report.
import { unique } from '../base/memo';
import type { Language, Localized } from '../base/text';
import { newerTargetNote } from '../explain/levels';
import type { AppSummary, CheckReport, Finding } from '../protocol/app';
import { placeOf } from './code/model';
import { spanOf, type Found } from './rules';
import { type Survey } from './services/survey';

export function reportOf(
  surveys: Survey[],
  findings: Found[],
  unreadable: Localized[],
  language: Language,
): CheckReport {
  const apps = surveys.map((each) => summaryOf(each, language));
  const problems = [
    ...unreadable.map((text) => ({ message: text[language] })),
    ...surveys.flatMap((each) => problemsOf(each, language)),
  ];
  return {
    findings: distinct(findings.map(withoutRemedy), ({ rule, file, line, column }) => [rule, file, line, column]).sort(
      byPlace,
    ),
    problems: distinct(problems, (problem) => problem),
    apps,
  };
}

/** A remedy holds the app's parsed code, which is no part of a report. */
function withoutRemedy(found: Found): Finding {
  const finding = { ...found };
  delete finding.remedy;
  return finding;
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
  return items.filter((item) => {
    const key = JSON.stringify(keyOf(item));
    const isNew = !seen.has(key);
    seen.add(key);
    return isNew;
  });
}

function byPlace(a: { file: string; line: number }, b: { file: string; line: number }): number {
  return a.file === b.file ? a.line - b.line : a.file < b.file ? -1 : 1;
}
