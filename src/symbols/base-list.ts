import type { TypeKind } from '../base/language.js';
import type { NodeId } from '../syntax/lowered.js';
import type { DeclaredType } from './source-index.js';
import type { SourceResolver } from './source-module.js';
import type { Type, TypeSymbol } from './symbol.js';
import { named, outerTypeOf, selfTypeOf } from './types.js';

const IMPLICIT_BASES: Record<Exclude<TypeKind, 'interface'>, string> = {
  class: 'System.Object',
  struct: 'System.ValueType',
  enum: 'System.Enum',
  delegate: 'System.MulticastDelegate',
};

/** The bases of a type in source. Like the compiler, it follows a cycle of classes, and cuts one of interfaces. */
export class BaseList {
  private written?: readonly Type[] | 'resolving';
  private checked?: readonly Type[];
  private implemented?: readonly Type[];

  constructor(
    private readonly type: TypeSymbol,
    private readonly declared: DeclaredType,
    private readonly resolver: SourceResolver,
    private readonly listOf: (type: TypeSymbol) => BaseList | undefined,
  ) {}

  baseType(): Type | undefined {
    const { typeKind } = this.type;
    if (typeKind === 'interface') return undefined;
    return this.inherited().at(0) ?? named(this.resolver.coreType(IMPLICIT_BASES[typeKind]));
  }

  interfaces(): readonly Type[] {
    if (this.type.typeKind === 'interface') return this.acyclic();
    if (this.implemented) return this.implemented;
    const isBaseKnown = this.baseType()?.kind !== 'unknown';
    // `class A : Base<int>, I<A.Nested>` asks for the bases of `A` to find the type arguments of `Nested`.
    this.implemented = [];
    const listed = this.resolve((bases) => bases).filter((base) => isOfKind(base, 'interface', isBaseKnown));
    if (!this.declared.identity.isRecord) return (this.implemented = listed);
    return (this.implemented = [
      ...listed,
      named(this.resolver.coreType('System.IEquatable`1'), [selfTypeOf(this.type)]),
    ]);
  }

  /** The base that leads back to this type, through bases and outer types, if one does. */
  circularBase(): TypeSymbol | undefined {
    const checked = this.acyclic();
    const circular = this.inherited().find((base) => !checked.includes(base));
    return circular?.kind === 'named' ? circular.symbol : undefined;
  }

  private acyclic(): readonly Type[] {
    if (this.checked) return this.checked;
    const bases = this.inherited().map((base): Type =>
      base.kind === 'named' && this.isNeededBy(base.symbol) ? { kind: 'unknown', name: base.symbol.name } : base,
    );
    if (this.written !== 'resolving') this.checked = bases;
    return bases;
  }

  /**
   * What it inherits members from: its base class if one is written, or an interface's interfaces. While that is being
   * resolved, the lookups that it causes see none.
   */
  private inherited(): readonly Type[] {
    if (this.written === 'resolving') {
      this.resolver.noteCycle();
      return [];
    }
    if (this.written) return this.written;
    this.written = 'resolving';
    return (this.written = this.resolveInherited());
  }

  private resolveInherited(): readonly Type[] {
    const { typeKind } = this.type;
    if (typeKind === 'interface')
      return this.resolve((bases) => bases).filter((base) => isOfKind(base, typeKind, true));
    if (typeKind !== 'class') return [];
    // Only the first in a list can be a class. One that does not resolve may be.
    const firsts = this.resolve((bases) => bases.slice(0, 1));
    const base =
      firsts.find((each) => isOfKind(each, typeKind, false)) ?? firsts.find(({ kind }) => kind === 'unknown');
    return base ? [base] : [];
  }

  private isNeededBy(base: TypeSymbol): boolean {
    const needed = new Set([base]);
    for (const type of needed) {
      const list = this.listOf(type);
      if (!list) continue;
      const outer = outerTypeOf(type);
      if (outer) needed.add(outer);
      for (const each of list.inherited()) if (each.kind === 'named') needed.add(each.symbol);
    }
    return needed.has(this.type);
  }

  private resolve(select: (bases: readonly NodeId[]) => readonly NodeId[]): Type[] {
    return this.declared.parts.flatMap(({ path, declaration }) =>
      select(declaration.bases).map((node) => this.resolver.binderOf(path).resolveType(node)),
    );
  }
}

function isOfKind(type: Type, typeKind: TypeKind, ifUnknown: boolean): boolean {
  return type.kind === 'named' ? type.symbol.typeKind === typeKind : type.kind === 'unknown' && ifUnknown;
}
