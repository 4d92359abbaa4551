/** Names for what a lookup could not read. They hold no positions, so they compare across an edit. */
import { posix } from 'node:path';
import type { Import, TypeSymbol } from '../../symbols/symbol.js';
import { NONE } from '../../syntax/lowered.js';
import type { Gap } from '../../project/project.js';
import type { Compilation } from '../binding.js';
import type { FileScopes } from './file-scopes.js';
import { CrefPart, LookupOption } from './query.js';
import type { Query } from './query.js';

export const UNPARSED_TEXT: readonly string[] = ['text that did not parse'];

export const UNSEEN_PART = 'a part of its class that a generator or markup adds';

/** A missing package `System.Reactive` is no reason to suspect `using System;`. */
const VENDOR_ROOTS = new Set(['system', 'microsoft']);

export function unreadBases(file: FileScopes, query: Query, type: TypeSymbol): readonly string[] {
  if (query.cref === CrefPart.Name) return [];
  return file.compilation.inheritanceOf(type).missing.map((name) => `base type ${name}`);
}

/** With `[ObservableProperty] Order order;`, `Order.Total` reads a property that no source declares. */
export function unreadParts(file: FileScopes, query: Query, type: TypeSymbol): readonly string[] {
  const searched = query.cref === CrefPart.Name ? [type] : file.compilation.inheritanceOf(type).types;
  const isOpen = searched.some((each) =>
    query.option === LookupOption.Type ? each.mayHaveMoreTypes : each.mayHaveMore,
  );
  return isOpen ? [UNSEEN_PART] : [];
}

export function unreadImports(compilation: Compilation, imports: readonly Import[]): readonly string[] {
  const unread = compilation.project.gaps.flatMap(libraryNameOf);
  return imports.flatMap((each) => {
    const { target } = each;
    if (!target) return [`using ${writtenTarget(compilation, each)}`];
    const isExtended = target.kind === 'namespace' && unread.some((library) => mayExtend(library, target.fullName));
    return isExtended ? [`using ${target.fullName}`] : [];
  });
}

export function joinScopes(known: readonly string[], more: readonly string[]): readonly string[] {
  if (more.length === 0) return known;
  return known.length === 0 ? more : [...new Set([...known, ...more])];
}

function libraryNameOf({ kind, name }: Gap): string[] {
  if (kind !== 'package' && kind !== 'assembly' && kind !== 'project') return [];
  return [
    posix
      .basename(name)
      .replace(/\.(dll|\w+proj)$/i, '')
      .toLowerCase(),
  ];
}

/** By convention the package `Serilog.Sinks` adds to `Serilog`, `Serilog.Sinks` and `Serilog.Sinks.File`. */
function mayExtend(library: string, fullName: string): boolean {
  const namespace = fullName.toLowerCase();
  if (`${namespace}.`.startsWith(`${library}.`)) return true;
  return library.startsWith(`${namespace}.`) && !VENDOR_ROOTS.has(namespace);
}

export function writtenTarget(compilation: Compilation, { path, directive }: Import): string {
  const { syntax } = compilation.binderOf(path);
  const names: string[] = [];
  for (let node = directive.target; node !== NONE && syntax.isName(node); node = syntax.left(node)) {
    names.push(syntax.name(node));
  }
  return names.reverse().join('.');
}
