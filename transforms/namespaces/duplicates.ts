/**
 * Parts two `class Health` of one project (CS0101). The binder sees them as one type, as the compiler does, so it
 * cannot say which a name means: one in the moved files is to mean the moved class, and any other the one that stays.
 */
import type { Place } from '../../src/base/index.js';
import { callAt, meaningOf, NodeKind, sameMeaning } from '../../src/binder/index.js';
import type { FileBinder, MemberSymbol, NodeId, Symbol, TypeSymbol } from '../../src/binder/index.js';
import { nodesOf } from '../../src/edit/index.js';
import type { Solution } from '../../src/edit/index.js';
import type { Change, Intent } from '../../src/engine/proposal.js';
import { placesOf } from '../rename/renaming.js';
import type { RenamedType } from '../rename/renaming.js';

export function splitChanges(solution: Solution, moves: readonly RenamedType[]): Pick<Change, 'intents' | 'drops'> {
  const splits = moves.filter(({ isSplit }) => isSplit);
  const moved = new Set(moves.flatMap(({ places }) => places.map(({ path }) => path)));
  const intents: Intent[] = [];
  const drops: Place[] = [];
  for (const binder of splits.length > 0 ? solution.paths.flatMap((path) => solution.bindersOf(path)) : []) {
    const { path, syntax, compilation } = binder;
    for (const { scope, identifier } of moved.has(path) ? syntax.data.types : []) {
      if (splitAround(splits, binder.typeAt(scope))) drops.push({ path, ...identifier });
    }
    for (const node of nodesOf(syntax, NodeKind.Name, NodeKind.Member, NodeKind.AliasMember, NodeKind.ImplicitCall)) {
      const binding = syntax.isName(node) ? binder.bind(node) : undefined;
      const isCall = !binding || binding.status === 'of-value';
      const symbol = isCall ? movedExtension(binder, node, moved, splits) : binding.symbol;
      const split = splitAround(splits, symbol);
      if (!symbol || !split) continue;
      const isItself = symbol.kind === 'type' && symbol.container.kind === 'namespace';
      if (isCall || (isItself && moved.has(path))) {
        const { id, assembly } = meaningOf(symbol);
        const meaning = { id: id.replace(split.from, () => split.to), assembly };
        intents.push({ path, offset: syntax.nameStart(node), meaning, compilation: compilation.key });
      } else if (!isItself && binding.via !== 'qualifier' && (moved.has(path) || binding.via !== 'import')) {
        // `Reset()` in either class found the members of both. No namespace can come between a class and its own.
        drops.push({ path, ...syntax.nameSpan(node) });
      }
    }
  }
  return { intents, drops };
}

/** For `value.Clamp()`: the extension in the moved one of two `static class Extensions`, where the call is to go there. */
function movedExtension(
  binder: FileBinder,
  node: NodeId,
  moved: ReadonlySet<string>,
  splits: readonly RenamedType[],
): MemberSymbol | undefined {
  const candidates = callAt(binder, node).groups.at(0)?.candidates ?? [];
  const members = candidates.map(({ member }) => member).filter((member) => splitAround(splits, member));
  const leaving = members.filter(({ place }) => place && moved.has(place.path));
  return moved.has(binder.path) || leaving.length === members.length ? leaving.at(0) : undefined;
}

/** The split type that a symbol is, or is declared in. */
function splitAround(splits: readonly RenamedType[], symbol: Symbol | undefined): RenamedType | undefined {
  if (symbol?.kind === 'type-parameter') return splitAround(splits, symbol.owner);
  if (symbol?.kind !== 'type' && symbol?.kind !== 'member') return undefined;
  if (symbol.container.kind === 'type') return splitAround(splits, symbol.container);
  return splits.find((split) => isOneOf(split, symbol as TypeSymbol));
}

function isOneOf({ from, symbol, places }: RenamedType, type: TypeSymbol): boolean {
  if (type.fullName !== from) return false;
  const isLinked = placesOf(type).some(({ path }) => places.some((place) => place.path === path));
  return isLinked || sameMeaning(meaningOf(type), meaningOf(symbol));
}
