import type {
  Import,
  MemberSymbol,
  NamespaceSymbol,
  Symbol,
  Type,
  TypeParameterSymbol,
  TypeSymbol,
} from '../symbols/symbol.js';
import type { ConstantValue } from '../base/language.js';
import { counterpartIn } from '../symbols/symbols-for.js';
import { UNKNOWN } from '../symbols/types.js';
import { NONE, Role } from '../syntax/lowered.js';
import type { MemberDeclaration, NodeId, ScopeId } from '../syntax/lowered.js';
import type { Syntax } from '../syntax/syntax.js';
import type { Binding, FileBinder, Spelling, Step } from './binding.js';
import type { BoundCompilation } from './compilation.js';
import { isVariable, mayBeNamedAsItsType } from './lookup/color-color.js';
import { dottedNameAround, respelled, dottedNameOfSpelling } from './lookup/dotted-name.js';
import type { DottedName } from './lookup/dotted-name.js';
import { FileScopes } from './lookup/file-scopes.js';
import { bindPartIn, bindParts, OF_VALUE, tracePart } from './lookup/names.js';
import { CrefPart, isAccessible } from './lookup/query.js';
import { resolveType, typeOfBinding } from './resolve-type.js';
import type { Supposed } from './supposition.js';
import { attributeArguments } from './types/constants.js';
import { identical } from './types/facts.js';

export class BoundFile implements FileBinder {
  private made?: FileScopes;
  private bindings?: (Binding | undefined)[];
  private scratches?: Map<unknown, unknown>;

  constructor(
    readonly compilation: BoundCompilation,
    readonly path: string,
    readonly syntax: Syntax,
    private readonly supposed: ReadonlyMap<NodeId, readonly Symbol[]> | undefined = compilation.supposedIn(path),
    /** The compilation's own binder of the file, where this one is made for a supposition. */
    private readonly original?: BoundFile,
  ) {}

  /** Most binders of the synthetic configurations are never asked. */
  get scopes(): FileScopes {
    return (this.made ??= new FileScopes(this.compilation, this, this.original?.scopes));
  }

  /** The same file among the same symbols, for names that no declaration has. */
  supposing(names: readonly Supposed[]): BoundFile {
    const { compilation, path, syntax } = this;
    const own = names.toReversed().map(({ node, symbols }) => [node, symbols] as const);
    return new BoundFile(
      compilation,
      path,
      syntax,
      new Map([...(this.supposed ?? []), ...own]),
      compilation.binderOf(path),
    );
  }

  bind(node: NodeId): Binding {
    const known = (this.bindings ??= new Array<Binding | undefined>(this.syntax.nodeCount));
    return known[node] ?? this.bindAround(node, known);
  }

  bindAlone(node: NodeId, role = Role.Expression): Binding {
    if (this.syntax.next(node) === NONE) return this.bind(node);
    const name = dottedNameAround(this.syntax, node);
    return bindParts(this.scopes, { ...name, parts: name.parts.slice(0, 1), last: node, role })[0];
  }

  typeHiddenBy(node: NodeId, value: () => { readonly kind: string; readonly type?: Type }): Type | undefined {
    const { symbol } = this.bindAlone(node);
    if (this.supposedAt(node) || !isVariable(symbol) || !mayBeNamedAsItsType(this.scopes, symbol)) return undefined;
    const asType = this.bindAlone(node, Role.Type);
    const type = asType.status === 'found' ? typeOfBinding(this.scopes, asType, []) : UNKNOWN;
    return type.kind !== 'unknown' && identical(type, value().type ?? UNKNOWN) === 'yes' ? type : undefined;
  }

  supposedAt(node: NodeId): readonly Symbol[] | undefined {
    // What is supposed of a `Call` holds for the name of its method.
    const symbols =
      this.supposed && node !== NONE
        ? (this.supposed.get(node) ?? this.supposed.get(this.syntax.callOf(node)))
        : undefined;
    return symbols?.map((symbol) => counterpartIn(this.compilation.table, symbol));
  }

  bindAs(node: NodeId, spelling: Spelling): Binding {
    return bindParts(this.scopes, respelled(this.syntax, node, spelling))[
      dottedNameOfSpelling(spelling).parts.length - 1
    ];
  }

  bindAsType(node: NodeId, spelling: Spelling): Binding {
    const scope = this.syntax.scope(node);
    const name = { ...dottedNameOfSpelling(spelling), role: Role.Type, cref: CrefPart.None, scope, last: node };
    return bindParts(this.scopes, name)[name.parts.length - 1];
  }

  bindInUsing(scope: ScopeId, spelling: Spelling): Binding {
    const name = {
      ...dottedNameOfSpelling(spelling),
      role: Role.NamespaceOrType,
      cref: CrefPart.None,
      scope,
      last: NONE,
    };
    return bindParts(this.scopes, name)[name.parts.length - 1];
  }

  bindIn(container: NamespaceSymbol | TypeSymbol, node: NodeId): Binding {
    const name = dottedNameAround(this.syntax, node);
    return bindPartIn(this.scopes, name, indexOf(name, node), container);
  }

  trace(node: NodeId): readonly Step[] {
    const name = dottedNameAround(this.syntax, node);
    return tracePart(this.scopes, name, indexOf(name, node));
  }

  resolveType(node: NodeId): Type {
    return resolveType(this.scopes, node);
  }

  importsOf(scope: ScopeId): readonly Import[] {
    return this.scopes.importsOf(scope);
  }

  namespaceAt(scope: ScopeId): NamespaceSymbol {
    return this.scopes.namespaceAt(scope);
  }

  typeAt(scope: ScopeId): TypeSymbol | undefined {
    return this.scopes.typeAt(scope);
  }

  isAccessible(symbol: TypeSymbol | MemberSymbol, scope: ScopeId): boolean {
    return isAccessible(this.scopes, symbol, scope);
  }

  typeParametersOf(member: MemberDeclaration): readonly TypeParameterSymbol[] {
    return member.typeParameters.length === 0 ? [] : this.scopes.locals.typeParametersOf(member);
  }

  typeParameterAt(offset: number): TypeParameterSymbol | undefined {
    return this.scopes.locals.typeParameterAt(offset);
  }

  attributeArguments(name: NodeId): readonly (ConstantValue | undefined)[] {
    return attributeArguments(this, name);
  }

  scratch<T>(create: (binder: FileBinder) => T): T {
    const scratches = (this.scratches ??= new Map());
    if (!scratches.has(create)) scratches.set(create, create(this));
    return scratches.get(create);
  }

  release(): void {
    this.bindings = this.scratches = undefined;
    this.made?.forgetLookups();
  }

  private bindAround(node: NodeId, known: (Binding | undefined)[]): Binding {
    if (!this.syntax.isName(node)) return OF_VALUE;
    const name = dottedNameAround(this.syntax, node);
    const bindings = bindParts(this.scopes, name);
    for (let at = 0; at < bindings.length; at++) known[name.parts[at].node] = bindings[at];
    return known[node] ?? OF_VALUE;
  }
}

function indexOf(name: DottedName, node: NodeId): number {
  return name.parts.findIndex((part) => part.node === node);
}
