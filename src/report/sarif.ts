/** SARIF 2.1.0, with what GitHub's code scanning requires, and within its limits. */
import { gzipSync } from 'node:zlib';
import { groupBy } from '../base/collections.js';
import { sha256 } from '../base/hash.js';
import { packageVersion } from '../base/package-version.js';
import { RULES } from '../diagnostics/rules/index.js';
import { annotationsOf, type Annotation } from './annotations.js';
import type { LineEdit, Report, ReportedNotice } from './report.js';
import { toJson } from './words.js';

const SCHEMA = 'https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json';

/** GitHub rejects a file beyond these. */
const MAX_RESULTS = 25_000;
const MAX_GZIP_BYTES = 10_000_000;
const MAX_DESCRIPTION_LENGTH = 1024;
/** Each error carries all the edits for its file, so their text grows with the square of the errors. */
const MAX_FIX_LENGTH = 20_000_000;
const LENGTH_PER_EDIT = 400;

const LEVELS = ['error', 'warning', 'note'];

/** What a command that writes reports beside the rules' findings. */
const EDIT_RULES = [
  {
    name: 'edit',
    level: 'warning',
    summary: 'An edit that the command makes',
    help: 'The command makes this edit. Run it without `--check` and `--dry-run` to write it.',
  },
  {
    name: 'declined',
    level: 'error',
    summary: 'An edit that could not be proved safe',
    help: 'The command left this place as it is. The message gives the reason, and what to do about it.',
  },
];

interface Result extends Annotation {
  readonly fingerprint: string;
}

export function sarifReport(report: Report): string[] {
  const all = withFingerprints(annotationsOf(report));
  const notices = [...report.notices];
  let results = all;
  if (all.length > MAX_RESULTS) {
    results = all.toSorted((a, b) => LEVELS.indexOf(a.level) - LEVELS.indexOf(b.level)).slice(0, MAX_RESULTS);
    const message = `only the ${MAX_RESULTS} most severe of ${all.length} results are listed: --format json has them all`;
    notices.push({ level: 'warning', message });
  }
  const log = fixLengthOf(results) <= MAX_FIX_LENGTH && logOf(results, notices);
  if (log && gzipSync(log).length <= MAX_GZIP_BYTES) return [log];
  const bare = results.map((result) => ({ ...result, fix: undefined }));
  const message = 'the fixes are left out, to keep the file small: `namesake fix --dry-run` prints them';
  return [logOf(bare, [...notices, { level: 'note', message }])];
}

function fixLengthOf(results: readonly Result[]): number {
  let length = 0;
  for (const { fix = [] } of results) for (const { text } of fix) length += LENGTH_PER_EDIT + text.length;
  return length;
}

/** An alert keeps its identity while lines come and go around it. Equal lines of a file are numbered. */
function withFingerprints(annotations: readonly Annotation[]): Result[] {
  const counts = new Map<string, number>();
  return annotations.map((annotation) => {
    const { file, rule, lines, sourceLine = lines[0] } = annotation;
    const hash = sha256(`${file}\n${rule}\n${sourceLine.replace(/\s/g, '')}`).slice(0, 16);
    const count = (counts.get(hash) ?? 0) + 1;
    counts.set(hash, count);
    return { ...annotation, fingerprint: `${hash}:${count}` };
  });
}

function logOf(results: readonly Result[], notices: readonly ReportedNotice[]): string {
  const used = EDIT_RULES.filter(({ name }) => results.some(({ rule }) => rule === name));
  const rules = [...RULES, ...used].map(({ name, level, summary, help }) => ({
    id: name,
    shortDescription: { text: summary },
    fullDescription: { text: help.split('\n\n')[0].slice(0, MAX_DESCRIPTION_LENGTH) },
    help: { text: help, markdown: help },
    defaultConfiguration: { level },
  }));
  const toolExecutionNotifications = notices.map(({ level, message, file, line }) => ({
    level,
    message: { text: message },
    locations: file === undefined ? undefined : [locationOf(file, line ? { startLine: line } : undefined)],
  }));
  const run = {
    tool: { driver: { name: 'namesake', version: packageVersion(), rules } },
    invocations: [{ executionSuccessful: true, toolExecutionNotifications }],
    columnKind: 'utf16CodeUnits',
    newlineSequences: ['\r\n', '\n', '\r', '\u0085', '\u2028', '\u2029'],
    results: results.map(resultOf),
  };
  return toJson({ $schema: SCHEMA, version: '2.1.0', runs: [run] }, 2);
}

function resultOf(result: Result): object {
  const { file, line, column, endLine = line, endColumn = column, level, rule, code, lines, fix } = result;
  return {
    ruleId: rule,
    level,
    message: { text: lines.join('\n') },
    locations: [locationOf(file, { startLine: line, startColumn: column, endLine, endColumn })],
    partialFingerprints: { primaryLocationLineHash: result.fingerprint },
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
