import { Option, type Command } from 'commander';
import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { InputError } from '../base/errors';
import { Apps, projectAround, RULES } from '../facade/app';
import { cannotRead, isWithin } from '../facade/sources';
import { RULE_IDS, type CheckReport } from '../protocol/app';
import { problemLine, reportAsText } from './check-output';
import { reportAsSarif } from './sarif';
import { language, warn } from './terminal';

const FOUND_AN_ERROR = 1;

interface Options {
  json?: boolean;
  sarif?: boolean;
  verbose?: boolean;
  disable?: string[];
}

export function registerCheck(program: Command): void {
  program
    .command('check')
    .description('report service mistakes in an app; exits with 1 when there is an error')
    .argument('[dir]', "the app's folder: a Gradle project, a module, or a folder with a manifest", '.')
    .option('--json', 'print JSON')
    .addOption(new Option('--sarif', 'print SARIF 2.1.0').conflicts('json'))
    .option('--disable <rules>', 'turn rules off; separate them with commas, or repeat', addRules)
    .option('-v, --verbose', 'also list each service, and each call with the service it resolves to')
    .option('--no-cache', 'has no effect, since a check reads no framework sources')
    .addHelpText('after', `\nRules:\n  ${RULE_IDS.join('\n  ')}`)
    .action((dir: string, options: Options) => check(resolve(dir), options));
}

function addRules(list: string, before: string[] = []): string[] {
  const rules = list.split(',').map((rule) => rule.trim());
  const stray = rules.find((rule) => !RULE_IDS.some((id) => id === rule));
  if (stray === undefined) return [...before, ...rules];
  throw new InputError({
    en: `There is no rule “${stray}”. The rules are ${RULE_IDS.join(', ')}.`,
    zh: `没有名为“${stray}”的规则。可用的规则：${RULE_IDS.join('、')}。`,
  });
}

async function check(folder: string, { json, sarif, verbose, disable }: Options): Promise<void> {
  requireFolder(folder);
  // A module is judged with the rest of its project in view, but only its own findings are shown.
  const around = projectAround(folder);
  const whole = await new Apps(around && isWithin(folder, around) ? around : folder).check(language, disable);
  const isShown = ({ file = folder }: { file?: string }): boolean => isWithin(file, folder);
  const report: CheckReport = {
    findings: whole.findings.filter(isShown),
    problems: whole.problems.filter((problem) => isShown(problem) || problem.file?.endsWith('.xml')),
    apps: whole.apps.filter(
      (app) => isWithin(app.folder, folder) || isWithin(folder, app.folder) || app.services.some(isShown),
    ),
  };
  if (report.apps.length === 0) {
    throw new InputError({
      en: `There is no AndroidManifest.xml in ${folder}.`,
      zh: `${folder} 中没有 AndroidManifest.xml。`,
    });
  }
  for (const problem of report.problems) warn(problemLine(problem));
  if (sarif)
    console.log(
      JSON.stringify(
        reportAsSarif(report, folder, (id) => RULES[id].summary[language]),
        null,
        2,
      ),
    );
  else console.log(json ? JSON.stringify(report) : reportAsText(report, verbose));
  if (report.findings.some(({ severity }) => severity === 'error')) process.exitCode = FOUND_AN_ERROR;
}

function requireFolder(folder: string): void {
  try {
    if (!statSync(folder).isDirectory()) throw new Error('not a folder');
  } catch (error) {
    throw new InputError(cannotRead(folder, error));
  }
}
