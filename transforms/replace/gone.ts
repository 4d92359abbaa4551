/** Once the old library is no longer referenced, its names resolve to nothing, and are known by their spelling. */
import { escapeName, groupBy, uniqueBy, withoutAttributeSuffix } from '../../src/base/index.js';
import type { Place } from '../../src/base/index.js';
import { allImports, meaningOf, NodeFlag, NodeKind, Role, writtenTarget } from '../../src/binder/index.js';
import type { FileBinder, NodeId } from '../../src/binder/index.js';
import {
  chainTo,
  namesOf,
  parsedFile,
  removeDirectives,
  rootOf,
  splitArity,
  symbolsNamed,
} from '../../src/edit/index.js';
import type { Solution } from '../../src/edit/index.js';
import type { Edit, Intent } from '../../src/engine/proposal.js';
import { isXaml } from '../rename/proposal.js';
import { isInNamespace, parentOf, spelled } from '../rename/renaming.js';
import type { Renamed } from '../rename/renaming.js';

export interface GoneChanges {
  readonly edits: Edit[];
  readonly intents: Intent[];
  readonly drops: Place[];
  /** The files that may have used the old library. */
  readonly paths: ReadonlySet<string>;
}

export function goneChanges(solution: Solution, all: readonly FileBinder[], pair: Renamed): GoneChanges {
  const isGone = ({ compilation }: FileBinder): boolean =>
    symbolsNamed(compilation, pair.from).length === 0 && symbolsNamed(compilation, pair.to).length > 0;
  const binders = all.filter((binder) => isGone(binder) && !isXaml(binder.path));
  const markup = all.filter((binder) => isGone(binder) && isXaml(binder.path));
  const spelledOut = binders.flatMap((binder) =>
    [...namesOf(binder.syntax)].flatMap((node) => fullNameEdit(binder, node, pair)),
  );
  const simple = pair.kind === 'type' ? binders.flatMap((binder) => simpleNames(binder, pair)) : [];
  const edits = [...spelledOut, ...simple.flatMap(({ edit }) => edit ?? []), ...itemEdits(solution, binders, pair)];
  const importers = binders.filter((binder) => importsOld(binder, pair));
  return {
    edits: [...uniqueBy(edits, ({ path, start }) => `${start} ${path}`), ...deadImports(solution, importers, pair)],
    intents: [...simple.map(({ intent }) => intent), ...markup.flatMap((binder) => xamlIntents(binder, pair))],
    drops: spelledOut,
    paths: new Set([...importers, ...spelledOut].map(({ path }) => path)),
  };
}

/** In the C# of a XAML file each type has its full name. The edits are those of ties/xaml. */
function xamlIntents({ path, syntax, compilation }: FileBinder, { from, to }: Renamed): Intent[] {
  return [...namesOf(syntax)].flatMap((node) => {
    const written = chainTo(syntax, node).map((link) => syntax.name(link));
    const [type] = [written.join('.'), `${written.join('.')}Extension`]
      .filter((name) => isInNamespace(name, from))
      .flatMap((name) => symbolsNamed(compilation, to + name.slice(from.length)))
      .filter(({ kind }) => kind === 'type');
    return type ? { path, offset: syntax.nameStart(node), meaning: meaningOf(type), compilation: compilation.key } : [];
  });
}

/** At the `Sql` of `Classic.Sql.Connection`. */
function fullNameEdit(
  { path, syntax, compilation }: FileBinder,
  node: NodeId,
  { from, to, oldName, newSimpleName }: Renamed,
): Edit[] {
  const isShort = syntax.role(node) === Role.Attribute && syntax.name(node) === withoutAttributeSuffix(oldName);
  if (syntax.name(node) !== oldName && !isShort) return [];
  const chain = chainTo(syntax, node);
  const written = [...chain.slice(0, -1).map((link) => syntax.name(link)), oldName].join('.');
  const isRooted = syntax.kind(chain[0]) === NodeKind.Name || rootOf(syntax, node) === 'global';
  const { status } = compilation.binderOf(path).bind(node);
  if (!isRooted || written !== splitArity(from)[0] || status === 'found' || status === 'of-value') return [];
  const name = isShort ? withoutAttributeSuffix(newSimpleName) : newSimpleName;
  const insert = spelled([parentOf(to), name].filter(Boolean).join('.'));
  return [{ path, start: syntax.nameStart(chain[0]), end: syntax.nameEnd(node), insert }];
}

/** `Assert` under `using Testing;`, once `Testing.Assert` is gone. */
function simpleNames(binder: FileBinder, pair: Renamed): { intent: Intent; edit?: Edit }[] {
  const { path, syntax, compilation } = binder;
  const [type] = symbolsNamed(compilation, pair.to);
  if (type.kind !== 'type' || !importsOld(binder, pair)) return [];
  return [...namesOf(syntax)].flatMap((node) => {
    const isShort = syntax.role(node) === Role.Attribute && syntax.name(node) === withoutAttributeSuffix(pair.oldName);
    if (syntax.kind(node) !== NodeKind.Name || syntax.has(node, NodeFlag.InUsing)) return [];
    if ((syntax.name(node) !== pair.oldName && !isShort) || syntax.listLength(node) !== type.arity) return [];
    if (!['unresolved', 'unknown'].includes(binder.bind(node).status)) return [];
    const [offset, text] = [
      syntax.nameStart(node),
      escapeName(isShort ? withoutAttributeSuffix(type.name) : type.name),
    ];
    const edit =
      text === syntax.name(node) ? undefined : { path, ...syntax.nameSpan(node), insert: [{ text, replaces: offset }] };
    return { intent: { path, offset, meaning: meaningOf(type), compilation: compilation.key }, edit };
  });
}

function importsOld(binder: FileBinder, { kind, from }: Renamed): boolean {
  return allImports(binder).some((each) => {
    const written = writtenTarget(binder.compilation, each);
    return kind === 'type' ? written === parentOf(from) : !each.target && isInNamespace(written, from);
  });
}

/** `using Testing;`, where that namespace went with the type. */
function deadImports(solution: Solution, binders: readonly FileBinder[], { kind, from }: Renamed): Edit[] {
  const dead = (kind === 'type' ? binders : []).flatMap((binder) =>
    allImports(binder).filter(
      (each) => each.path === binder.path && !each.target && writtenTarget(binder.compilation, each) === parentOf(from),
    ),
  );
  return [...groupBy(dead, ({ path }) => path)].flatMap(([path, own]) =>
    removeDirectives(
      parsedFile(solution, path),
      uniqueBy(
        own.map(({ directive }) => directive),
        ({ start }) => start,
      ),
    ),
  );
}

function itemEdits({ workspace }: Solution, binders: readonly FileBinder[], { from, to }: Renamed): Edit[] {
  return [...new Set(binders.map(({ compilation }) => compilation.project))]
    .flatMap(({ usings }) => usings)
    .flatMap(({ name, place }) =>
      place && workspace.isSelected(place.path) && isInNamespace(name, from)
        ? { ...place, insert: to + name.slice(from.length) }
        : [],
    );
}
