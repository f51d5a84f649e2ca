import type { Command } from 'commander';
import { language } from './terminal';

export function registerDap(program: Command): void {
  program
    .command('dap')
    .description('run the debug adapter, which steps through a simulated run, on standard input and output')
    .action(async () => {
      // Loaded here, so that the other commands start without it.
      const { SimulationSession } = await import('../dap/session');
      new SimulationSession(language).start(process.stdin, process.stdout);
    });
}
