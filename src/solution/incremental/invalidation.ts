/**
 * Which files may bind otherwise after some have changed. A file reaches a type only by spelling or declaring its name,
 * by calling one of its extensions, or through the signature of another type that it reaches. So a changed type taints
 * its names, a type whose signatures mention a tainted name is tainted too, and the other files see no difference.
 * Where only members changed, neither does a file that reaches their types but has none of their names.
 */
import { withoutAttributeSuffix } from '../../base/language.js';
import type { Compilation } from '../../binder/binding.js';
import { changedMembers, hasMemberName, hasName, namespacesOf, surfaceOf } from './declaration-summary.js';
import type { Exposure } from './declaration-summary.js';
import type { Syntax } from '../../syntax/syntax.js';

/** By path, what stood where a compilation's file changed or went. Undefined for a new file. */
export type Replaced = ReadonlyMap<string, Syntax | undefined>;

export class Invalidation {
  private readonly tainted = new Set<string>();
  private readonly touched = new Set<Syntax>();
  /** Those in which every file is affected. */
  private readonly flooded = new Set<Compilation>();
  /** The names of the changed members, if nothing else changed. */
  private readonly members: ReadonlySet<string> | undefined;
  private isSettled = false;

  /**
   * A compilation that has no entry in `history` is new. `soughtByLibraries` are the names that the signatures of
   * DLLs look for in source, where they cannot be followed.
   */
  constructor(
    private readonly compilations: readonly Compilation[],
    private readonly history: ReadonlyMap<Compilation, Replaced>,
    private readonly soughtByLibraries: readonly string[],
  ) {
    this.members = compilations.every((each) => history.has(each)) ? onlyMembersIn(history) : undefined;
  }

  affects(compilation: Compilation, path: string): boolean {
    const syntax = compilation.files.get(path);
    if (!syntax || this.history.get(compilation)?.has(path)) return true;
    if (this.members && !hasMemberName(syntax, this.members)) return false;
    if (!this.isSettled) this.settle();
    return this.flooded.has(compilation) || this.touched.has(syntax);
  }

  private settle(): void {
    this.isSettled = true;
    for (const compilation of this.compilations) this.start(compilation);
    for (let known = 0; known < this.tainted.size;) {
      known = this.tainted.size;
      this.spread();
    }
    const isLost = this.soughtByLibraries.some((name) => this.tainted.has(name));
    // A compilation comes after those that it references.
    for (const each of this.compilations) {
      if (isLost || each.references.some((reference) => this.flooded.has(reference))) this.flooded.add(each);
    }
  }

  private start(compilation: Compilation): void {
    const replaced = this.history.get(compilation);
    if (!replaced) return void this.flooded.add(compilation);
    if (replaced.size === 0) return;
    for (const [path, old] of replaced) {
      const [was, now] = [old, compilation.files.get(path)].map((syntax) => (syntax ? surfaceOf(syntax) : []));
      for (const exposure of differing(was, now, ({ key }) => key)) this.taint(compilation, exposure.names);
    }
    const before = [...new Map([...compilation.files, ...replaced]).values()].filter((syntax) => syntax !== undefined);
    const spaces = differing(
      before.flatMap(namespacesOf),
      [...compilation.files.values()].flatMap(namespacesOf),
      String,
    );
    this.taint(
      compilation,
      spaces.map((fullName) => fullName.slice(fullName.lastIndexOf('.') + 1)),
    );
  }

  private spread(): void {
    const isTainted = (name: string): boolean => this.tainted.has(name);
    for (const compilation of this.compilations.filter((each) => !this.flooded.has(each))) {
      for (const syntax of compilation.files.values()) {
        if (!hasName(syntax, isTainted)) continue;
        this.touched.add(syntax);
        for (const exposure of surfaceOf(syntax)) {
          if ([...exposure.mentions].some(isTainted)) this.taint(compilation, exposure.names);
        }
      }
    }
  }

  private taint(compilation: Compilation, names: Exposure['names']): void {
    if (!names) this.flooded.add(compilation);
    for (const name of names ?? []) this.tainted.add(name).add(withoutAttributeSuffix(name));
  }
}

function onlyMembersIn(history: ReadonlyMap<Compilation, Replaced>): Set<string> | undefined {
  const names = new Set<string>();
  for (const [{ files }, replaced] of history) {
    for (const [path, was] of replaced) {
      const now = files.get(path);
      const changed = was && now && changedMembers(was, now);
      if (!changed) return undefined;
      for (const name of changed) names.add(name).add(withoutAttributeSuffix(name));
    }
  }
  return names;
}

/** The items that only one of two lists has. */
function differing<T>(a: readonly T[], b: readonly T[], keyOf: (item: T) => string): T[] {
  const [inA, inB] = [new Set(a.map(keyOf)), new Set(b.map(keyOf))];
  return [...a.filter((item) => !inB.has(keyOf(item))), ...b.filter((item) => !inA.has(keyOf(item)))];
}
