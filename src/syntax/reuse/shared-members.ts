/**
 * The variants of a file differ in the few members that have an `#if`, and every offset is the same in all of them.
 * So a member is parsed once, and its subtree is put into the tree of each variant that has the same text there.
 */
import { addToGroup, firstIndexWhere } from '../../base/collections.js';
import type { Span } from '../../base/span.js';
import { parse } from '../parser/parse.js';
import type { Parsed } from '../parser/parse.js';
import type { Parser } from '../parser/parser.js';
import { child } from '../parser/tree.js';
import type { Node, Tree } from '../parser/tree.js';
import { canBeStubbed, readWithStubs } from './stubs.js';

/** It starts where the member before it ends, so it has its doc comment. */
interface Member extends Span {
  readonly text: string;
  readonly node: Node;
  /** The tree that it was parsed in. */
  readonly tree: Tree;
  readonly owner: string;
}

/** Members that follow one another, for which one stub stands. */
interface Run {
  readonly start: number;
  end: number;
  readonly members: Member[];
}

/** The braces of a type. */
interface Body {
  readonly list: Node;
  /** Its kind and name: `async Make() { }` is a constructor only in a type `Make`. */
  readonly owner: string;
}

/** Parses the live texts of one file. Its trees share nodes, so a change to one shows in all. */
export class VariantParser {
  private readonly members = new Map<number, Member[]>();
  /** Most files have one variant, so a tree's members are noted only once another is asked for. */
  private latest?: { readonly text: string; readonly tree: Tree };

  constructor(private readonly parser: Parser) {}

  parse(text: string): Parsed {
    if (this.latest) this.remember(this.latest.text, this.latest.tree);
    const runs = this.runsIn(text);
    const stubbed = readWithStubs(this.parser, text, runs);
    const tree = stubbed && runs.length > 0 ? withMembers(text, stubbed, runs) : stubbed;
    this.latest = tree && { text, tree };
    return tree ? { tree, skipped: [], problems: [] } : parse(this.parser, text);
  }

  private remember(text: string, tree: Tree): void {
    for (const { list, owner } of bodiesIn(text, tree.root)) {
      let start = list.start + 1;
      for (const node of list.children) {
        const { end } = node;
        const isKnown = this.members.get(start)?.some((member) => member.node === node);
        // A nested type may be large, and has members of its own.
        if (!isKnown && !child(node, 'declaration_list')) {
          addToGroup(this.members, start, { start, end, text: text.slice(start, end), node, tree, owner });
        }
        start = end;
      }
    }
  }

  private runsIn(text: string): Run[] {
    const runs: Run[] = [];
    for (const start of Int32Array.from(this.members.keys()).sort()) {
      const last = runs.at(-1);
      if (last && start < last.end) continue;
      const member = this.members.get(start)?.find((each) => text.slice(start, each.end) === each.text);
      if (!member) continue;
      if (last?.end === start) {
        last.members.push(member);
        last.end = member.end;
      } else runs.push({ start, end: member.end, members: [member] });
    }
    return runs.filter(canBeStubbed);
  }
}

function bodiesIn(text: string, root: Node): Body[] {
  const bodies: Body[] = [];
  const pending = [...root.children];
  for (const node of pending) {
    const list = child(node, 'declaration_list');
    if (!list) continue;
    for (const member of list.children) pending.push(member);
    const name = node.kind === 'namespace_declaration' ? undefined : child(node, 'identifier');
    if (name) bodies.push({ list, owner: `${node.kind} ${text.slice(name.start, name.end)}` });
  }
  return bodies;
}

/** Undefined where a stub is not a whole member of the same type, as after an `[Obsolete]` that only this variant has. */
function withMembers(text: string, stubbed: Tree, runs: readonly Run[]): Tree | undefined {
  const pending = new Map(runs.map((run) => [run.start, run]));
  for (const { list, owner } of bodiesIn(text, stubbed.root)) {
    list.children = list.children.flatMap((node) => {
      const run = pending.get(node.start);
      if (run?.end !== node.end || run.members.some((member) => member.owner !== owner)) return node;
      pending.delete(node.start);
      return run.members.map((member) => member.node);
    });
  }
  if (pending.size > 0) return undefined;
  const merged = (kind: 'leaves' | 'comments'): Node[] => {
    const nodes: Node[] = [];
    let start = 0;
    for (const run of runs) {
      copyWithin({ start, end: run.start }, stubbed[kind], nodes);
      for (const member of run.members) copyWithin(member, member.tree[kind], nodes);
      start = run.end;
    }
    copyWithin({ start, end: Infinity }, stubbed[kind], nodes);
    return nodes;
  };
  // Only the corrections read `branches`, and they are done.
  return { root: stubbed.root, branches: [], leaves: merged('leaves'), comments: merged('comments') };
}

function copyWithin({ start, end }: Span, from: readonly Node[], to: Node[]): void {
  const first = firstIndexWhere(from.length, (at) => from[at].start >= start);
  for (let at = first; at < from.length && from[at].start < end; at++) to.push(from[at]);
}
