/**
 * Removes each using directive that nothing needs, in any project, framework, `#if` branch or cref. It only deletes.
 *
 *     using System.IO;
 *     using System.Text;                    →   using System.Text;
 *     class Page { StringBuilder body; }        class Page { StringBuilder body; }
 */
import { counted, getOrAdd } from '../../../src/base/index.js';
import type { Notice } from '../../../src/base/index.js';
import { FILE, removeDirectives } from '../../../src/edit/index.js';
import type { Solution } from '../../../src/edit/index.js';
import type { Change, Transform } from '../../../src/engine/proposal.js';
import { editableDocuments, quoted } from '../directives.js';
import type { FileUsing, FileWithUsings } from '../directives.js';
import { withBacktracking } from '../suspects.js';
import { keyOf, needsOf } from './needs.js';
import type { DirectiveKey, Need } from './needs.js';

export function usingsPrune(): Transform {
  return (solution) => {
    const files = editableDocuments(solution).filter(({ directives }) => directives.length > 0);
    const directives = files.flatMap((file) => file.directives);
    const needs = needsOf(solution, files);
    const needless = needlessAmong(directives, needs);
    const changes = files.flatMap((file) => {
      const own = file.directives.filter((directive) => needless.has(keyOf(directive)));
      return own.length > 0 ? optional(withBacktracking(solution, file, own, (some) => removal(file, some))) : [];
    });
    const repeats = needs.some(({ rivals }) => rivals?.some((key) => needless.has(key)));
    return { changes, repeats, forbidsRepairs: true, notices: noticesOf(solution, files, needs) };
  };
}

/** One by one, since either of two `using System.Text;` is needless only while the other stays. */
function needlessAmong(directives: readonly FileUsing[], needs: readonly Need[]): Set<DirectiveKey> {
  const bySupplier = new Map<DirectiveKey, Need[]>();
  for (const need of needs) for (const key of need.anyOf) getOrAdd(bySupplier, key, () => []).push(need);
  const removed = new Set<DirectiveKey>();
  const isNeeded = (key: DirectiveKey): boolean =>
    (bySupplier.get(key) ?? []).some(
      ({ anyOf, within }) =>
        !(within && removed.has(within)) && anyOf.every((each) => each === key || removed.has(each)),
    );
  // Of two that cover each other, a global one stays, then the inner one, then the first.
  const rank = ({ isGlobal, container }: FileUsing): number => (isGlobal ? 2 : container === FILE ? 0 : 1);
  const ordered = directives.toSorted((a, b) => rank(a) - rank(b) || b.start - a.start);
  for (let count = -1; removed.size > count;) {
    count = removed.size;
    for (const directive of ordered) if (!isNeeded(keyOf(directive))) removed.add(keyOf(directive));
  }
  return removed;
}

function removal(file: FileWithUsings, directives: readonly FileUsing[]): Change {
  return {
    summary: `removes ${counted(directives.length, 'using')}`,
    place: directives[0],
    rule: 'unnecessary-using',
    parts: directives.map((place) => ({ place, summary: `removes ${quoted(file, place)}, which nothing needs` })),
    edits: removeDirectives(file, directives),
  };
}

/** A directive that cannot be proved needless stays, and that is no failure. */
function optional(change: Change): Change {
  return {
    ...change,
    isOptional: true,
    fallback(failures) {
      const next = change.fallback?.(failures);
      return next && optional(next);
    },
  };
}

/** One for each file that keeps a directive only for what could not be read. */
function noticesOf({ workspace }: Solution, files: readonly FileWithUsings[], needs: readonly Need[]): Notice[] {
  const certain = new Set(needs.flatMap(({ anyOf, unread }) => (unread ? [] : anyOf)));
  const reasons = new Map(needs.flatMap(({ anyOf, unread }) => (unread ? [[anyOf[0], unread] as const] : [])));
  return files.flatMap(({ path, directives }) => {
    const kept = directives.filter((each) => reasons.has(keyOf(each)) && !certain.has(keyOf(each)));
    if (kept.length === 0) return [];
    const { line } = workspace.text(path).positionOf(kept[0].start);
    const message = `keeps ${counted(kept.length, 'using')} that ${reasons.get(keyOf(kept[0]))} may need`;
    return { level: 'note', path, line, message };
  });
}
