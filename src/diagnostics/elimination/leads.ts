/** The names through which a member can come by a value of some type, without naming the type. */
import { addToGroup, getOrAdd } from '../../base/collections.js';
import { PATTERN_MEMBERS, withoutAttributeSuffix } from '../../base/language.js';
import type { MemberDeclaration } from '../../syntax/lowered.js';
import { declarationsByName, namesIn } from '../../syntax/signature-names.js';
import type { Declaration } from '../../syntax/signature-names.js';
import type { Syntax } from '../../syntax/syntax.js';

interface Lead {
  readonly name: string;
  /** It is a type, and a value of it gives the other: by an indexer, an operator, a base, or as a delegate. */
  readonly isFollowed: boolean;
}

/** `a + b` and `foreach` take an extension, and `using static Holder<Crate>;` gives members, with no telling name written. */
const UNNAMED: Lead = { name: '*', isFollowed: false };

const NAMED_KINDS = new Set(['event', 'field', 'method', 'property']);

/** Whether code uses the member only by writing its name. */
export function isNamed(member: MemberDeclaration): boolean {
  return NAMED_KINDS.has(member.memberKind) && !PATTERN_MEMBERS.has(member.name);
}

export class Leads {
  private readonly byType = new Map<string, Lead[]>();
  private readonly known = new Map<string, ReadonlySet<string>>();

  constructor(files: Iterable<Syntax>) {
    for (const syntax of new Set(files))
      for (const [type, lead] of leadsIn(syntax)) addToGroup(this.byType, type, lead);
  }

  /** For `Crate`: itself, `Top` in `Crate Top;`, `Box` in `class Box : List<Crate>`, and all that leads to a `Box`. */
  to(type: string): ReadonlySet<string> {
    return getOrAdd(this.known, type, () => {
      const [types, names] = [new Set([type]), new Set<string>()];
      for (const each of types) {
        names.add(each).add(withoutAttributeSuffix(each));
        for (const { name, isFollowed } of this.byType.get(each) ?? []) (isFollowed ? types : names).add(name);
      }
      return names;
    });
  }

  areAllNamed(type: string): boolean {
    return !this.to(type).has(UNNAMED.name);
  }
}

/** Each with the name of the type that it leads to. */
function* leadsIn(syntax: Syntax): Generator<[string, Lead]> {
  const { types, usings } = syntax.data;
  for (const [type, uses] of declarationsByName(syntax))
    for (const { declaration } of uses) for (const lead of leadsOf(declaration)) yield [type, lead];
  // A type within `class Shelf<T> where T : Crate` has that `T` too.
  const byScope = new Map(types.map((type) => [type.scope, type]));
  for (const { identifier, scope } of types) {
    const outer = byScope.get(syntax.scopeParent(scope));
    if (outer) yield [outer.identifier.name, { name: identifier.name, isFollowed: true }];
  }
  for (const { kind, alias, target } of usings) {
    if (kind === 'namespace') continue;
    const lead = alias ? { name: alias.name, isFollowed: true } : UNNAMED;
    for (const node of namesIn(syntax, target)) yield [syntax.name(node), lead];
  }
}

function leadsOf({ owner, member }: Declaration): Lead[] {
  const type = { name: owner.identifier.name, isFollowed: member?.memberKind !== 'constructor' };
  if (!member || member.memberKind === 'constructor' || owner.typeKind === 'delegate') return [type];
  const own = { name: member.name, isFollowed: false };
  return isNamed(member) ? [own] : [own, member.extension ? UNNAMED : type];
}
