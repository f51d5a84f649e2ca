import { Analysis } from '../../server/src/framework/analysis';
import { Runs } from '../../server/src/playback/runs';
import { readText } from '../../server/src/sources/decode';

export function runsIn(folder, apiLevel, language = 'en') {
  const runs = new Runs(new Analysis([folder], language), { apiLevel, standIn: apiLevel === null });
  const play = (id, app) => runs.play(runs.builtIn().find((it) => it.id === id).scenario, app);
  return { runs, play };
}

export function lineAt({ file, line }) {
  return readText(file).split('\n')[line - 1].trim();
}
