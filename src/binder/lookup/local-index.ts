import { firstIndexWhere, getOrAdd, groupBy, NOTHING } from '../../base/collections.js';
import { LocalKind, NONE, ScopeFlag, ScopeKind } from '../../syntax/lowered.js';
import type { LocalId, MemberDeclaration, ScopeId } from '../../syntax/lowered.js';
import type { Syntax } from '../../syntax/syntax.js';

export interface Declared {
  readonly member: MemberDeclaration;
  readonly at: number;
  /** Of the member's type. */
  readonly scope: ScopeId;
}

const indexes = new WeakMap<Syntax, LocalIndex>();

export function localIndexOf(syntax: Syntax): LocalIndex {
  return getOrAdd(indexes, syntax, () => new LocalIndex(syntax));
}

/** Finds a file's locals by scope and name. It holds no symbols, so compilations share it. */
export class LocalIndex {
  /** For each scope, the nearest one in its body that declares something or did not parse, or NONE. */
  readonly innermost: Int32Array;
  /** For each scope, the nearest one that is no `Block`. */
  readonly outside: Int32Array;
  private readonly nameIds = new Map<string, number>();
  /** By scope and name, the first local; `sameKey` links it to the next. */
  private readonly firsts = new Map<number, LocalId>();
  private readonly sameKey: Int32Array;
  private hasBrokenBlock = false;
  private typeParametersByName?: Map<string, LocalId[]>;
  private declarations?: Map<LocalId, Declared>;

  constructor(private readonly syntax: Syntax) {
    this.sameKey = new Int32Array(syntax.localCount);
    this.innermost = new Int32Array(syntax.scopeCount).fill(NONE);
    this.outside = new Int32Array(syntax.scopeCount);
    for (let local = syntax.localCount - 1; local >= 0; local--) this.addLocal(local);
    for (let scope = 0; scope < syntax.scopeCount; scope++) this.addScope(scope);
  }

  mayDeclare(name: string): boolean {
    return this.hasBrokenBlock || this.nameIds.has(name);
  }

  around(scope: ScopeId): ScopeId {
    return this.outside[scope] === scope ? NONE : this.innermost[this.syntax.scopeParent(scope)];
  }

  declaredIn(scope: ScopeId, name: string): readonly LocalId[] {
    const nameId = this.nameIds.get(name);
    const first = nameId === undefined ? undefined : this.firsts.get(this.keyOf(scope, nameId));
    if (first === undefined) return NOTHING;
    const locals = [first];
    for (let local = this.sameKey[first]; local !== NONE; local = this.sameKey[local]) locals.push(local);
    return locals;
  }

  /** In `extension<T>(T x) { void F<U>() }`, `U` is declared after the name `F`, and `T` before it. */
  typeParameterOf(member: MemberDeclaration, at: number): LocalId {
    const sameNamed = this.typeParametersNamed(member.typeParameters[at].name);
    const after = firstIndexWhere(
      sameNamed.length,
      (index) => this.syntax.localStart(sameNamed[index]) > member.nameStart,
    );
    const isOfBlock = typeof member.extension === 'object' && at < member.extension.blockArity;
    return sameNamed[isOfBlock ? after - 1 : after] ?? NONE;
  }

  /** 2 for `void F<T, U>() { }`: the rows of `T` and `U` come before that of `F`, in a scope just inside its own. */
  arityOf(localFunction: LocalId): number {
    const { syntax } = this;
    const [start, scope] = [syntax.localStart(localFunction), syntax.localScope(localFunction)];
    const starts = new Set<number>();
    for (let local = localFunction - 1; local >= 0 && syntax.localStart(local) > start; local--) {
      const isOwn = syntax.scopeParent(syntax.localScope(local)) === scope;
      if (isOwn && syntax.localKind(local) === LocalKind.TypeParameter) starts.add(syntax.localStart(local));
    }
    return starts.size;
  }

  /** The member that declares a type parameter, and its place in that member's list. */
  declarationOf(typeParameter: LocalId): Declared | undefined {
    this.declarations ??= new Map(
      this.syntax.data.types.flatMap(({ members, scope }) =>
        members.flatMap((member) =>
          member.typeParameters.map((_, at) => [this.typeParameterOf(member, at), { member, at, scope }] as const),
        ),
      ),
    );
    return this.declarations.get(typeParameter);
  }

  private typeParametersNamed(name: string): readonly LocalId[] {
    const { syntax } = this;
    this.typeParametersByName ??= groupBy(
      [...this.sameKey.keys()]
        .filter((local) => syntax.localKind(local) === LocalKind.TypeParameter)
        .sort((a, b) => syntax.localStart(a) - syntax.localStart(b)),
      (local) => syntax.data.names[syntax.localNameId(local)],
    );
    return this.typeParametersByName.get(name) ?? NOTHING;
  }

  private addLocal(local: LocalId): void {
    const nameId = this.syntax.localNameId(local);
    const scope = this.syntax.localScope(local);
    const key = this.keyOf(scope, nameId);
    this.nameIds.set(this.syntax.data.names[nameId], nameId);
    this.sameKey[local] = this.firsts.get(key) ?? NONE;
    this.firsts.set(key, local);
    this.innermost[scope] = scope;
  }

  private addScope(scope: ScopeId): void {
    const { syntax } = this;
    const kind = syntax.scopeKind(scope);
    const isBlock = kind === ScopeKind.Block;
    this.outside[scope] = isBlock ? this.outside[syntax.scopeParent(scope)] : scope;
    if ((isBlock || kind === ScopeKind.TopLevel) && syntax.scopeHas(scope, ScopeFlag.Broken)) {
      this.hasBrokenBlock = true;
      this.innermost[scope] = scope;
    }
    if (this.innermost[scope] === NONE) this.innermost[scope] = this.around(scope);
  }

  private keyOf(scope: ScopeId, nameId: number): number {
    return scope * this.syntax.data.names.length + nameId;
  }
}
