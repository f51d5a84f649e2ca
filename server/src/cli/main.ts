import { Command, CommanderError } from 'commander';
import { InputError } from '../errors';
import { productVersion } from '../installation';
import { language } from './terminal';

const UNUSABLE_INPUT = 2;

const program = new Command('serviceflow')
  .description('Trace, simulate and check Android services, from source alone.')
  .version(productVersion())
  .exitOverride();

program.parseAsync().catch((error: unknown) => {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : UNUSABLE_INPUT;
  } else if (error instanceof InputError) {
    console.error(`serviceflow: ${error.text[language]}`);
    process.exitCode = UNUSABLE_INPUT;
  } else {
    throw error;
  }
});
