/** Where a snapshot keeps the answer for a reference: in which file, and at which word. */
import { getOrAdd } from '../base/collections.js';
import { contains } from '../base/span.js';
import type { Span } from '../base/span.js';
import type { Compilation, FileBinder } from '../binder/binding.js';
import { implicitCallsOf } from '../edit/names/names.js';
import type { Solution } from '../solution/solution.js';
import { NodeFlag, NodeKind } from '../syntax/lowered.js';
import type { NodeId } from '../syntax/lowered.js';
import type { Syntax } from '../syntax/syntax.js';
import { wordsOf } from './words.js';
import type { Words } from './words.js';
import { isWritten } from '../binder/written.js';
import type { Projection } from '../project/projection.js';

const VOLATILE = /global::[\p{L}\p{N}_.@]*|__[a-z]+\d\w*/giu;

const wordsBySyntax = new WeakMap<Syntax, Words>();
const tagsBySyntax = new WeakMap<Syntax, Map<NodeId, string>>();

export interface References {
  readonly binder: FileBinder;
  readonly nodes: readonly NodeId[];
  /** In a synthetic compilation, the text that counts. */
  readonly spans?: readonly Span[];
}

/** Those of a file in each compilation. A synthetic one adds only the branches that no project builds. */
export function referencesIn(solution: Solution, path: string): References[] {
  const binders = solution.bindersOf(path);
  const built = builtVariantsOf(solution, path);
  const spans = unbuiltSpansOf(solution, path);
  const isUnbuilt = (offset: number): boolean => spans.some((span) => contains(span, offset));
  return binders.flatMap((binder) => {
    const { syntax, compilation } = binder;
    if (compilation.isSynthetic && built.includes(syntax)) return [];
    const nodes: NodeId[] = [];
    for (let node = 0; node < syntax.nodeCount; node++) {
      if (
        isReference(syntax, node) &&
        isWritten(binder, node) &&
        (!compilation.isSynthetic || isUnbuilt(syntax.nameStart(node)))
      )
        nodes.push(node);
    }
    if (!compilation.isSynthetic) return { binder, nodes };
    return nodes.length === 0 ? [] : { binder, nodes, spans };
  });
}

function builtVariantsOf(solution: Solution, path: string): Syntax[] {
  const binders = solution.bindersOf(path).filter(({ compilation }) => !compilation.isSynthetic);
  return [...new Set(binders.map(({ syntax }) => syntax))];
}

/** The text of a file that no project builds, in order. */
export function unbuiltSpansOf(solution: Solution, path: string): readonly Span[] {
  const overlaps = (spans: readonly Span[], { data }: Syntax): Span[] =>
    spans
      .flatMap((a) => data.inactive.map((b) => ({ start: Math.max(a.start, b.start), end: Math.min(a.end, b.end) })))
      .filter(({ start, end }) => start < end);
  return builtVariantsOf(solution, path).reduce(overlaps, [{ start: 0, end: Infinity }]);
}

export function isCounted({ spans }: References, offset: number): boolean {
  return !spans || spans.some((span) => contains(span, offset));
}

/** Undefined for the whole file. */
export function spanOfAll({ spans }: References): Span | undefined {
  return spans && { start: spans.at(0)?.start ?? 0, end: spans.at(-1)?.end ?? 0 };
}

export function isReference(syntax: Syntax, node: NodeId): boolean {
  return (syntax.isName(node) || syntax.kind(node) === NodeKind.ImplicitCall) && !syntax.has(node, NodeFlag.Broken);
}

export function syntheticSymbolsOf({ key, project }: Compilation): string {
  return key.slice(project.id.length).trim();
}

export function wordsOfFile(solution: Solution, path: string): Words {
  const [{ syntax }] = solution.bindersOf(path);
  const projection = solution.workspace.projectionOf(path);
  return getOrAdd(wordsBySyntax, syntax, () =>
    wordsOf(projection ? steadyText(projection) : solution.workspace.text(path).text),
  );
}

/** Blanks the scaffolding that an edit elsewhere changes: the `global::Shop.` before a tag, and numbered variables. */
function steadyText({ text, mappings }: Projection): string {
  const blank = (start: number, end?: number): string =>
    text.slice(start, end).replace(VOLATILE, (word) => ' '.repeat(word.length));
  let result = '';
  for (const { start, end } of mappings.filter(({ isImplied }) => !isImplied)) {
    result += blank(result.length, start) + text.slice(start, end);
  }
  return result + blank(result.length);
}

/** `NAME ORDINAL` tells apart the calls that one token causes, as the brace of a collection initializer does. */
export function implicitCallTagsOf(syntax: Syntax): ReadonlyMap<NodeId, string> {
  return getOrAdd(tagsBySyntax, syntax, () => {
    const tags = new Map<NodeId, string>();
    for (const [name, nodes] of implicitCallsOf(syntax)) {
      const counts = new Map<number, number>();
      for (const node of nodes) {
        const ordinal = counts.get(syntax.nameStart(node)) ?? 0;
        counts.set(syntax.nameStart(node), ordinal + 1);
        tags.set(node, `${name} ${ordinal}`);
      }
    }
    return tags;
  });
}
