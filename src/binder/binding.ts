import type {
  AssemblySymbol,
  Import,
  Meaning,
  MemberSymbol,
  NamespaceSymbol,
  Symbol,
  Type,
  TypeParameterSymbol,
  TypeSymbol,
} from '../symbols/symbol.js';
import type { ConstantValue } from '../base/language.js';
import type { MemberDeclaration, NodeId, ScopeId } from '../syntax/lowered.js';
import type { Syntax } from '../syntax/syntax.js';
import type { Project } from '../project/project.js';
import type { Projection } from '../project/projection.js';

export type Status =
  /** Lookup has one answer. It may be of the wrong kind for its place: that is for the rules to say. */
  | 'found'
  /** Several candidates are equally good: see `Binding.ambiguity`. */
  | 'ambiguous'
  /** Nothing has that name, and nothing that we could not read can have it. */
  | 'unresolved'
  /** Nothing that we see has that name, but something that we could not read may. */
  | 'unknown'
  /** `var`, `dynamic`, `nameof`, `_` and their like, where nothing is declared so. */
  | 'keyword'
  /** A name after a value, which no scope is searched for: see `callAt`. */
  | 'of-value'
  /** A name after a qualifier that itself has no meaning. */
  | 'orphan';

export type Ambiguity = 'imports' | 'members' | 'alias-and-member' | 'aliases' | 'attribute-spellings' | 'assemblies';

/** What part of a scope declares or imports a symbol. */
export type Via = 'local' | 'type' | 'namespace' | 'alias' | 'import' | 'qualifier';

export interface Binding {
  readonly status: Status;
  /** The answer (for an alias, its target), the first of a method group, or the first of ambiguous candidates. */
  readonly symbol: Symbol | undefined;
  /** A whole method group, or every ambiguous candidate. */
  readonly symbols: readonly Symbol[];
  readonly ambiguity?: Ambiguity;
  readonly via?: Via;
  /** The scope of this file at which a simple name's lookup ended, or NONE. */
  readonly scope: ScopeId;
  /** The alias that was followed, or that takes part in the ambiguity. */
  readonly alias?: Import;
  /** For an `unknown` name that is either a value or this type of its name, as in `Color Color`. */
  readonly valueOrType?: Symbol;
  /**
   * The scopes that lookup passed, up to and with the one that answered, and could not read in full: an unresolved
   * base type or using. Each is named by what is missing, not by its position. The answer holds only if none of them
   * has the name.
   */
  readonly incompleteScopes: readonly string[];
}

export interface Candidate {
  readonly symbol: Symbol;
  /** The directive that brought it. */
  readonly import?: Import;
  /** Why lookup skipped it, if it did. */
  readonly skippedFor?: 'arity' | 'inaccessible' | 'not-a-type' | 'not-callable' | 'not-an-attribute';
}

/** One scope that a lookup searched. */
export interface Step {
  readonly scope: ScopeId;
  readonly via: Via;
  /** The type or namespace that was searched, or whose declaration holds the usings. */
  readonly container?: NamespaceSymbol | TypeSymbol;
  readonly candidates: readonly Candidate[];
  readonly incompleteScopes: readonly string[];
}

/** A dotted name that is not in the text yet. */
export interface Spelling {
  /** `global` or an alias, before `::`. */
  readonly root?: string;
  readonly parts: readonly { readonly name: string; readonly arity: number; readonly isVerbatim?: boolean }[];
}

/** Resolves the names of one file in one compilation, on demand. */
export interface FileBinder {
  readonly compilation: Compilation;
  readonly path: string;
  readonly syntax: Syntax;
  /** What a `Name`, `Member` or `AliasMember` means. */
  bind(node: NodeId): Binding;
  /** What a simple name means whatever follows it: the value, for the first `Color` of `Color.Red`. */
  bindAlone(node: NodeId): Binding;
  /** The type that a simple name also means, where it names a value of that very type (§12.8.7.2). */
  typeHiddenBy(node: NodeId, value: () => { readonly kind: string; readonly type?: Type }): Type | undefined;
  /** What a supposition says that a name means. */
  supposedAt(node: NodeId): readonly Symbol[] | undefined;
  /** What `spelling` would mean in place of the dotted name that ends at `node`, in its role and before its dot. */
  bindAs(node: NodeId, spelling: Spelling): Binding;
  /** What `spelling` would mean as a type, as in a cast before `node`. */
  bindAsType(node: NodeId, spelling: Spelling): Binding;
  /** What `spelling` would mean as the target of a using directive in a `File` or `Namespace` scope. */
  bindInUsing(scope: ScopeId, spelling: Spelling): Binding;
  /** What the name at `node` would mean if its qualifier meant `container`. */
  bindIn(container: NamespaceSymbol | TypeSymbol, node: NodeId): Binding;
  /** The same lookup as `bind`, but it goes on to the outermost scope, so that it also meets what is hidden. */
  trace(node: NodeId): readonly Step[];
  /** The type that a type node names, with arguments that an alias or an enclosing generic type implies. */
  resolveType(node: NodeId): Type;
  /** The directives of a `File` or `Namespace` scope. Scope 0 has the compilation's global ones too. */
  importsOf(scope: ScopeId): readonly Import[];
  namespaceAt(scope: ScopeId): NamespaceSymbol;
  /** The innermost type around a scope. */
  typeAt(scope: ScopeId): TypeSymbol | undefined;
  isAccessible(symbol: TypeSymbol | MemberSymbol, scope: ScopeId): boolean;
  typeParametersOf(member: MemberDeclaration): readonly TypeParameterSymbol[];
  /** The type parameter of a method or a local function whose name starts at an offset. */
  typeParameterAt(offset: number): TypeParameterSymbol | undefined;
  /** The values of the arguments after an attribute's name. Undefined for one that is not known. */
  attributeArguments(name: NodeId): readonly (ConstantValue | undefined)[];
  /** One value for each `create`, until `release`. */
  scratch<T>(create: (binder: FileBinder) => T): T;
  /** Frees what it remembers of its lookups. Asked again, it gives the same answers. */
  release(): void;
}

/** One project, for one framework and one set of preprocessor symbols. */
export interface Compilation {
  /** The project's id and its synthetic configuration: the same before and after an edit. */
  readonly key: string;
  readonly project: Project;
  /** Made up to reach an `#if` branch that no project builds. It need not compile, and is never diagnosed. */
  readonly isSynthetic: boolean;
  readonly assembly: AssemblySymbol;
  readonly global: NamespaceSymbol;
  /** The roots of the extern aliases that its references have. */
  readonly externRoots: ReadonlyMap<string, NamespaceSymbol>;
  /** By path. The project file's usings are one of them. */
  readonly files: ReadonlyMap<string, Syntax>;
  /** For those of `files` that are the C# of a markup file. */
  readonly projections: ReadonlyMap<string, Projection>;
  /** The projects that it references. */
  readonly references: readonly Compilation[];
  /** The names that the signatures of DLLs have looked for so far, and that a type in source answered or could. */
  readonly soughtByLibraries: ReadonlySet<string>;
  /** Whether the real build may see types that we do not. */
  readonly hasGaps: boolean;
  binderOf(path: string): FileBinder;
  seesInternalsOf(assembly: AssemblySymbol): boolean;
  /** Whether a type or one of its bases may have members that we do not see. */
  mayInheritMore(type: TypeSymbol): boolean;
  /** The symbols with a meaning: one namespace or type, or the overloads of a member. It follows type forwarders. */
  symbolsFor(meaning: Meaning): readonly Symbol[];
  /** A framework type by its `fullName`. */
  coreType(fullName: string): TypeSymbol | undefined;
}
