import { Command, CommanderError } from 'commander';
import { InputError } from '../errors';
import { productVersion } from '../installation';
import { registerCompare } from './compare';
import { registerExport } from './export';
import { registerLsp } from './lsp';
import { registerSimulate } from './simulate';
import { registerSources } from './sources';
import { language, warn } from './terminal';
import { registerTrace } from './trace';

const UNUSABLE_INPUT = 2;

const program = new Command('serviceflow')
  .description('Trace, simulate and check Android services, from source alone.')
  .version(productVersion())
  .configureOutput({
    outputError: (message) =>
      warn(
        message
          .replace(/^error: /, '')
          .trim()
          .replaceAll('\n', ' '),
      ),
  })
  .exitOverride();

for (const register of [registerTrace, registerExport, registerCompare, registerSimulate, registerSources, registerLsp])
  register(program);

program.parseAsync().catch((error: unknown) => {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : UNUSABLE_INPUT;
  } else if (error instanceof InputError) {
    warn(error.text[language]);
    process.exitCode = UNUSABLE_INPUT;
  } else {
    throw error;
  }
});
