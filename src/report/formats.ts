import { githubReport, msbuildReport } from './annotations.js';
import { jsonLinesReport, jsonReport } from './json.js';
import type { Report } from './report.js';
import { sarifReport } from './sarif.js';
import { textReport, type TextStyle } from './text.js';

const FORMATTERS = {
  text: textReport,
  json: jsonReport,
  jsonl: jsonLinesReport,
  sarif: sarifReport,
  msbuild: msbuildReport,
  github: githubReport,
};

export type Format = keyof typeof FORMATTERS;

export const FORMATS = Object.keys(FORMATTERS) as readonly Format[];

export function formatReport(report: Report, format: Format, style: TextStyle): string[] {
  return FORMATTERS[format](report, style);
}
