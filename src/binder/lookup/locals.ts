/** The locals, parameters and method type parameters of one file. */
import { getOrAdd, NOTHING } from '../../base/collections.js';
import type { TypeParameter } from '../../base/language.js';
import type { Place } from '../../base/span.js';
import { lazyTypeParameter, typeParameterSymbol } from '../../symbols/member.js';
import type { LocalSymbol, Type, TypeParameterSymbol } from '../../symbols/symbol.js';
import { LocalKind, NONE } from '../../syntax/lowered.js';
import type { LocalId, MemberDeclaration, NodeId, ScopeId } from '../../syntax/lowered.js';
import type { Binding, FileBinder } from '../binding.js';
import { localConstraintsAt } from '../types/local-functions.js';
import { inheritedConstraints } from './inherited-constraints.js';
import { localIndexOf } from './local-index.js';
import type { LocalIndex } from './local-index.js';
import { found } from './lookup.js';

type Local = LocalSymbol | TypeParameterSymbol;

export class Locals {
  private readonly index: LocalIndex;
  /** Both by `LocalId`. */
  private variables?: (Local | undefined)[];
  private bindings?: (Binding | undefined)[];
  private typeParameters?: Map<LocalId, Local>;

  constructor(
    private readonly binder: FileBinder,
    /** Those whose type parameters the signatures of the file's members hold, where these are of a supposition. */
    private readonly original?: Locals,
  ) {
    this.index = localIndexOf(binder.syntax);
  }

  mayDeclare(name: string): boolean {
    return this.index.mayDeclare(name);
  }

  /** The first scope from `scope` outwards, within one body, that declares something or did not parse. */
  innermost(scope: ScopeId): ScopeId {
    return this.index.innermost[scope];
  }

  around(scope: ScopeId): ScopeId {
    return this.index.around(scope);
  }

  declaredIn(scope: ScopeId, name: string): readonly Local[] {
    const ids = this.index.declaredIn(scope, name);
    return ids.length === 0 ? NOTHING : ids.map((id) => this.symbolOf(id));
  }

  /** To the first local of that name in the scope that passes `test`. */
  bindingIn(scope: ScopeId, name: string, test: (local: Local) => boolean): Binding | undefined {
    for (const id of this.index.declaredIn(scope, name)) {
      const local = this.symbolOf(id);
      if (test(local))
        return ((this.bindings ??= new Array(this.binder.syntax.localCount))[id] ??= found([local], 'local', scope));
    }
    return undefined;
  }

  typeParametersOf(member: MemberDeclaration): readonly TypeParameterSymbol[] {
    if (member.typeParameters.length === 0) return NOTHING;
    return member.typeParameters.map((declared, at) => {
      const id = this.index.typeParameterOf(member, at);
      const symbol = id === NONE ? undefined : this.symbolOf(id);
      return symbol?.kind === 'type-parameter' ? symbol : this.typeParameter(declared);
    });
  }

  typeParameterAt(offset: number): TypeParameterSymbol | undefined {
    const { syntax } = this.binder;
    const id = Array.from({ length: syntax.localCount }, (_, each) => each).find(
      (each) => syntax.localStart(each) === offset,
    );
    const symbol = id === undefined ? undefined : this.symbolOf(id);
    return symbol?.kind === 'type-parameter' ? symbol : undefined;
  }

  /** Type parameters stay, since the signatures of members hold them. */
  forget(): void {
    this.bindings = this.variables = undefined;
  }

  private symbolOf(id: LocalId): Local {
    const { binder } = this;
    if (binder.syntax.localKind(id) === LocalKind.TypeParameter)
      return getOrAdd((this.typeParameters ??= new Map()), id, () => this.newTypeParameter(id));
    return ((this.variables ??= new Array(binder.syntax.localCount))[id] ??= new BodyLocal(
      binder,
      id,
      this.nameOf(id),
    ));
  }

  private nameOf(id: LocalId): string {
    const { syntax } = this.binder;
    return syntax.data.names[syntax.localNameId(id)];
  }

  private newTypeParameter(id: LocalId): Local {
    const { syntax } = this.binder;
    const name = this.nameOf(id);
    const declared = this.index.declarationOf(id);
    if (!declared) return lazyTypeParameter(name, () => localConstraintsAt(this.binder, name, syntax.localStart(id)));
    if (this.original) return this.original.symbolOf(id);
    const { member, at } = declared;
    if (!member.isOverride && member.explicitInterface === undefined)
      return this.typeParameter(member.typeParameters[at]);
    return lazyTypeParameter(name, () => inheritedConstraints(this.binder, declared));
  }

  private typeParameter(declared: TypeParameter<NodeId>): TypeParameterSymbol {
    return typeParameterSymbol(declared, (node) => this.binder.resolveType(node));
  }
}

/** There are as many of these as locals, so each holds only its row. */
class BodyLocal implements LocalSymbol {
  readonly kind = 'local';

  constructor(
    private readonly binder: FileBinder,
    readonly id: LocalId,
    readonly name: string,
  ) {}

  get localKind(): LocalKind {
    return this.binder.syntax.localKind(this.id);
  }

  get place(): Place {
    const start = this.binder.syntax.localStart(this.id);
    return { path: this.binder.path, start, end: start + this.name.length };
  }

  declaredType(): Type | undefined {
    const { binder } = this;
    const node = binder.syntax.localType(this.id);
    if (node === NONE) return undefined;
    const isInferred = binder.syntax.name(node) === 'var' && binder.bind(node).status === 'keyword';
    return isInferred ? undefined : binder.resolveType(node);
  }
}
