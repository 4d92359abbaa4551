import type { Symbol } from '../../symbols/symbol.js';
import type { Binding, Step } from '../binding.js';
import { joinScopes } from './incomplete-scopes.js';
import { withoutSymbol } from './lookup.js';
import { inheritanceOf } from './members.js';

/** §22.2.1. `class Audit : Missing` may be one. */
function isAttributeClass(symbol: Symbol | undefined): 'yes' | 'no' | 'maybe' {
  if (symbol?.kind !== 'type' || symbol.typeKind !== 'class' || symbol.isAbstract) return 'no';
  const { types, missing } = inheritanceOf(symbol);
  if (types.some((type) => type.fullName === 'System.Attribute')) return 'yes';
  return missing.length > 0 ? 'maybe' : 'no';
}

/** §22.3: `[Audit]` means whichever of `Audit` and `AuditAttribute` is an attribute class, and is ambiguous if both are. */
export function chooseAttribute(plain: Binding, suffixed: Binding): Binding {
  const incompleteScopes = joinScopes(plain.incompleteScopes, suffixed.incompleteScopes);
  const [first, second] = [plain, suffixed].sort((a, b) => fitOf(a) - fitOf(b));
  if (fitOf(first) === Fit.PerhapsAttribute && fitOf(second) === Fit.Ambiguous) {
    return withoutSymbol('unknown', joinScopes(incompleteScopes, [`the base of ${first.symbol?.name}`]));
  }
  if (fitOf(second) !== Fit.Attribute)
    return incompleteScopes === first.incompleteScopes ? first : { ...first, incompleteScopes };
  if (isFileLocal(plain) !== isFileLocal(suffixed))
    return { ...(isFileLocal(plain) ? plain : suffixed), incompleteScopes };
  const symbols = [...plain.symbols, ...suffixed.symbols];
  const alias = plain.alias ?? suffixed.alias;
  return { ...plain, status: 'ambiguous', ambiguity: 'attribute-spellings', symbols, alias, incompleteScopes };
}

/** Both spellings are looked up in the same scopes, except blocks, which hold no attribute classes. */
export function mergeAttributeTraces(plain: readonly Step[], suffixed: readonly Step[]): Step[] {
  return plain.map((step) => {
    const sameScope = suffixed.find(
      ({ scope, via, container }) => scope === step.scope && via === step.via && container === step.container,
    );
    const candidates = [...step.candidates, ...(sameScope?.candidates ?? [])].map((candidate) =>
      candidate.skippedFor || isAttributeClass(candidate.symbol) !== 'no'
        ? candidate
        : { ...candidate, skippedFor: 'not-an-attribute' as const },
    );
    return { ...step, candidates };
  });
}

/** Best first. */
enum Fit {
  Attribute,
  PerhapsAttribute,
  Ambiguous,
  Unknown,
  SomethingElse,
  Nothing,
}

function fitOf({ status, symbol, ambiguity: ambiguity }: Binding): Fit {
  if (status === 'ambiguous') return ambiguity === 'alias-and-member' ? Fit.SomethingElse : Fit.Ambiguous;
  if (status !== 'found') return status === 'unknown' ? Fit.Unknown : Fit.Nothing;
  return { yes: Fit.Attribute, maybe: Fit.PerhapsAttribute, no: Fit.SomethingElse }[isAttributeClass(symbol)];
}

function isFileLocal({ symbol }: Binding): boolean {
  return symbol?.kind === 'type' && symbol.localTo !== undefined;
}
