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
      const [{ createConnection }, { serve }] = await Promise.all([
        import('vscode-languageserver/node'),
        import('../lsp/server'),
      ]);
      serve(nodeIpc ? createConnection() : createConnection(process.stdin, process.stdout));
    });
}
