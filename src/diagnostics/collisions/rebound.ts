import { uniqueBy } from '../../base/collections.js';
import type { FileBinder } from '../../binder/binding.js';
import { callAt } from '../../binder/extension-calls.js';
import type { BindingError } from '../../binder/errors/binding-error.js';
import { nameErrorAt } from '../../binder/errors/names.js';
import type { Symbol } from '../../symbols/symbol.js';
import type { NodeId } from '../../syntax/lowered.js';
import { ambiguityOfUse } from './ambiguous-uses.js';
import type { AmbiguousName, Rebound } from './collision.js';
import type { OldMeaning } from './decide.js';

export function reboundAt({ binder, node, use, meaning }: OldMeaning): Rebound | AmbiguousName | undefined {
  const old = binder.compilation.symbolsFor(meaning);
  const symbol = old.at(0);
  if (!symbol) return undefined;
  if (use?.status === 'ambiguous' && symbol.kind === 'member') return ambiguityOfUse(binder, use, symbol);
  const now = !use ? answersAt(binder, node) : use.chosen ? [use.chosen.member] : [];
  const isName = !use && binder.bind(node).status !== 'of-value';
  const hidden = [{ symbol, group: old, bindingError: isName ? errorOfOldMeaning(binder, node, old) : undefined }];
  return { kind: 'rebound', binder, node, use, found: now.map((each) => ({ symbol: each })), hidden };
}

/** Only an error that the compiler has a code for keeps an old meaning from being put back. */
function errorOfOldMeaning(binder: FileBinder, node: NodeId, old: readonly Symbol[]): BindingError | undefined {
  const error = binder.compilation.isSynthetic ? undefined : nameErrorAt(binder, node, old);
  return error?.code ? error : undefined;
}

/** What a name or an implicit call means now, or its candidates if it is ambiguous. A method stands for its overloads. */
export function answersAt(binder: FileBinder, node: NodeId): readonly Symbol[] {
  const { status, symbols } = binder.bind(node);
  if (status !== 'of-value') return status === 'found' ? symbols.slice(0, 1) : symbols;
  const { ambiguousMembers, groups } = callAt(binder, node);
  return (
    ambiguousMembers ?? uniqueBy(groups.at(0)?.candidates.map(({ member }) => member) ?? [], (each) => each.container)
  );
}
