/** SARIF 2.1.0, for code scanning. */
import { groupBy } from '../base/collections.js';
import { packageVersion } from '../base/package-version.js';
import { RULES } from '../diagnostics/rules/index.js';
import { annotationsOf, type Annotation } from './annotations.js';
import type { LineEdit, Report } from './report.js';
import { toJson } from './words.js';

const SCHEMA = 'https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json';

export function sarifReport(report: Report): string[] {
  const rules = RULES.map(({ name, level, summary, help }) => ({
    id: name,
    shortDescription: { text: summary },
    help: { text: help },
    defaultConfiguration: { level },
  }));
  const toolExecutionNotifications = report.notices.map(({ level, message, file, line }) => ({
    level,
    message: { text: message },
    locations: file === undefined ? undefined : [locationOf(file, line ? { startLine: line } : undefined)],
  }));
  const run = {
    tool: { driver: { name: 'namesake', version: packageVersion(), rules } },
    invocations: [{ executionSuccessful: true, toolExecutionNotifications }],
    columnKind: 'utf16CodeUnits',
    newlineSequences: ['\r\n', '\n', '\r', '\u0085', '\u2028', '\u2029'],
    results: annotationsOf(report).map(resultOf),
  };
  return [toJson({ $schema: SCHEMA, version: '2.1.0', runs: [run] }, 2)];
}

function resultOf({ file, line, column, endLine, endColumn, level, rule, code, lines, fix }: Annotation): object {
  return {
    ruleId: rule,
    level,
    message: { text: lines.join('\n') },
    locations: [locationOf(file, { startLine: line, startColumn: column, endLine, endColumn })],
    fixes: fix?.length ? [fixOf(fix)] : undefined,
    properties: code ? { compilerCode: code } : undefined,
  };
}

function fixOf(edits: readonly LineEdit[]): object {
  return {
    description: { text: 'The edits that `namesake fix` makes for this file' },
    artifactChanges: [...groupBy(edits, ({ file }) => file)].map(([file, inFile]) => ({
      artifactLocation: artifactOf(file),
      replacements: inFile.map(({ line, endLine, endColumn, text }) => ({
        deletedRegion: { startLine: line, startColumn: 1, endLine, endColumn },
        insertedContent: { text },
      })),
    })),
  };
}

function locationOf(file: string, region: object | undefined): object {
  return { physicalLocation: { artifactLocation: artifactOf(file), region } };
}

function artifactOf(file: string): object {
  return { uri: file.split('/').map(encodeURIComponent).join('/') };
}
