/** A cheap test for the few names of a file that may hide something. */
import { getOrAdd, groupBy } from '../../base/collections.js';
import { ATTRIBUTE_SUFFIX } from '../../base/language.js';
import type { FileBinder } from '../../binder/binding.js';
import { allImports } from '../../binder/imports.js';
import { importIndexOf } from '../../binder/lookup/import-index.js';
import { inheritanceOf, membersOf } from '../../binder/lookup/members.js';
import { mustBeValue } from '../../edit/names/names.js';
import type { Import, NamespaceSymbol, Symbol, TypeSymbol } from '../../symbols/symbol.js';
import { NONE, Role } from '../../syntax/lowered.js';
import type { NodeId } from '../../syntax/lowered.js';
import type { Syntax } from '../../syntax/syntax.js';
import { importedBy, namespacesAround } from '../../binder/surroundings.js';

export class Namesakes {
  private readonly enclosing: readonly NamespaceSymbol[];
  private readonly importedFor: (name: string) => readonly (NamespaceSymbol | TypeSymbol)[];
  private readonly aliases: ReadonlyMap<string | undefined, readonly Import[]>;
  /** Only `using static`, or an alias, can bring more than types and namespaces. */
  private readonly importsValues: boolean;
  private readonly ownTypes: readonly TypeSymbol[];
  private readonly candidates: (readonly Symbol[] | undefined)[];
  private readonly attributeCandidates = new Map<string, readonly Symbol[]>();

  constructor(private readonly binder: FileBinder) {
    const { namespaces, types, names } = binder.syntax.data;
    const scopes = [0, ...namespaces.map((each) => each.scope)];
    const imports = allImports(binder);
    this.enclosing = [...new Set(scopes.flatMap((scope) => namespacesAround(binder.namespaceAt(scope))))];
    this.importedFor = importIndexOf([...new Set(importedBy(imports))], (target) => target);
    this.aliases = groupBy(imports, (each) => each.directive.alias?.name);
    this.importsValues = imports.some(({ directive }) => directive.kind !== 'namespace');
    const declared = types.flatMap(({ scope }) => binder.typeAt(scope) ?? []);
    this.ownTypes = [...new Set(declared.flatMap((type) => inheritanceOf(type).types))];
    this.candidates = new Array(names.length);
  }

  /** Whether some scope of the file has, under the name at `node`, another symbol than `found` that may be valid there. */
  mayHide(node: NodeId, found: Symbol): boolean {
    const { syntax } = this.binder;
    if (!this.importsValues && mustBeValue(syntax, node)) return false;
    const name = syntax.name(node);
    const candidates =
      syntax.role(node) === Role.Attribute
        ? getOrAdd(this.attributeCandidates, name, () => [
            ...this.candidatesNamed(name),
            ...this.candidatesNamed(name + ATTRIBUTE_SUFFIX),
          ])
        : (this.candidates[syntax.nameId(node)] ??= this.candidatesNamed(name));
    if (candidates.length === 0 || (candidates.length === 1 && candidates[0] === found)) return false;
    if (candidates.every((each) => isTypeOf(found, each))) return false;
    return candidates.some((each) => each !== found && mayServe(syntax, node, each));
  }

  private candidatesNamed(name: string): readonly Symbol[] {
    const candidates: Symbol[] = [];
    const add = (symbols: readonly Symbol[]): unknown => symbols.length > 0 && candidates.push(...symbols);
    for (const space of this.enclosing) {
      const child = space.namespaceNamed(name);
      if (child) candidates.push(child);
      add(space.typesNamed(name));
    }
    for (const container of this.importedFor(name)) {
      add(container.typesNamed(name));
      if (container.kind === 'type') add(container.membersNamed(name));
    }
    for (const type of this.ownTypes) add(type.typesNamed(name));
    for (const { target, type } of this.aliases.get(name) ?? []) {
      // `using Names = List<string>;` is used without type arguments, though its target has one.
      if (target?.kind === 'type' && target.arity > 0 && type) candidates.push({ kind: 'other-type', name, type });
      else if (target) candidates.push(target);
    }
    return candidates;
  }
}

/** `Color Color` hides nothing, so long as nothing else has the type's name. */
function isTypeOf(value: Symbol, type: Symbol): boolean {
  return (
    value.kind === 'member' &&
    value.memberKind !== 'method' &&
    value.type?.kind === 'named' &&
    value.type.symbol === type
  );
}

function mayServe(syntax: Syntax, node: NodeId, symbol: Symbol): boolean {
  if (symbol.kind !== 'type' && symbol.kind !== 'namespace') return true;
  if (symbol.kind === 'type' && symbol.arity !== syntax.listLength(node)) return false;
  const next = syntax.next(node);
  if (next === NONE) return !mustBeValue(syntax, node);
  const name = syntax.name(next);
  return symbol.kind === 'type'
    ? symbol.mayHaveMore || membersOf(symbol, name).length > 0
    : syntax.role(next) === Role.Attribute ||
        symbol.namespaceNamed(name) !== undefined ||
        symbol.typesNamed(name).length > 0;
}
