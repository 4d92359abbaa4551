import { getOrAdd } from '../base/collections.js';
import type { Place } from '../base/span.js';
import type { AssemblySymbol, TypeSymbol } from './symbol.js';

/** A top-level type before any compilation has made a symbol of it. */
export interface TypeEntry {
  readonly name: string;
  readonly hasExtensions: boolean;
}

/** One assembly's part of a namespace. It holds no symbols, so compilations can share it. */
export class NamespaceIndex<Entry extends TypeEntry> {
  readonly children = new Map<string, NamespaceIndex<Entry>>();
  /** Where source declares it. */
  readonly places: Place[] = [];
  entries: () => readonly Entry[] = () => [];

  child(name: string): NamespaceIndex<Entry> {
    return getOrAdd(this.children, name, () => new NamespaceIndex());
  }
}

/** An assembly as one compilation sees it. */
export interface Module<Entry extends TypeEntry = TypeEntry> {
  readonly assembly: AssemblySymbol;
  readonly index: NamespaceIndex<Entry>;
  /** What `InternalsVisibleTo` names. */
  readonly friends: readonly string[];
  /** The same object each time, or undefined for a type that this compilation cannot see. */
  symbolOf(entry: Entry, namespace: string): TypeSymbol | undefined;
  forwardedTo?(namespace: string, metadataName: string): string | undefined;
}

export function splitFullName(namespace: string): string[] {
  return namespace === '' ? [] : namespace.split('.');
}

export function metadataName({ name, arity }: { readonly name: string; readonly arity: number }): string {
  return arity === 0 ? name : `${name}\`${arity}`;
}

export function parseMetadataName(text: string): { name: string; arity: number } {
  const match = /^(.*)`(\d+)$/.exec(text);
  return match ? { name: match[1], arity: Number(match[2]) } : { name: text, arity: 0 };
}
