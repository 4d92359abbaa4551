import { contains } from '../../base/span.js';
import type { Place } from '../../base/span.js';
import type { FileBinder } from '../../binder/binding.js';
import { typeOf } from '../../binder/checker.js';
import { callAt } from '../../binder/extension-calls.js';
import { extensionScopesOf } from '../../binder/overloads/extension-scopes.js';
import { hasSameSignatures } from '../../binder/overloads/same-signatures.js';
import { meaningOf, sameMeaning } from '../../symbols/meaning.js';
import type { Meaning, Symbol } from '../../symbols/symbol.js';
import { NONE } from '../../syntax/lowered.js';
import type { NodeId } from '../../syntax/lowered.js';
import type { Draft } from '../../edit/draft.js';
import { symbolsMeaning } from '../../edit/names/full-names.js';
import { implicitCallsOf, isBroken, nameAt } from '../../edit/names/names.js';
import { lacksOnlyGenerators } from '../../edit/names/occurrences.js';
import type { Drop, Intent, VerificationPolicy } from '../proposal.js';
import type { SymbolKeys } from './symbol-keys.js';

/** What the verifier needs to know of a proposal, to tell intended differences from accidents. */
export interface VerificationContext {
  readonly oldKeys: SymbolKeys;
  readonly newKeys: SymbolKeys;
  /** By path, then by offset in the text before the edits. */
  readonly intents: ReadonlyMap<string, ReadonlyMap<number, readonly Intent[]>>;
  readonly drops: ReadonlyMap<string, readonly Drop[]>;
  readonly policy: VerificationPolicy;
  readonly allowUnknown: boolean;
  /** Undefined for a file that is not edited. */
  draftOf(path: string): Draft | undefined;
}

/** One file in one compilation, before and after the edits. */
export class FileComparison {
  readonly draft: Draft | undefined;
  /** Set once a verdict has needed the type of `a.B` in `a.B.Call()`, which an edit to another file can change. */
  dependsOnTypes = false;
  /** The names, each with its original, in whose members an overload may have changed. `verifyUses` compares those. */
  readonly questioned = new Map<NodeId, NodeId>();
  /** Set where that is so of any member. */
  questionsAll: boolean;
  /** Set once an extension that comes into scope has declined the edit. The overloads that it moves only repeat that. */
  hasExtensionFault = false;
  private readonly intents: ReadonlyMap<number, readonly Intent[]> | undefined;

  constructor(
    readonly context: VerificationContext,
    /** Undefined for a new file. */
    readonly before: FileBinder | undefined,
    readonly after: FileBinder,
    /** The file in the other compilations, before the edits. */
    readonly siblings: readonly FileBinder[],
  ) {
    this.draft = context.draftOf(after.path)?.without(before?.syntax.data.inactive ?? []);
    this.intents = context.intents.get(after.path);
    this.questionsAll = [...(this.intents?.values() ?? [])].flat().some(({ meaning }) => meaning.overload);
  }

  get isSynthetic(): boolean {
    return this.after.compilation.isSynthetic;
  }

  /** The old node that a new name or implicit call came from, or NONE. */
  originalOf(node: NodeId): NodeId {
    if (!this.before) return NONE;
    const { syntax } = this.after;
    if (!this.draft && syntax === this.before.syntax) return node;
    if (!syntax.isName(node)) return this.originalImplicitCall(this.before, node);
    const origin = this.originOf(syntax.nameStart(node));
    return origin === undefined ? NONE : nameAt(this.before.syntax, origin);
  }

  originOf(offset: number): number | undefined {
    return this.draft ? this.draft.originOf(offset) : offset;
  }

  /** Where to report a new node, in the original text. */
  placeOf(node: NodeId): Place {
    return this.placeAt(this.after.syntax.nameStart(node));
  }

  placeAt(offset: number): Place {
    const start = this.draft?.nearestOrigin(offset) ?? offset;
    return { path: this.after.path, start, end: start + 1 };
  }

  /** Whether an old name, or the start of its dotted name, lies in a span that a change lists in `drops`. */
  isDropped(old: NodeId): boolean {
    const drops = this.context.drops.get(this.after.path);
    if (!drops || !this.before) return false;
    const { syntax, compilation } = this.before;
    return drops.some(
      (drop) =>
        (drop.compilation ?? compilation.key) === compilation.key &&
        (contains(drop, syntax.nameStart(old)) || contains(drop, syntax.start(old))),
    );
  }

  /**
   * What the transform wants a name of the unedited text to mean, if anything. Under `#if` symbols that no project sets,
   * that is borrowed from a real build in which the name binds alike, and for `xs.Chunk(2)` from another framework.
   */
  intentFor(old: NodeId): Intent | undefined {
    if (!this.intents || !this.before) return undefined;
    const { before } = this;
    const offset = before.syntax.nameStart(old);
    // `await foreach (var x in xs)` has several implicit calls at one offset, so the method's name picks the intent.
    const isAbout = ({ meaning: { id, overload } }: Intent): boolean =>
      overload || (id.startsWith('M:') && !id.endsWith('#ctor'))
        ? id.endsWith(`.${before.syntax.name(old)}`)
        : before.syntax.isName(old);
    const intents = this.intents.get(offset)?.filter(isAbout) ?? [];
    const own = intents.find(({ compilation = before.compilation.key }) => compilation === before.compilation.key);
    if (!own && this.isSynthetic && mayMeanPolyfill(before, old, intents)) return undefined;
    const intent = own ?? intents.find((other) => this.isSynthetic && this.seesTheSame(before, old, other));
    if (!intent) return intents.length > 0 ? intentFromOtherFramework(before, old, intents[0]) : undefined;
    return !this.isSynthetic || this.symbolsFor(intent.meaning).length > 0 ? intent : undefined;
  }

  /** Whether `Lock` is to mean `System.Threading.Lock` in another target framework, and here only a generator has that. */
  followsPolyfill(old: NodeId): boolean {
    if (!this.intents || !this.before || !lacksOnlyGenerators(this.before.compilation)) return false;
    const { compilation, syntax } = this.before;
    return (this.intents.get(syntax.nameStart(old)) ?? []).some(({ meaning, compilation: key }) => {
      const other = this.siblings.find((sibling) => sibling.compilation.key === key)?.compilation;
      const [type] = other?.project.path === compilation.project.path ? other.symbolsFor(meaning) : [];
      return type?.kind === 'type' && type.assembly.kind === 'framework' && this.symbolsFor(meaning).length === 0;
    });
  }

  /** The symbols with that meaning after the edits. */
  symbolsFor(meaning: Meaning): readonly Symbol[] {
    return symbolsMeaning(this.after.compilation, meaning);
  }

  /** The symbol that a name should have after the edits: its intent's, or else its old one. Undefined if there is none. */
  wantedAt(node: NodeId): Symbol | undefined {
    const old = this.originalOf(node);
    if (old === NONE || !this.before) return undefined;
    const intent = this.intentFor(old);
    if (intent) return this.symbolsFor(intent.meaning)[0];
    if (this.followsPolyfill(old)) return undefined;
    const { status, symbol, symbols } = this.before.bind(old);
    if (status !== 'found' || !symbol || (this.isSynthetic && isBroken(this.before, old))) return undefined;
    if (symbol.kind === 'local' || symbol.kind === 'type-parameter' || symbol.kind === 'other-type') return symbol;
    const { oldKeys } = this.context;
    const isOneGroup = symbols.every((other) => oldKeys.symbol(other) === oldKeys.symbol(symbol));
    return isOneGroup ? this.symbolsFor(oldKeys.meaning(symbol))[0] : undefined;
  }

  private seesTheSame(before: FileBinder, old: NodeId, intent: Intent): boolean {
    const { syntax } = before;
    if (!syntax.isName(old) || before.bind(old).status === 'of-value') {
      // While `items` has no type, nothing says that it lacks a `MaxBy` of its own here.
      if (syntax.isName(old) && typeOf(before, syntax.left(old)).kind === 'unknown') return false;
      // Under other `#if` symbols, `items.MaxBy(key)` may go to a polyfill, and the intended method may not be in scope.
      const inScope = extensionScopesOf(before, old).flatMap(({ members }) => members);
      return inScope.some((member) => sameMeaning(meaningOf(member), intent.meaning));
    }
    if (isBroken(before, old)) return true;
    const real = this.siblings.find(({ compilation }) => compilation.key === intent.compilation);
    const there = real ? nameAt(real.syntax, intent.offset) : NONE;
    if (!real || there === NONE || real.compilation.project.path !== before.compilation.project.path) return false;
    const { oldKeys } = this.context;
    return oldKeys.symbols(real.bind(there).symbols) === oldKeys.symbols(before.bind(old).symbols);
  }

  /** The `GetEnumerator` of a `foreach` is not in the text. Such calls pair up in order, or by offset if their number changed. */
  private originalImplicitCall(before: FileBinder, node: NodeId): NodeId {
    const { syntax } = this.after;
    const olds = implicitCallsOf(before.syntax).get(syntax.name(node)) ?? [];
    const news = implicitCallsOf(syntax).get(syntax.name(node)) ?? [];
    if (olds.length === news.length) return olds[news.indexOf(node)];
    const origin = this.originOf(syntax.nameStart(node));
    return olds.find((old) => before.syntax.nameStart(old) === origin) ?? NONE;
  }
}

/** Where the builds choose between the project's `Func` and the framework's, none of them speaks for other symbols. */
function mayMeanPolyfill(binder: FileBinder, node: NodeId, intents: readonly Intent[]): boolean {
  const { compilation, syntax } = binder;
  const assembly = compilation.assembly.name;
  const others = intents.filter(({ meaning }) => meaning.assembly !== assembly);
  if (others.length === 0 || !syntax.isName(node)) return false;
  if (['found', 'of-value'].includes(binder.bind(node).status)) return false;
  return (
    others.length < intents.length ||
    others.some(({ meaning: { id } }) => compilation.symbolsFor({ id, assembly }).length > 0)
  );
}

/** `items.MaxBy(key)` may be ambiguous between the same two classes in each target framework. One intent then serves all. */
function intentFromOtherFramework(binder: FileBinder, node: NodeId, intent: Intent): Intent | undefined {
  if (!binder.syntax.isName(node) || binder.bind(node).status !== 'of-value') return undefined;
  const { target, ownMember, groups } = callAt(binder, node);
  const members = groups.at(0)?.candidates.map(({ member }) => member) ?? [];
  const owners = new Set(members.map(({ container }) => container));
  if (target || ownMember !== 'no' || owners.size !== 2 || !hasSameSignatures(members)) return undefined;
  // Each framework keeps the method in an assembly of its own.
  const meanings = members.map(meaningOf).filter(({ id }) => id === intent.meaning.id);
  const isOne = meanings.length > 0 && meanings.every((each) => sameMeaning(each, meanings[0]));
  return isOne ? { ...intent, meaning: meanings[0] } : undefined;
}
