// Puts what a check found into the shape of its report.
import { unique } from '../base/memo';
import type { Language, Localized } from '../base/text';
import { newerTargetNote } from '../explain/levels';
import type { AppSummary, CheckReport, Finding } from '../protocol/app';
import { placeOf, type CodeFile, type Spot } from './code/model';
import { spanOf } from './rules';
import { distinct } from './services/lookup';
import type { AppService } from './services/service';
import type { Survey } from './services/survey';

export function reportOf(
  surveys: Survey[],
  findings: Finding[],
  unreadable: Localized[],
  language: Language,
): CheckReport {
  const apps = surveys.map((each) => summaryOf(each, language));
  const problems = [
    ...unreadable.map((text) => ({ message: text[language] })),
    ...surveys.flatMap((each) => problemsOf(each, language)),
  ];
  return {
    // A base class or a library is met once for each user.
    findings: distinct(findings, ({ rule, file, line, column }) => [rule, file, line, column]).sort(byPlace),
    problems: distinct(problems, (problem) => problem),
    apps,
  };
}

function problemsOf({ app, services }: Survey, language: Language): CheckReport['problems'] {
  const damaged = {
    en: 'This could not be parsed. Checks that need this code are skipped.',
    zh: '此处无法解析，依赖这段代码的检查已跳过。',
  };
  const isDamaged = ({ file }: Spot): boolean => (file as CodeFile).damage !== undefined;
  return [
    ...[...app.problems, ...app.unseen, ...(app.unknownTarget ? [app.unknownTarget] : [])].map(({ spot, text }) => ({
      ...spanOf(spot),
      message: text[language],
    })),
    ...services.flatMap((service) => {
      const spot = service.firstUnread;
      // A syntax error is reported below.
      return spot && !isDamaged(spot) ? [{ ...spanOf(spot), message: whyUnread(service)![language] }] : [];
    }),
    ...app.code.sources.flatMap(({ parsed: file, refusal }) =>
      file?.damage === undefined
        ? []
        : [{ ...spanOf({ file, at: file.damage }), message: (refusal ?? damaged)[language] }],
    ),
  ];
}

/** Why some rules pass a service over. */
function whyUnread({ name, decl, base, behavesAs, firstUnread }: AppService): Localized | undefined {
  const skipped = {
    en: 'Checks that rest on a call being absent are skipped.',
    zh: '依据“缺少某个调用”的检查已跳过。',
  };
  if (!decl) return { en: `The code of ${name} is not here.`, zh: `${name} 的代码不在这里。` };
  if (firstUnread)
    return {
      en: `${name} could not be read in full: its code has a syntax error, or its calls go too deep. ${skipped.en}`,
      zh: `未能完整读取 ${name}：代码有语法错误，或调用层次过深。${skipped.zh}`,
    };
  if (behavesAs || !base) return undefined;
  return {
    en: `${name} extends ${base}, whose code is not here. ${skipped.en}`,
    zh: `${name} 继承自 ${base}，而该类的代码不在这里。${skipped.zh}`,
  };
}

function summaryOf(survey: Survey, language: Language): AppSummary {
  const { folder, isLibrary, targetSdk } = survey.app;
  const services = survey.services.map((service) => ({
    name: service.className,
    declared: service.component !== undefined,
    unread: whyUnread(service)?.[language],
    ...(service.decl && placeOf(service.decl)),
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

function byPlace(a: { file: string; line: number }, b: { file: string; line: number }): number {
  return a.file === b.file ? a.line - b.line : a.file < b.file ? -1 : 1;
}
