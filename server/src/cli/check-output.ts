// A check's report as text for a terminal.
import { isAbsolute, relative } from 'node:path';
import type { AppSummary, CheckReport, Finding } from '../protocol/app';
import type { Place } from '../protocol/flows';
import { colors, language, printable } from './terminal';

const PAINTS = { error: colors.red, warning: colors.yellow, hint: colors.cyan };

function shown(path: string): string {
  const near = relative(process.cwd(), path);
  return near.startsWith('..') || isAbsolute(near) ? path : near || '.';
}

const where = ({ file, line, column }: Place): string => `${shown(file)}:${line}:${column}`;

export function problemLine({ message, ...place }: CheckReport['problems'][number]): string {
  return place.file ? `${where(place as Place)}: ${message}` : message;
}

export function reportAsText({ findings, apps }: CheckReport, verbose = false): string {
  const count = (severity: Finding['severity']): number => findings.filter((each) => each.severity === severity).length;
  const [errors, warnings, hints] = [count('error'), count('warning'), count('hint')];
  const services = new Set(apps.flatMap((app) => app.services.map(({ name }) => name))).size;
  const many = (n: number, noun: string): string => `${n} ${noun}${n === 1 ? '' : 's'}`;
  const summary = {
    en: `${many(services, 'service')} checked: ${many(errors, 'error')}, ${many(warnings, 'warning')}, ${many(hints, 'hint')}.`,
    zh: `已检查 ${services} 个服务：${errors} 个错误，${warnings} 个警告，${hints} 条提示。`,
  };
  const untargeted = apps
    .filter(({ library, targetSdk, services }) => !library && targetSdk === null && services.length > 0)
    .map(({ folder }) => ({
      en: `The targetSdk of ${shown(folder)} is unknown, so the rules that depend on it were skipped.`,
      zh: `无法确定 ${shown(folder)} 的 targetSdk，依赖它的规则已跳过。`,
    }));
  return [
    ...(verbose ? apps.flatMap(appLines) : []),
    ...findings.flatMap(findingLines),
    ...apps.flatMap(({ folder, levelNote }) => (levelNote ? [printable(`${shown(folder)}: ${levelNote}`)] : [])),
    ...[...untargeted, summary].map((text) => printable(text[language])),
  ].join('\n');
}

function findingLines(finding: Finding): string[] {
  const { severity, message, rule, related } = finding;
  return [
    `${printable(where(finding))}: ${PAINTS[severity](severity)}: ${printable(message)} ${colors.dim(`[${rule}]`)}`,
    ...related.map((each) => colors.dim(printable(`    ${where(each)}: ${each.message}`))),
    '',
  ];
}

function appLines({ folder, targetSdk, services, calls }: AppSummary): string[] {
  return [
    colors.bold(printable(`${shown(folder)} (targetSdk ${targetSdk ?? '?'})`)),
    ...services.map(({ name }) => printable(`  ${name}`)),
    ...calls.map((call) => printable(`  ${where(call)}: ${call.call} → ${call.services.join(', ') || '?'}`)),
    '',
  ];
}
