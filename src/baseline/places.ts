/** Where a snapshot keeps the answer for a reference: in which file, and at which word. */
import { getOrAdd } from '../base/collections.js';
import type { FileBinder } from '../binder/binding.js';
import { implicitCallsOf } from '../rewrite/names.js';
import type { Solution } from '../solution/solution.js';
import type { NodeId } from '../syntax/lowered.js';
import type { Syntax } from '../syntax/syntax.js';
import { wordsOf } from './words.js';
import type { Words } from './words.js';

const wordsBySyntax = new WeakMap<Syntax, Words>();
const tagsBySyntax = new WeakMap<Syntax, Map<NodeId, string>>();

export function realBindersOf(solution: Solution, path: string): FileBinder[] {
  return solution.bindersOf(path).filter(({ compilation }) => !compilation.isInvented);
}

export function wordsOfFile(solution: Solution, path: string): Words {
  const [{ syntax }] = solution.bindersOf(path);
  return getOrAdd(wordsBySyntax, syntax, () => wordsOf(solution.workspace.text(path).text));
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
