/** The members in which the meaning of a name can make a binding error. */
import { getOrAdd, groupBy } from '../../base/collections.js';
import { contains } from '../../base/span.js';
import type { Span } from '../../base/span.js';
import type { Compilation, FileBinder } from '../../binder/binding.js';
import type { CallCandidate } from '../../binder/call.js';
import { memberSpanAt } from '../../binder/checker.js';
import { extensionOperatorsAt } from '../../binder/overloads/extension-scopes.js';
import { writtenNameOf } from '../../binder/uses.js';
import { nodesOf } from '../../edit/names/names.js';
import { bodiesOf, unitSpansOf } from '../../syntax/bodies.js';
import { NodeFlag, NodeKind, NONE } from '../../syntax/lowered.js';
import type { MemberDeclaration, NodeId, TypeDeclaration } from '../../syntax/lowered.js';
import type { Syntax } from '../../syntax/syntax.js';
import { declarationsAround, typesDerivingFrom } from '../../syntax/signature-names.js';
import type { Declaration } from '../../syntax/signature-names.js';
import { isNamed, Leads } from './leads.js';

/** What the checker checks at once: a member, a type's header, or the top-level statements. */
export interface Unit {
  readonly binder: FileBinder;
  readonly span: Span;
}

/** Up to this many members, it costs less to check them than to find out which of them mean another `Value`. */
const FEW_USERS = 40;

const nodeIndexes = new WeakMap<Syntax, ReadonlyMap<string, readonly NodeId[]>>();
const constructions = new WeakMap<Syntax, readonly NodeId[]>();

/** A value leaves its member only through a declaration with a written type, so one step from there finds all. */
export class Units {
  private readonly known = new Map<FileBinder, Map<number, Unit>>();
  private readonly byName = new Map<Compilation, Map<string, readonly Unit[]>>();
  private readonly leads = new Map<Compilation | FileBinder, Leads>();
  private readonly reached = new Map<ReadonlySet<string>, Map<FileBinder, Set<Unit>>>();
  private readonly heirs = new Map<FileBinder, Map<TypeDeclaration, Unit[]>>();

  /** Without `compilations`, only the name's own file is searched. */
  constructor(private readonly compilations?: readonly Compilation[]) {}

  /** Empty for a name in a cref or in `using A.B;`, which has no type to flow anywhere. */
  affectedBy(binder: FileBinder, node: NodeId): readonly Unit[] {
    const { syntax } = binder;
    if (node === NONE || syntax.has(node, NodeFlag.InCref) || binder.compilation.isSynthetic) return [];
    const start = syntax.start(node);
    if (syntax.has(node, NodeFlag.InUsing)) {
      const alias = syntax.data.usings.find((each) => contains(each, start))?.alias;
      return alias ? this.mentioningIn(binder, alias.name) : [];
    }
    const others = declarationsAround(syntax, node).flatMap((declaration) =>
      this.usersOf(binder, declaration, syntax.name(node)),
    );
    return [...new Set([...this.at(binder, syntax.isName(node) ? syntax.nameStart(node) : start), ...others])];
  }

  private usersOf(binder: FileBinder, { owner, member }: Declaration, typeName: string): Unit[] {
    const type = binder.typeAt(owner.scope);
    const { compilation } = binder;
    const parts = (type?.origins() ?? []).flatMap(({ place }) =>
      place && compilation.files.has(place.path) && (this.compilations || place.path === binder.path)
        ? { part: compilation.binderOf(place.path), start: place.start }
        : [],
    );
    const headers = parts.flatMap(({ part, start }) => this.at(part, start));
    if (member?.extension && member.memberKind === 'operator') return this.applying(binder, owner, member.name);
    if (member && isNamed(member)) {
      const users =
        member.access === 'private'
          ? parts.flatMap(({ part }) => this.mentioningIn(part, member.name))
          : this.using(binder, owner, member);
      if (member.memberKind === 'field') return [...users];
      // In `class Job : Base, IRun`, a public member of `Base` may be what implements `IRun`.
      const heirs = member.access === 'public' && !member.isStatic ? this.heirsOf(binder, owner) : [];
      return [...headers, ...heirs, ...users];
    }
    // `new(…)`, `a[i]`, `a + b` and an inherited member are used without the name of what changes.
    // An extension's is used on a value of the type that its signature names.
    const leads = this.leadsFor(binder).to(member?.extension ? typeName : owner.identifier.name);
    const properties = member ? [] : (owner.primaryParameters ?? []).map((each) => each.name);
    const implicit = member?.extension ? [member.name] : [];
    const names = new Set([...leads, ...properties, ...implicit]);
    const users = [...names].flatMap((each) => this.mentioning(binder, each));
    const isConstructor = member?.memberKind === 'constructor';
    return [...headers, ...(isConstructor ? users.filter((unit) => mayConstruct(unit, names)) : users)];
  }

  /** `a + b` names neither the operator nor its types, so each member that has the sign, and the extension in scope, counts. */
  private applying(binder: FileBinder, owner: TypeDeclaration, name: string): Unit[] {
    const isOwn = ({ member }: CallCandidate): boolean =>
      member.name === name && member.container.name === owner.identifier.name;
    // `operator true` has no sign, and `operator +` serves `+=` too.
    const sign = writtenNameOf({ kind: 'operator', name }).replace(/^(true|false)$|(?<=\+\+|--)=$/, '');
    return this.bindersSeeing(binder).flatMap((each) => {
      const { syntax } = each;
      const scopes = [0, ...syntax.data.namespaces.map(({ scope }) => scope)];
      const groups = scopes.flatMap((scope) => extensionOperatorsAt(each, scope));
      if (!groups.some(({ candidates }) => candidates.some(isOwn))) return [];
      return unitSpansOf(syntax)
        .filter((span) => bodiesOf(syntax).textOf(span).includes(sign))
        .flatMap(({ start }) => this.at(each, start));
    });
  }

  /** Of the hundreds of members that write `.Value`, few can have a value of the class that declares this one. */
  private using(binder: FileBinder, { identifier }: TypeDeclaration, member: MemberDeclaration): readonly Unit[] {
    const all = this.mentioning(binder, member.name);
    if (all.length <= FEW_USERS || member.isStatic || member.extension) return all;
    const leads = this.leadsFor(binder);
    if (!leads.areAllNamed(identifier.name)) return all;
    const names = leads.to(identifier.name);
    const files = getOrAdd(this.reached, names, () => new Map<FileBinder, Set<Unit>>());
    const reachedIn = (file: FileBinder): Set<Unit> =>
      getOrAdd(files, file, () => {
        const written = [...wordsOf(file.syntax)].filter((word) => names.has(word));
        return new Set(written.flatMap((word) => this.mentioningIn(file, word)));
      });
    return all.filter((unit) => reachedIn(unit.binder).has(unit) || mayConstruct(unit, new Set()));
  }

  private leadsFor(binder: FileBinder): Leads {
    const key = this.compilations ? binder.compilation : binder;
    return getOrAdd(this.leads, key, () => new Leads(this.bindersSeeing(binder).map(({ syntax }) => syntax)));
  }

  /** The headers of the types that derive from one, at any depth. */
  private heirsOf(binder: FileBinder, owner: TypeDeclaration): readonly Unit[] {
    const known = getOrAdd(this.heirs, binder, () => new Map<TypeDeclaration, Unit[]>());
    return getOrAdd(known, owner, () => {
      const binders = owner.typeKind === 'class' || owner.typeKind === 'interface' ? this.bindersSeeing(binder) : [];
      const names = new Set([owner.identifier.name]);
      const headers: Unit[] = [];
      for (const name of names) {
        for (const each of binders) {
          for (const { identifier } of typesDerivingFrom(each.syntax, name)) {
            names.add(identifier.name);
            headers.push(...this.at(each, identifier.start));
          }
        }
      }
      return headers;
    });
  }

  private mentioning(binder: FileBinder, name: string): readonly Unit[] {
    if (!this.compilations) return this.mentioningIn(binder, name);
    const byName = getOrAdd(this.byName, binder.compilation, () => new Map<string, readonly Unit[]>());
    return getOrAdd(byName, name, () => this.bindersSeeing(binder).flatMap((each) => this.mentioningIn(each, name)));
  }

  private bindersSeeing(binder: FileBinder): FileBinder[] {
    const { compilation } = binder;
    const dependents = this.compilations?.filter(
      (each) => each === compilation || each.references.includes(compilation),
    );
    return dependents?.flatMap((each) => [...each.files.keys()].map((path) => each.binderOf(path))) ?? [binder];
  }

  /** Those that use the name, those that declare it with the headers of their types, and all of a type of that name. */
  private mentioningIn(binder: FileBinder, name: string): Unit[] {
    const { syntax } = binder;
    const uses = syntax.data.names.includes(name) ? (nodesByName(syntax).get(name) ?? []) : [];
    const declarations = syntax.data.types.flatMap(({ identifier, members }) => {
      const namesakes = members.filter((member) => identifier.name === name || member.name === name);
      return namesakes.length > 0 || identifier.name === name
        ? [identifier.start, ...namesakes.map(({ nameStart }) => nameStart)]
        : [];
    });
    return [...uses.map((node) => syntax.nameStart(node)), ...declarations].flatMap((at) => this.at(binder, at));
  }

  private at(binder: FileBinder, offset: number): Unit[] {
    const span = memberSpanAt(binder, offset);
    const inFile = getOrAdd(this.known, binder, () => new Map<number, Unit>());
    return span ? [getOrAdd(inFile, span.start, () => ({ binder, span }))] : [];
  }
}

function wordsOf({ data: { names, types } }: Syntax): Set<string> {
  return new Set([
    ...names,
    ...types.flatMap(({ identifier, members }) => [identifier, ...members].map(({ name }) => name)),
  ]);
}

/** Whether a member has `new Job(…)`, `[Job(…)]`, `: Job(…)`, `new(…)`, `: base(…)` or `: this(…)`. */
function mayConstruct({ binder: { syntax }, span }: Unit, typeNames: ReadonlySet<string>): boolean {
  return constructionsIn(syntax).some((node) => {
    const type = syntax.left(node);
    const isWritten = type !== NONE && syntax.isName(type);
    return contains(span, syntax.start(node)) && (!isWritten || typeNames.has(syntax.name(type)));
  });
}

function constructionsIn(syntax: Syntax): readonly NodeId[] {
  return getOrAdd(constructions, syntax, () => [
    ...nodesOf(syntax, NodeKind.New),
    ...[...nodesOf(syntax, NodeKind.Call)].filter((node) =>
      [NodeKind.This, NodeKind.Base].includes(syntax.kind(syntax.left(node))),
    ),
  ]);
}

function nodesByName(syntax: Syntax): ReadonlyMap<string, readonly NodeId[]> {
  return getOrAdd(nodeIndexes, syntax, () => {
    const nodes = Array.from({ length: syntax.nodeCount }, (_, node) => node).filter(
      (node) =>
        (syntax.isName(node) || syntax.kind(node) === NodeKind.ImplicitCall) &&
        !syntax.has(node, NodeFlag.InCref | NodeFlag.InUsing),
    );
    return groupBy(nodes, (node) => syntax.name(node));
  });
}
