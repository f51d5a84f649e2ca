import { Command, CommanderError } from 'commander';
import { InputError } from '../base/errors';
import { productVersion } from '../base/installation';
import { language, warn } from './terminal';

const UNUSABLE_INPUT = 2;

type Register = (program: Command) => void;

/** Only the module of the command that was asked for is loaded, so that it starts quickly. */
const MODULES: [commands: string[], load: () => Promise<Register>][] = [
  [['trace', 'path'], async () => (await import('./trace')).registerTrace],
  [['export'], async () => (await import('./export')).registerExport],
  [['compare'], async () => (await import('./compare')).registerCompare],
  [['simulate'], async () => (await import('./simulate')).registerSimulate],
  [['check'], async () => (await import('./check')).registerCheck],
  [['explain-crash'], async () => (await import('./crash')).registerCrash],
  [['log'], async () => (await import('./log')).registerLog],
  [['sources'], async () => (await import('./sources')).registerSources],
  [['dap'], async () => (await import('./dap')).registerDap],
  [['lsp'], async () => (await import('./lsp')).registerLsp],
];

async function main(): Promise<void> {
  const program = new Command('serviceflow')
    .description('Trace, simulate and check Android services, from source alone.')
    .version(productVersion())
    .configureOutput({ outputError: (message) => warn(oneLine(message)) })
    .exitOverride();
  const args = process.argv.slice(2);
  const asked = MODULES.filter(([commands]) => commands.includes(args[0] ?? ''));
  for (const [, load] of asked.length > 0 ? asked : MODULES) (await load())(program);
  // Left to guess, commander takes Electron for a packaged app, whose arguments have no script before them.
  await program.parseAsync(args, { from: 'user' });
}

function oneLine(message: string): string {
  return message
    .replace(/^error: /, '')
    .trim()
    .replaceAll('\n', ' ');
}

// A reader that has seen enough, such as `head`, closes the pipe. That is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
  process.exit();
});

main().catch((error: unknown) => {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : UNUSABLE_INPUT;
  } else if (error instanceof InputError) {
    warn(error.text[language]);
    process.exitCode = UNUSABLE_INPUT;
  } else {
    throw error;
  }
});
