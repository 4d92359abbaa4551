/**
 * Makes one reference, or all in its file that mean the same, mean another namespace, type or member of that name.
 *
 *     namespace Corp.Host { Job next; }   →   namespace Corp.Host { Queue.Job next; }
 */
import { contains, groupBy, InputError } from '../../src/base/index.js';
import {
  describe,
  meaningOf,
  nameErrorAt,
  NodeFlag,
  NodeKind,
  NONE,
  Role,
  sameMeaning,
} from '../../src/binder/index.js';
import type { FileBinder, NodeId, Symbol } from '../../src/binder/index.js';
import { answersAt, errorsOfSupposing, Units, withoutArity } from '../../src/diagnostics/index.js';
import { namesOf, spelledPath } from '../../src/edit/index.js';
import { CHANGING_MEANINGS } from '../../src/engine/proposal.js';
import type { Change, Declined, Proposal, Transform } from '../../src/engine/proposal.js';
import { symbolsSpelled } from '../fix/full-names.js';

export interface RetargetOptions {
  /** Absolute, or from the working folder. */
  readonly path: string;
  readonly line: number;
  readonly column: number;
  /** The full name of what the reference must mean. */
  readonly name: string;
  readonly all?: boolean;
}

export function retarget(options: RetargetOptions): Transform {
  return (solution) => {
    const { line, column } = options;
    const path = spelledPath(solution.workspace.files, solution.workspace.cwd, options.path);
    const binders = solution.documentsOf(path).flatMap((each) => solution.bindersOf(each));
    if (binders.length === 0)
      throw new InputError('no project compiles this file: give a source file that a project includes', path);
    const sites = binders.flatMap((binder) => {
      const offset = solution.workspace.text(binder.path).offsetOf({ line, column }) ?? -1;
      const node = referenceAt(binder, offset, options.name);
      return node === undefined ? [] : { binder, node };
    });
    if (sites.length === 0)
      throw new InputError(
        `no reference stands at column ${column}: \`namesake bindings FILE\` lists their places`,
        path,
        line,
      );
    const real = sites.filter(({ binder }) => !binder.compilation.isSynthetic);
    const moves = (real.length > 0 ? real : sites).flatMap(({ binder, node }) => movesFor(binder, node, options));
    return proposalOf(moves, new Units(solution.compilations));
  };
}

/** The name at an offset. Where that is only the namespace before a type, and `name` is a type, it is that type. */
function referenceAt(binder: FileBinder, offset: number, name: string): NodeId | undefined {
  const { syntax } = binder;
  const names = [...namesOf(syntax)];
  const pointed =
    names.find((each) => contains(syntax.nameSpan(each), offset)) ??
    names.find((each) => syntax.kind(each) === NodeKind.AliasMember && syntax.start(each) === offset);
  if (pointed === undefined) return undefined;
  const symbols = symbolsSpelled(binder.compilation, withoutArity(name));
  if (symbols.some((each) => each.kind === 'namespace' || each.name === syntax.name(pointed))) return pointed;
  let part = pointed;
  while (syntax.next(part) !== NONE && binder.bind(part).symbol?.kind === 'namespace') part = syntax.next(part);
  return part;
}

interface Move {
  readonly binder: FileBinder;
  readonly node: NodeId;
  readonly targets: readonly Symbol[];
}

function movesFor(binder: FileBinder, node: NodeId, options: RetargetOptions): Move[] {
  const targets = targetsFor(binder, node, options);
  const now = answersAt(binder, node);
  if (now.length === 1 && sameMeaning(meaningOf(now[0]), meaningOf(targets[0]))) return [];
  const { syntax } = binder;
  const meansTheSame = (other: NodeId): boolean => {
    if (syntax.nameId(other) !== syntax.nameId(node) || syntax.listLength(other) !== syntax.listLength(node))
      return false;
    if (syntax.has(other, NodeFlag.InUsing) && other !== node) return false;
    const answers = answersAt(binder, other);
    return answers.length === now.length && answers.every((each) => now.includes(each));
  };
  return (options.all ? [...namesOf(binder.syntax)].filter(meansTheSame) : [node]).map((each) => ({
    binder,
    node: each,
    targets,
  }));
}

function proposalOf(moves: readonly Move[], units: Units): Proposal {
  const errors = errorsOfSupposing(
    moves.map(({ binder, node, targets }) => ({ binder, node, symbols: targets })),
    units,
  );
  const byName = groupBy(moves, ({ binder, node }) => `${binder.syntax.nameStart(node)} ${binder.path}`);
  const changes: Change[] = [];
  const declined: Declined[] = [];
  for (const group of byName.values()) {
    const [{ binder, node, targets }] = group;
    const place = { path: binder.path, ...binder.syntax.nameSpan(node) };
    const bindingError = group.map((move) => errors[moves.indexOf(move)]).find((each) => each?.code);
    if (bindingError?.code) {
      declined.push({
        place,
        reason: `${describe(targets[0])} is not valid here: it ${bindingError.reason} (${bindingError.code})`,
      });
      continue;
    }
    const intents = group.map((move) => ({
      path: place.path,
      offset: place.start,
      meaning: meaningOf(move.targets[0]),
      compilation: move.binder.compilation.key,
    }));
    changes.push({ summary: `\`${binder.syntax.name(node)}\` means ${describe(targets[0])}`, place, intents });
  }
  return { changes, declined, policy: CHANGING_MEANINGS };
}

/** One namespace or type, or the overloads of a member. */
function targetsFor(binder: FileBinder, node: NodeId, { path, line, name }: RetargetOptions): readonly Symbol[] {
  const { syntax, compilation } = binder;
  const spellings = [name, ...(syntax.role(node) === Role.Attribute ? [`${name}Attribute`] : [])].map(withoutArity);
  const named = spellings.flatMap((each) => symbolsSpelled(compilation, each));
  if (named.length === 0)
    throw new InputError(
      `nothing has the full name ${name}: \`namesake explain\` lists what the name could mean`,
      path,
      line,
    );
  const fitting = named
    .filter((each) => each.kind !== 'type' || each.arity === syntax.listLength(node))
    .filter(
      (each) => (each.kind !== 'type' && each.kind !== 'member') || binder.isAccessible(each, syntax.scope(node)),
    );
  if (fitting.length === 0) {
    throw new InputError(`${name} is inaccessible here, or takes another number of type arguments`, path, line);
  }
  if (fitting[0].kind === 'member') return fitting;
  return [fitting.find((each) => !nameErrorAt(binder, node, [each])) ?? fitting[0]];
}
