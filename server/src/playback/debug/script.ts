// The scenario that is being debugged, as text: its steps are the lines that begin everything.
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { InputError } from '../../base/errors';
import type { Place } from '../../protocol/flows';
import type { ScenarioSummary } from '../../protocol/playback';
import { parseScenario, placed, writeScenario } from '../../simulator/files/scenario-file';
import { requireScenario, suggestion } from '../../simulator/files/validate';
import type { Scenario } from '../../simulator/scenario';
import { readText } from '../../sources/decode';
import { builtInFile } from '../built-in';

const GENERATED_NAME = 'simulated.scenario.yaml';

export interface Script {
  scenario: Scenario;
  file: string;
  /** Set when there is no such file, since the scenario was handed over as data. */
  generatedText?: string;
  /** Where each step is written. */
  steps: (Place & { endLine: number })[];
}

/** A built-in's id wins over a file of that name, as on the command line. */
export function loadScript(given: unknown, builtIns: ScenarioSummary[], folder: string): Script {
  if (typeof given === 'object' && given) {
    const scenario = requireScenario(given);
    const generatedText = writeScenario(scenario, []);
    return { ...read(GENERATED_NAME, generatedText), scenario, generatedText };
  }
  if (typeof given !== 'string' || given === '') {
    throw new InputError({
      en: 'Set “scenario” to a scenario file or the id of a built-in scenario.',
      zh: '请把“scenario”设为场景文件或内置场景的 id。',
    });
  }
  const builtIn = builtIns.find(({ id }) => id === given);
  const file = builtIn ? builtInFile(given) : resolve(folder, given);
  if (builtIn) return { ...read(file, readText(file)), scenario: builtIn.scenario };
  if (existsSync(file) || /[./\\]/.test(given)) return read(file, readText(file));
  const hint = suggestion(
    given,
    builtIns.map(({ id }) => id),
  );
  throw new InputError({
    en: `${given} is neither a file nor a built-in scenario.${hint.en}`,
    zh: `${given} 既不是文件也不是内置场景。${hint.zh}`,
  });
}

function read(file: string, text: string): Script {
  const { scenario, problems, locate } = parseScenario(text);
  if (!scenario) throw new InputError(placed(file, problems[0]!));
  const steps = scenario.steps.map((_, index) => {
    const { start, end } = locate(['steps', index]);
    // A block ends at the start of the line after it.
    const endLine = Math.max(start.line, end.col <= start.col ? end.line - 1 : end.line);
    return { file, line: start.line, column: start.col, endLine };
  });
  return { scenario, file, steps };
}
