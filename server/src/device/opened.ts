// A log as the editor shows it, with the open apps' failures and services first.
import { basename } from 'node:path';
import type { Apps } from '../app/apps';
import type { Survey } from '../app/services/survey';
import { unique } from '../base/memo';
import type { ExplainedCrash, LogSource, OpenedLog, ServiceTimeline } from '../protocol/device';
import { explainFirst, explanationOf, repeatsIn, type Repeats } from './crash/explain';
import { tiedToApp } from './crash/in-app';
import { notesOnTheRest } from './crash/notes';
import { involves } from './findings';
import { readLines } from './input/lines';
import type { LogInput } from './input/open';
import { readLog, type Reading, type ReadOptions } from './reading';
import { timelinesOf } from './timeline';

/** Each explanation simulates its run, and nobody reads more. */
const MAX_EXPLAINED = 200;
const MAX_LINES_GIVEN = 5000;

export async function explainInApps(
  projects: Apps[],
  source: LogSource,
  options: ReadOptions,
): Promise<ExplainedCrash> {
  const reading = await readLog(source, options);
  const surveys = reading.findings.length > 0 ? await surveysOf(projects) : [];
  const explanation = explainFirst(ownFailuresFirst(reading, surveys), reading, options.package);
  return tiedToApp(explanation, surveys, options.language);
}

export async function openInApps(projects: Apps[], source: LogSource, options: ReadOptions): Promise<OpenedLog> {
  const { language } = options;
  const reading = await readLog(source, options);
  const surveys = await surveysOf(projects);
  const all = ownFailuresFirst(reading, surveys);
  const explained = all.slice(0, MAX_EXPLAINED);
  const indexes = new Map(explained.flatMap((repeats, index) => repeats.map(({ line }) => [line, index])));
  const origin = 'file' in source ? basename(source.file) : { en: 'pasted text', zh: '粘贴的文本' }[language];
  const timelines = timelinesOf(reading, origin, ({ failure, line }) => (failure ? indexes.get(line) : undefined));

  const isOwn = (timeline: ServiceTimeline): boolean =>
    packagesOf(surveys).some((own) => isVariantOf(timeline.package, own));
  const onlySome = {
    en: `Only the first ${MAX_EXPLAINED} of ${all.length} failures are explained. The timelines have them all.`,
    zh: `共 ${all.length} 种故障，只解释了前 ${MAX_EXPLAINED} 种。时间线中包含全部故障。`,
  };
  return {
    lines: reading.lines,
    member: reading.member,
    apiLevel: reading.apiLevel,
    notes: [...notesOnTheRest(reading), ...(all.length > explained.length ? [onlySome[language]] : [])],
    failures: explained.map((repeats) => tiedToApp(explanationOf(repeats, reading), surveys, language)),
    timelines: timelines.toSorted((a, b) => Number(isOwn(b)) - Number(isOwn(a)) || byName(a, b)),
    ownPackages: unique(timelines.filter(isOwn).flatMap((timeline) => timeline.package ?? [])),
  };
}

/** Reads the log again, since none of it is kept. */
export async function linesOf(
  source: LogInput,
  from: number,
  to: number,
  signal?: AbortSignal,
): Promise<{ lines: string[]; isPlain: boolean }> {
  const upTo = Math.min(to, from + MAX_LINES_GIVEN - 1);
  const lines: string[] = [];
  const take = (text: string, line: number): void => {
    // Of a very long line, the first piece is enough.
    if (line === from + lines.length && line <= upTo) lines.push(text);
  };
  const { isPlain } = await readLines(source, take, { upTo, signal });
  return { lines, isPlain };
}

async function surveysOf(projects: Apps[]): Promise<Survey[]> {
  return (await Promise.all(projects.map((apps) => apps.surveys()))).flat();
}

function packagesOf(surveys: Survey[]): string[] {
  return surveys.flatMap(({ app }) => app.packages);
}

/** A build type or a flavour may add a suffix, such as `.debug`. */
function isVariantOf(name: string | undefined, own: string): boolean {
  return name === own || (name?.startsWith(`${own}.`) ?? false);
}

function ownFailuresFirst(reading: Reading, surveys: Survey[]): Repeats[] {
  const packages = packagesOf(surveys);
  const isOwn = ([finding]: Repeats): boolean =>
    packages.some((own) => involves(finding, own) || isVariantOf(finding.package, own));
  return repeatsIn(reading).sort((a, b) => Number(isOwn(b)) - Number(isOwn(a)));
}

function byName(a: ServiceTimeline, b: ServiceTimeline): number {
  return (a.package ?? '~').localeCompare(b.package ?? '~') || a.title.localeCompare(b.title);
}
