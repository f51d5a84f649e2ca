import { Option, type Command } from 'commander';

export function registerLsp(program: Command): void {
  program
    .command('lsp')
    .description('run the language server')
    .option('--stdio', 'speak over standard input and output (the default)')
    .addOption(new Option('--node-ipc').hideHelp())
    .addOption(new Option('--clientProcessId <pid>').hideHelp())
    .action(async ({ nodeIpc }: { nodeIpc?: boolean }) => {
      // Loaded here, so that the other commands start without it.
      const [{ connect }, { serve }] = await Promise.all([import('../lsp/connection'), import('../lsp/server')]);
      serve(connect(nodeIpc ? 'ipc' : 'stdio'));
    });
}
