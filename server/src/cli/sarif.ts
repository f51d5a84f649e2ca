// A check's report as SARIF 2.1.0, in the form that GitHub's code scanning takes.
import { existsSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import { productVersion } from '../base/installation';
import { RULE_GUIDES } from '../facade/app';
import { RULE_IDS, type CheckReport, type RuleId, type Span } from '../protocol/app';
import { language } from './terminal';

export function reportAsSarif(
  { findings, problems }: CheckReport,
  folder: string,
  summaryOf: (rule: RuleId) => string,
): object {
  // GitHub ignores `originalUriBaseIds`, and reads every path from the root of the repository.
  const root = repositoryAround(folder) ?? folder;
  const physicalLocation = ({ file, line, column, endLine, endColumn }: Span): object => ({
    artifactLocation: { uri: relative(root, file).split(sep).map(encodeURIComponent).join('/'), uriBaseId: 'APPROOT' },
    region: { startLine: line, startColumn: column, endLine, endColumn },
  });
  const rules = RULE_IDS.map((id) => ({
    id,
    shortDescription: { text: summaryOf(id) },
    fullDescription: { text: RULE_GUIDES[id].description[language] },
    help: { text: RULE_GUIDES[id].fix[language] },
  }));
  const notifications = problems.map(({ message, ...span }) => ({
    level: 'warning',
    message: plain(message),
    locations: span.file ? [{ physicalLocation: physicalLocation(span as Span) }] : [],
  }));
  const results = findings.map((finding) => ({
    ruleId: finding.rule,
    ruleIndex: RULE_IDS.indexOf(finding.rule),
    level: finding.severity === 'hint' ? 'note' : finding.severity,
    message: plain(finding.message),
    locations: [{ physicalLocation: physicalLocation(finding) }],
    relatedLocations: finding.related.map((each, id) => ({
      id,
      physicalLocation: physicalLocation(each),
      message: plain(each.message),
    })),
  }));
  return {
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [
      {
        tool: { driver: { name: 'ServiceFlow', version: productVersion(), rules } },
        originalUriBaseIds: { APPROOT: { uri: pathToFileURL(join(root, sep)).href } },
        columnKind: 'utf16CodeUnits',
        invocations: [{ executionSuccessful: true, toolExecutionNotifications: notifications }],
        results,
      },
    ],
  };
}

function repositoryAround(folder: string): string | undefined {
  if (existsSync(join(folder, '.git'))) return folder;
  return dirname(folder) === folder ? undefined : repositoryAround(dirname(folder));
}

/** In a SARIF message, square brackets make a link. */
function plain(message: string): { text: string } {
  return { text: message.replace(/[[\]]/g, '\\$&') };
}
