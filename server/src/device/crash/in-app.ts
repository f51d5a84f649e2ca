// Finds a crash's method and service in the user's app.
import { basename } from 'node:path';
import type { Apps } from '../../app/apps';
import { codeIn, placeOf, symbolOf } from '../../app/code/model';
import { runOf } from '../../app/derive/scenario';
import type { Survey } from '../../app/services/survey';
import type { Language } from '../../base/text';
import type { ExplainedCrash } from '../../protocol/app-requests';
import type { Place } from '../../protocol/flows';
import { explainCrash } from './explain';

/** Explains a crash, and finds its method and its service in these apps. */
export async function explainCrashIn(projects: Apps[], text: string, language: Language): Promise<ExplainedCrash> {
  const explanation = explainCrash(text, language);
  const { frame, scenario } = explanation;
  const surveys = explanation.failure ? (await Promise.all(projects.map((apps) => apps.surveys()))).flat() : [];
  const [tied] = surveys.flatMap((survey) =>
    survey.services
      .filter(
        ({ className, classes }) =>
          className === explanation.service?.replaceAll('$', '.') ||
          classes.some(({ qualified }) => frame?.symbol.startsWith(`${qualified}#`)),
      )
      .map((service) => runOf(survey, service, language).app),
  );
  const [place] = surveys.flatMap((survey) => (frame ? placesOf(survey, frame) : []));
  return {
    ...explanation,
    place,
    run: scenario && { scenario, app: { callbacks: tied?.callbacks, calls: tied?.calls } },
  };
}

/** The frame's line counts only if it is still inside the method of that name. */
function placesOf({ app }: Survey, { symbol, fileName, line = 0 }: NonNullable<ExplainedCrash['frame']>): Place[] {
  const [className = '', method = ''] = symbol.split('#');
  const name = method.replace(/^(lambda|access)\$|\$.*$/g, '');
  const outermost = /^(?:[a-z]\w*\.)*\w+/.exec(className)?.[0] ?? className;
  const files = [
    ...app.code.classesNamed(outermost).map(({ file }) => file),
    ...app.code.sources
      .filter(({ path }) => basename(path) === fileName)
      .map(({ file }) => file)
      .filter((file) => className.startsWith(file.package)),
  ];
  return files.flatMap((file) => {
    const named = codeIn(file).filter((code) => code.name === name);
    const code = named.find((each) => symbolOf(each) === `${className}#${name}`) ?? named[0];
    const inner = code ? undefined : new RegExp(`\\b(?:fun|void) ${name.replace(/\W/g, '.')}\\b`).exec(file.text);
    if (!code) return inner ? [placeOf({ file, at: inner.index + inner[0].length - name.length })] : [];
    const [first, last] = [placeOf(code), placeOf({ file, at: code.end })];
    return [first.line < line && line <= last.line ? { file: file.path, line, column: 1 } : first];
  });
}
