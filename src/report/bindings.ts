import type { Location } from './report.js';
import { printable, printablePath, toJson } from './words.js';

export interface BindingRow extends Location {
  readonly name: string;
  /** A documentation ID, `type-parameter`, `value`, `other-type`, `ambiguous`, `unresolved` or `unknown`. */
  readonly target: string;
  readonly project: string;
  readonly framework: string;
}

export const BINDING_FORMATS = ['text', 'json', 'jsonl'] as const;

/** Line by line, since a large solution has millions of rows. */
export function* bindingLines(rows: Iterable<BindingRow>, format: (typeof BINDING_FORMATS)[number]): Generator<string> {
  if (format === 'json') return yield* jsonArray(rows);
  for (const row of rows) yield format === 'jsonl' ? toJson(row) : textLine(row);
}

function* jsonArray(rows: Iterable<BindingRow>): Generator<string> {
  let previous = '[';
  for (const row of rows) {
    yield previous === '[' ? previous : `${previous},`;
    previous = `  ${toJson(row)}`;
  }
  yield* [previous, ']'];
}

function textLine({ file, line, column, name, target, project, framework }: BindingRow): string {
  return `${printablePath(file)}:${line}:${column}: ${printable(`${name} -> ${target} [${project}, ${framework}]`)}`;
}
