import type { Command } from 'commander';
import { atOnce } from '../base/work';
import { discoverSources } from '../facade/sources';
import type { SourceSet, SourcesStatus } from '../protocol/sources';
import { releaseLabel } from './flow-text';
import { language, printable } from './terminal';

const NO_SERVER = { en: ', no system_server', zh: '，不含 system_server' }[language];

export function registerSources(program: Command): void {
  program
    .command('sources')
    .description('list the framework sources found in this folder and in the Android SDK, best first')
    .option('--json', 'print JSON')
    .action(({ json }: { json?: boolean }) => {
      const { sets, problems } = atOnce(discoverSources([process.cwd()], []));
      const status: SourcesStatus = {
        active: sets[0]!,
        available: sets,
        problems: problems.map((each) => each[language]),
      };
      console.log(json ? JSON.stringify(status) : sets.map(lineOf).join('\n'));
    });
}

function lineOf(set: SourceSet): string {
  return `${set.origin.padEnd(10)}${printable(set.folders.join(', '))} (${releaseLabel(set)}${set.hasSystemServer ? '' : NO_SERVER})`;
}
