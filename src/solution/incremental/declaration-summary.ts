/** What other files can see of a file: its declarations, without their positions and bodies. */
import { getOrAdd, interned } from '../../base/collections.js';
import { PATTERN_MEMBERS } from '../../base/language.js';
import { NONE } from '../../syntax/lowered.js';
import type { MemberDeclaration, ScopeId, TypeDeclaration } from '../../syntax/lowered.js';
import type { Syntax } from '../../syntax/syntax.js';
import { fingerprintOf } from './fingerprint.js';

/** The name of a declaration that can change the lookup of any name, as `global using System;` can. */
export const EVERY_NAME = '*';

/** The class that top-level statements declare. */
export const PROGRAM = 'Program';

export interface Declaration {
  /** Its place among namespaces and types, and its shape. No other declaration of the file has the same. */
  readonly key: string;
  /** What decides the meaning of the names in `key`: their qualifiers, and the using directives in scope. */
  readonly spelling: string;
  /** The name whose lookup in another file it can change. */
  readonly name: string;
  /** The key of the type through which alone it is found. If that type comes or goes, the type's name says enough. */
  readonly owner?: string;
  /** A member that code uses only by writing its name: `Open()`, but not `this[int i]` or `GetEnumerator()`. */
  readonly isNamedMember?: boolean;
  /** For the `: B` of `class A : B`, the name `A`. */
  readonly derived?: string;
  readonly group: DeclarationGroup;
}

/** Declarations that other files reach together, such as a type with all that is nested in it. */
export interface DeclarationGroup {
  /** The names by which they do: the type's own, and those of its extension methods. May be EVERY_NAME. */
  readonly names: string[];
  /** The names in its signatures and using directives: `Crate` in `class Shelf { Crate Top; }`. */
  readonly mentions: Set<string>;
}

export interface DeclarationSummary {
  /** By key. */
  readonly declarations: ReadonlyMap<string, Declaration>;
  readonly groups: readonly DeclarationGroup[];
}

const NAMED_KINDS = new Set(['event', 'field', 'method', 'property']);

const summaries = new WeakMap<Syntax, DeclarationSummary>();
const namespaces = new WeakMap<Syntax, readonly string[]>();

export function summaryOf(syntax: Syntax): DeclarationSummary {
  return getOrAdd(summaries, syntax, () => {
    const { declarations, groups } = new Summary(syntax);
    return { declarations, groups };
  });
}

/** `A` and `A.B`, for `namespace A.B`. They are no part of a summary, since any number of files may declare each. */
export function namespacesOf(syntax: Syntax): readonly string[] {
  return getOrAdd(namespaces, syntax, () =>
    syntax.data.namespaces.flatMap(({ scope }) =>
      namespaceAround(syntax, scope).map((_, at, parts) => parts.slice(0, at + 1).join('.')),
    ),
  );
}

export function namespaceAround(syntax: Syntax, scope: ScopeId): string[] {
  const around = syntax.scopesAround(scope);
  return syntax.data.namespaces
    .filter((each) => around.includes(each.scope))
    .sort((a, b) => a.scope - b.scope)
    .flatMap(({ parts }) => parts.map(({ name }) => name));
}

class Summary implements DeclarationSummary {
  readonly declarations = new Map<string, Declaration>();
  readonly groups: DeclarationGroup[] = [];
  /** By the scope of a type. */
  private readonly types = new Map<ScopeId, { path: string; group: DeclarationGroup }>();
  private readonly counts = new Map<string, number>();

  constructor(private readonly syntax: Syntax) {
    for (const type of syntax.data.types) this.addType(type);
    this.addGlobals();
    this.addWholeText();
  }

  private newGroup(names: string[], mentions: Iterable<string> = []): DeclarationGroup {
    const group = { names, mentions: new Set(mentions) };
    this.groups.push(group);
    return group;
  }

  /** Tells overloads apart, and the two parts of `partial class A { } partial class A { }`. */
  private numbered(path: string): string {
    const count = this.counts.get(path) ?? 0;
    this.counts.set(path, count + 1);
    return `${path}#${count}`;
  }

  private add(path: string, data: unknown, rest: Omit<Declaration, 'key' | 'spelling'>, spelling = ''): string {
    const { shape, qualifiers } = fingerprintOf(this.syntax, data, rest.group.mentions);
    const key = interned(`${path} ${shape}`);
    this.declarations.set(key, { ...rest, key, spelling: interned(qualifiers + spelling) });
    return key;
  }

  private addType(type: TypeDeclaration): void {
    const { syntax } = this;
    const { members, primaryParameters, ...header } = type;
    const { name } = type.identifier;
    const outer = this.types.get(syntax.scopeParent(type.scope));
    const namespace = namespaceAround(syntax, type.scope);
    // `a[^1]` uses `System.Index` without naming it. And a type mentions itself, since it may have other parts.
    const group = outer?.group ?? this.newGroup([namespace[0] === 'System' ? EVERY_NAME : name], [name]);
    const path = this.numbered(`${outer?.path ?? namespace.join('.')}.${name}\`${type.typeParameters.length}`);
    this.types.set(type.scope, { path, group });

    const existence = this.add(path, null, { name, group }, outer ? '' : this.directivesAround(type.scope, group));
    const owner = type.isPartial ? undefined : existence;
    // `new IBook()` may create a COM class, but only where the interface has no member.
    const isBare = type.typeKind === 'interface' && members.every((each) => each.explicitInterface !== undefined);
    this.add(path, { ...header, isBare, primaryParameters }, { name, group });
    // A base type may bring members of any name. A class has its own from the first alone: `class A : Base, IOther`.
    const bases = type.typeKind === 'interface' ? type.bases : type.bases.slice(0, 1);
    if (bases.length > 0) this.add(path, { bases }, { name: EVERY_NAME, derived: name, owner, group });
    for (const each of primaryParameters ?? []) this.add(path, each, { name: each.name, owner, group });
    for (const member of members) {
      // `Point p; p.X = 1; Use(p);` breaks when the struct gains a field that it does not name.
      const isPart =
        type.typeKind === 'struct' && !member.isStatic && (member.memberKind === 'field' || member.hasField);
      if (isPart) this.add(`${path} field ${member.name}`, null, { name, group });
      this.addMember(this.numbered(`${path} ${member.name}`), member, owner, group);
    }
  }

  private addMember(path: string, member: MemberDeclaration, owner: string | undefined, group: DeclarationGroup): void {
    const { name, memberKind, extension, constantText } = member;
    // `const int Most = Least + 1;` passes a value on to files that never name `Least`.
    if (constantText)
      this.add(`${path} value`, null, { name, owner, group: this.newGroup([EVERY_NAME]) }, constantText);
    if (extension) {
      // `text.Cut()` does not name the class of `Cut`, and `a + b` does not even name the operator.
      group.names.push(name);
      this.add(path, member, { name: memberKind === 'operator' ? EVERY_NAME : name, group });
    } else {
      // `class Job : IJob` and `new Job()` break, though they do not name it, when an abstract or required member comes.
      const isDemanded = member.isAbstract || member.isRequired;
      const isNamedMember = NAMED_KINDS.has(memberKind) && !PATTERN_MEMBERS.has(name) && !isDemanded;
      this.add(path, member, { name, owner, isNamedMember, group });
    }
  }

  private directivesAround(scope: ScopeId, { mentions }: DeclarationGroup): string {
    const { syntax } = this;
    const directives = [...syntax.data.externAliases, ...syntax.data.usings];
    const levels = syntax
      .scopesAround(scope)
      .map((at) => [namespaceAround(syntax, at), directives.filter((each) => each.scope === at)]);
    const { shape, qualifiers } = fingerprintOf(syntax, levels, mentions);
    return shape + qualifiers;
  }

  /** What every file of the project sees, whatever it names. */
  private addGlobals(): void {
    const { usings, externAliases, friends, topLevel } = this.syntax.data;
    const globals = usings.filter(({ isGlobal }) => isGlobal);
    if (globals.length + friends.length === 0 && topLevel === NONE) return;
    const group = this.newGroup([EVERY_NAME]);
    const aliases = externAliases.map(({ name }) => name).join();
    for (const directive of globals) {
      // `global using A.Text;` and `global using B.Text;` are two directives, not two spellings of one.
      const { shape, qualifiers } = fingerprintOf(this.syntax, directive, group.mentions);
      const name = directive.alias?.name ?? EVERY_NAME;
      this.add(this.numbered(shape + qualifiers), null, { name, group }, aliases);
    }
    if (friends.length > 0) this.add('InternalsVisibleTo', friends, { name: EVERY_NAME, group });
    if (topLevel !== NONE) this.add('top-level statements', null, { name: PROGRAM, group });
  }

  /** In `var top = Make();` outside a class, and in text that does not parse, anything may be a declaration. */
  private addWholeText(): void {
    const { syntax } = this;
    const { topLevel, problems, names } = syntax.data;
    if (problems.length === 0 && topLevel === NONE) return;
    const text = syntax.contentKey ?? JSON.stringify(syntax.data);
    if (problems.length > 0) {
      this.add('syntax errors', null, { name: EVERY_NAME, group: this.newGroup([EVERY_NAME]) }, text);
    }
    if (topLevel === NONE) return;
    const locals = Array.from({ length: syntax.localCount }, (_, local) => local)
      .filter((local) => syntax.localScope(local) === topLevel)
      .map((local) => names[syntax.localNameId(local)]);
    const group = this.newGroup([PROGRAM, ...locals], [PROGRAM, ...names]);
    for (const name of group.names) this.add('top-level', name, { name, group }, text);
  }
}
