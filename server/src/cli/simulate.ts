import { InvalidArgumentError, Option, type Command } from 'commander';
import { existsSync } from 'node:fs';
import { InputError } from '../base/errors';
import type { Run, Scenario } from '../facade/simulation';
import {
  BUILT_IN_IDS,
  builtInFile,
  builtInScenarios,
  checkedAgainst,
  checkScenario,
  compareVersions,
  HIGHEST_LEVEL,
  newerLevelNote,
  NEWEST_API,
  OLDEST_API,
  placed,
  suggestion,
  textsOf,
  type CheckedScenario,
} from '../facade/simulation';
import { readText } from '../facade/sources';
import { runLog } from './simulate-log';
import { comparisonLog } from './simulate-versions';
import { colors, language, printable } from './terminal';

const EXPECTATION_UNMET = 1;
const UNUSABLE_INPUT = 2;

interface Options {
  json?: boolean;
  list?: boolean;
  verbose?: boolean;
  api?: number;
  targetSdk?: number;
  across?: 'api' | 'target-sdk';
}

export function registerSimulate(program: Command): void {
  program
    .command('simulate')
    .description("run scenarios through the lifecycle model; exits with 1 when a step's expect is not met")
    .argument('[scenarios...]', 'scenario files, or the names of built-in scenarios')
    .option('--list', 'list the built-in scenarios')
    .option('--api <level>', 'run on this API level instead, without checking expect', levelFrom(OLDEST_API))
    .option('--target-sdk <level>', 'run with this target instead, without checking expect', levelFrom(1))
    .addOption(
      new Option('--across <what>', 'run on every API level, or with every target, and show what differs').choices([
        'api',
        'target-sdk',
      ]),
    )
    .option('-v, --verbose', 'print every hop and decision, each with its reason')
    .option('--json', 'print one line of JSON for each scenario')
    .option('--no-cache', 'has no effect, since a simulation reads no sources')
    .action((names: string[], options: Options) => {
      if (options.list) return listBuiltIns(options);
      if (names.length === 0) {
        throw new InputError({
          en: 'Name a scenario file or a built-in scenario. `serviceflow simulate --list` lists those.',
          zh: '请指定场景文件或内置场景。`serviceflow simulate --list` 可列出内置场景。',
        });
      }
      process.exitCode = Math.max(...names.map((name) => simulateOne(name, options, names.length > 1)));
    });
}

/** One of several scenarios may fail without stopping the rest, and still has its line of JSON. */
function simulateOne(name: string, options: Options, oneOfSeveral: boolean): number {
  try {
    if (options.across) return compareOne(name, options);
    const { scenario, run, unmet } = load(name, options);
    console.log(options.json ? jsonOf(scenario, run) : runLog(name, scenario, run, options.verbose));
    for (const problem of unmet) console.error(printable(placed(name, problem)[language]));
    return unmet.length > 0 ? EXPECTATION_UNMET : 0;
  } catch (error) {
    if (!(error instanceof InputError) || !oneOfSeveral) throw error;
    if (options.json) console.log(JSON.stringify({ steps: [], error: error.text[language] }));
    console.error(`serviceflow: ${printable(error.text[language])}`);
    return UNUSABLE_INPUT;
  }
}

function compareOne(name: string, options: Options): number {
  const { scenario } = load(name, options);
  const comparison = compareVersions(scenario, options.across === 'api' ? 'api' : 'targetSdk', language);
  const { title = name } = textsOf(scenario, language);
  console.log(options.json ? JSON.stringify(comparison) : comparisonLog(title, comparison));
  return 0;
}

function jsonOf(scenario: Scenario, { steps, api, targetSdk }: Run): string {
  const note = newerLevelNote({ api, targetSdk })?.[language];
  const newerThanModel = note && { api, targetSdk, newestKnown: NEWEST_API, note };
  return JSON.stringify({ steps, checkedAgainst: checkedAgainst(scenario, language), newerThanModel });
}

function load(name: string, { api, targetSdk }: Options): Required<CheckedScenario> {
  const onOtherRelease = (scenario: Scenario): Scenario => ({
    ...scenario,
    api: api ?? scenario.api,
    targetSdk: targetSdk ?? scenario.targetSdk,
    steps: scenario.steps.map((step) => ({ ...step, expect: undefined })),
  });
  const checked = checkScenario(readText(fileFor(name)), (api ?? targetSdk) ? onOtherRelease : undefined);
  if (checked.errors[0]) throw new InputError(placed(name, checked.errors[0]));
  return { ...checked, scenario: checked.scenario!, run: checked.run! };
}

/** A built-in's name wins, so that a folder called `start` cannot hide it. A file can be named as `./start`. */
function fileFor(name: string): string {
  if (BUILT_IN_IDS.includes(name)) return builtInFile(name);
  if (existsSync(name) || /[./\\]/.test(name)) return name;
  const hint = suggestion(name, BUILT_IN_IDS);
  throw new InputError({
    en: `${name} is neither a file nor a built-in scenario.${hint.en} \`serviceflow simulate --list\` lists those.`,
    zh: `${name} 既不是文件也不是内置场景。${hint.zh}\`serviceflow simulate --list\` 可列出内置场景。`,
  });
}

function listBuiltIns({ json }: Options): void {
  const scenarios = [...builtInScenarios()].map(([id, scenario]) => ({ id, ...textsOf(scenario, language) }));
  if (json) return console.log(JSON.stringify({ scenarios }));
  const width = Math.max(...BUILT_IN_IDS.map((id) => id.length));
  for (const { id, title } of scenarios) console.log(`${colors.bold(id.padEnd(width))}  ${title}`);
}

function levelFrom(oldest: number): (text: string) => number {
  return (text) => {
    const level = Number(text);
    if (Number.isInteger(level) && level >= oldest && level <= HIGHEST_LEVEL) return level;
    throw new InvalidArgumentError(`Give a level from ${oldest} to ${HIGHEST_LEVEL}.`);
  };
}
