import type { Command } from 'commander';
import { dirname, extname, resolve, sep } from 'node:path';
import { causeOf, InputError } from '../base/errors';
import { writeWhole } from '../base/write-whole';
import { exportFlow, formatNamed } from '../facade/export';
import { flowNamed } from '../facade/flows';
import { EXPORT_EXTENSIONS, EXPORT_FORMATS, type ExportFormat } from '../protocol/export';
import { FLOW_NAMES } from '../protocol/flows';
import { openSources, withSourceOptions, type SourceOptions } from './options';
import { language } from './terminal';

interface Options extends SourceOptions {
  format?: string;
  output?: string;
}

export function registerExport(program: Command): void {
  withSourceOptions(program.command('export'))
    .description('write a flow, or the chain between two methods, as a diagram, a page or a tour')
    .argument('<flow-or-from>', `${FLOW_NAMES.join(', ')}; or a method, such as ContextWrapper#bindService`)
    .argument('[to]', 'the method that the chain leads to')
    .option('-f, --format <format>', `${EXPORT_FORMATS.join(', ')} (default: by the file's extension, else markdown)`)
    .option('-o, --output <file>', 'the file to write (default: standard output)')
    .action(run);
}

async function run(first: string, to: string | undefined, options: Options): Promise<void> {
  const file = options.output === undefined ? undefined : resolve(options.output);
  const format = options.format === undefined ? formatOfFile(file) : formatNamed(options.format);
  const name = to === undefined ? flowNamed(first) : undefined;
  const analysis = await openSources(options);
  const flow = await (name ? analysis.trace(name) : analysis.path(first, to!));
  const folder = file ? dirname(file) : process.cwd();
  const text = exportFlow(flow, format, language, { folder, root: workspaceOf(folder) });
  if (file) write(file, text);
  else process.stdout.write(text);
}

function formatOfFile(file: string | undefined): ExportFormat {
  if (!file) return 'markdown';
  const extension = extname(file).slice(1).toLowerCase();
  const format = EXPORT_FORMATS.find((each) => EXPORT_EXTENSIONS[each].some((known) => known === extension));
  if (format) return format;
  const all = EXPORT_FORMATS.join(', ');
  throw new InputError({
    en: `The name ${file} does not say which format to write. Add --format with one of ${all}.`,
    zh: `无法从文件名 ${file} 判断格式。请用 --format 指定：${all}。`,
  });
}

/** CodeTour looks for tours in a workspace's `.tours` folder, so that folder tells where the workspace is. */
function workspaceOf(folder: string): string {
  const segments = folder.split(sep);
  const tours = segments.lastIndexOf('.tours');
  return tours < 0 ? process.cwd() : segments.slice(0, tours).join(sep) + sep;
}

function write(file: string, text: string): void {
  try {
    writeWhole(file, text);
  } catch (error) {
    const cause = causeOf(error);
    throw new InputError({ en: `Cannot write ${file}: ${cause}`, zh: `无法写入 ${file}：${cause}` });
  }
}
