import type { Command } from 'commander';
import { flowNamed, listFlows } from '../facade/flows';
import { FLOW_NAMES, type Flow } from '../protocol/flows';
import { alternativesAsText, flowAsText } from './flow-text';
import { openSources, withSourceOptions, type SourceOptions } from './options';
import { language } from './terminal';

interface Options extends SourceOptions {
  json?: boolean;
}

interface PathOptions extends Options {
  through?: string[];
  avoid?: string[];
  all?: boolean;
}

export function registerTrace(program: Command): void {
  const flows = listFlows(language).map(({ name, description }) => `  ${name.padEnd(20)}${description}`);
  withOutput(program.command('trace'))
    .description('print a named flow')
    .argument('<flow>', FLOW_NAMES.join(', '))
    .addHelpText('after', `\nFlows:\n${flows.join('\n')}`)
    .action(async (name: string, options: Options) => {
      const flow = flowNamed(name);
      print(await (await openSources(options)).trace(flow), options);
    });

  withOutput(program.command('path'))
    .description('print the chain between any two methods')
    .argument('<from>', 'a method, such as Context#bindService, with or without a signature, or a stack frame')
    .argument('<to>', 'a method, such as Service#onBind')
    .option('--through <method>', 'pass through this method; may repeat, in order', collect)
    .option('--avoid <method>', 'do not pass through this method; may repeat', collect)
    .option('--all', 'print the next best chains in full')
    .action(async (from: string, to: string, options: PathOptions) => {
      const flow = await (await openSources(options)).path(from, to, undefined, options);
      print(flow, options);
      if (!options.json && flow.alternatives) console.log(alternativesAsText(flow, options.all === true));
    });
}

function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

function withOutput(command: Command): Command {
  return withSourceOptions(command).option('--json', 'print JSON');
}

function print(flow: Flow, { json }: Options): void {
  console.log(json ? JSON.stringify(flow) : flowAsText(flow));
}
