/** Takes edits to the C# of a markup file back to the files that somebody wrote. */
import { groupBy } from '../../base/collections.js';
import { isProjectedPath } from '../../base/paths.js';
import { covers } from '../../base/span.js';
import { mappingAt, sourceOf } from '../../project/projection.js';
import type { Mapping, Projection } from '../../project/projection.js';
import type { Workspace } from '../../project/workspace.js';
import { editedCopy, fragmentsOf, overlapping } from '../draft.js';
import type { Edit, Fragment } from '../edit.js';
import { withoutRepeats } from '../names/respell.js';

const GLOBAL = 'global::';

/**
 * Edits to other files pass as they are. Several projections may ask for one edit, as when `_Imports.razor` is copied
 * into each, and it is made once. One that `canBeWritten` denies is left out.
 */
export function writtenEdits(workspace: Workspace, edits: readonly Edit[]): Edit[] {
  const projected = groupBy(withoutRepeats(edits.filter(({ path }) => isProjectedPath(path))), ({ path }) => path);
  const byFile = groupBy(
    edits.filter(({ path }) => !isProjectedPath(path)),
    ({ path }) => path,
  );
  for (const [path, own] of projected) {
    const projection = workspace.projectionOf(path);
    const written = projection ? own.flatMap((edit) => translate(projection, edit) ?? []) : [];
    const delimited = projection ? withDelimiters(workspace, projection, written) : [];
    for (const [file, more] of groupBy(delimited, (edit) => edit.path)) {
      byFile.set(file, merged(byFile.get(file) ?? [], more));
    }
  }
  return [...byFile.values()].flat();
}

/** False where an edit adds to scaffolding, or reaches from one piece of C# across markup into the next. */
export function canBeWritten(workspace: Workspace, edit: Edit): boolean {
  const projection = isProjectedPath(edit.path) ? workspace.projectionOf(edit.path) : undefined;
  return !projection || translate(projection, edit) !== undefined;
}

/** Where two frameworks want different text at one place, the first has its way, and the verifier judges the result. */
function merged(known: readonly Edit[], more: readonly Edit[]): Edit[] {
  const keyOf = (edit: Edit): string => JSON.stringify([edit.start, edit.end, fragmentsOf(edit)]);
  const keys = new Set(known.map(keyOf));
  const all = [...known, ...more.filter((edit) => !keys.has(keyOf(edit)))];
  return known.length > 0 && overlapping(all).length > overlapping(known).length ? [...known] : all;
}

function translate(projection: Projection, edit: Edit): readonly Edit[] | undefined {
  if (edit.inMarkup) return edit.inMarkup;
  const text = textOf(projection.text, fragmentsOf(edit));
  const last = mappingAt(projection, edit.end - 1);
  const isWholeName = last?.lookup?.start === edit.start && last.end === edit.end;
  if (isWholeName && text.startsWith(GLOBAL)) return respelled(last, text.slice(GLOBAL.length));

  const mapping = [mappingAt(projection, edit.start), last].find((each) => each && covers(each, edit));
  if (!mapping || mapping.isImplied) {
    // The `Shop.Parts` of a tag's `global::Shop.Parts.Card` follows by itself when the file is projected again.
    const isScaffolding = !projection.mappings.some(
      ({ start, end, isImplied }) => !isImplied && start < edit.end && edit.start < end,
    );
    return isScaffolding && edit.end > edit.start ? [] : undefined;
  }
  const { path, start } = mapping.source;
  const at = (origin: number, insert: Edit['insert']): Edit => ({
    path,
    start: origin + edit.start - mapping.start,
    end: origin + edit.end - mapping.start,
    insert,
  });
  const fragments = fragmentsOf(edit).map((fragment) => writtenFragment(projection, path, fragment));
  if (!fragments.every((fragment) => fragment !== undefined)) return undefined;
  return [at(start, fragments), ...(mapping.mirrors ?? []).map((mirror) => at(mirror, text))];
}

function respelled({ source, mirrors = [], lookup }: Mapping, fullName: string): Edit[] | undefined {
  const spelling = lookup?.spell(fullName);
  if (!spelling) return undefined;
  const { text, edits = [] } = spelling;
  const [identifier] = /[^.:]*$/.exec(text) ?? [''];
  const qualifier = text.slice(0, text.length - identifier.length);
  const length = source.end - source.start;
  return [
    { ...source, insert: [qualifier, { text: identifier, replaces: lookup?.identifierStart ?? source.start }] },
    ...mirrors.map((start) => ({ path: source.path, start, end: start + length, insert: text })),
    ...edits,
  ];
}

function writtenFragment(projection: Projection, path: string, fragment: Fragment): Fragment | undefined {
  if (typeof fragment === 'string') return fragment;
  const span = 'copy' in fragment ? fragment.copy : { start: fragment.replaces, end: fragment.replaces + 1 };
  const mapping = mappingAt(projection, span.start);
  if (!mapping || mapping.source.path !== path || !covers(mapping, span)) return undefined;
  const { start, end } = sourceOf(projection, span);
  return 'copy' in fragment ? { copy: { start, end } } : { ...fragment, replaces: start };
}

/** `@Money.Unit` becomes `@(global::Shop.Money.Unit)`. */
function withDelimiters(workspace: Workspace, projection: Projection, edits: readonly Edit[]): Edit[] {
  const { path, bareExpressions = [] } = projection;
  const own = edits.filter((edit) => edit.path === path);
  const [opening, closing]: Edit[][] = [[], []];
  for (const expression of bareExpressions.filter((span) => own.some((edit) => covers(span, edit)))) {
    const delimiters = expression.delimitersFor(textOf(workspace.text(path).text, editedCopy(expression, own)));
    if (!delimiters) continue;
    const { start, end } = expression;
    opening.push({ path, start, end: start, insert: delimiters[0] });
    closing.push({ path, start: end, end, insert: delimiters[1] });
  }
  return [...opening, ...edits, ...closing];
}

function textOf(text: string, fragments: readonly Fragment[]): string {
  return fragments
    .map((each) =>
      typeof each === 'string' ? each : 'copy' in each ? text.slice(each.copy.start, each.copy.end) : each.text,
    )
    .join('');
}

/** An edit of the written file, as one of its C#, where nothing in the C# corresponds to it. */
export function markupEdit(path: string, ...inMarkup: Edit[]): Edit {
  return { path, start: 0, end: 0, insert: '', inMarkup };
}
