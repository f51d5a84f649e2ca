import type { Command } from 'commander';
import { delimiter } from 'node:path';
import { InputError } from '../base/errors';
import { compareFlow } from '../facade/compare';
import { flowNamed } from '../facade/flows';
import { comparisonLines, type ComparisonLine } from '../protocol/comparison-lines';
import { FLOW_NAMES } from '../protocol/flows';
import { openSources } from './options';
import { colors, language } from './terminal';

const COLOURS = { same: String, added: colors.green, removed: colors.red, renamed: colors.yellow, unknown: colors.dim };

export function registerCompare(program: Command): void {
  program
    .command('compare')
    .description('show the hops that a flow gains, loses and renames from one source tree to another')
    .argument('<flow>', FLOW_NAMES.join(', '))
    .argument('<before>', `the first tree: a folder, or several with ${delimiter} between`)
    .argument('<after>', 'the second tree')
    .option('--no-cache', 'neither read nor write the index cache')
    .option('--json', 'print JSON')
    .action(
      async (name: string, before: string, after: string, { cache, json }: { cache: boolean; json?: boolean }) => {
        const trees = { before: foldersOf(before), after: foldersOf(after) };
        const comparison = await compareFlow(flowNamed(name), trees, (source) => openSources({ source, cache }));
        console.log(json ? JSON.stringify(comparison) : comparisonLines(comparison, language).map(coloured).join('\n'));
      },
    );
}

/** An empty name, as from an unset shell variable, would otherwise mean the current folder. */
function foldersOf(tree: string): string[] {
  const folders = tree.split(delimiter).filter(Boolean);
  if (folders.length > 0) return folders;
  throw new InputError({ en: 'Name a folder for each of the two trees.', zh: '请为两份源码各指定一个文件夹。' });
}

function coloured({ change = 'same', pieces }: ComparisonLine): string {
  return pieces.map(({ text, place }) => (place ? colors.dim : COLOURS[change])(text)).join('');
}
