/**
 * Which files `check` must bind again after some have changed. A file depends on a type only by naming or declaring it,
 * by calling one of its extensions, or through a signature: `shelf.Top.Open()` depends on `Crate` if `Top` is one.
 * So the names of a changed type are stale, and so are those of each type whose signatures mention a stale name.
 * Where only members changed, a file that has none of their names is not affected even then.
 */
import { withoutAttributeSuffix } from '../../base/language.js';
import type { Compilation } from '../../binder/binding.js';
import { NONE } from '../../syntax/lowered.js';
import { mayDeclareMember } from '../../syntax/packed.js';
import type { Syntax } from '../../syntax/syntax.js';
import { changedDeclarations } from './changes.js';
import type { ChangedDeclaration, Replaced } from './changes.js';
import { EVERY_NAME, PROGRAM, summaryOf } from './declaration-summary.js';
import type { DeclarationGroup } from './declaration-summary.js';

export class Invalidation {
  /** Undefined for a compilation that is new. */
  private readonly changes: ReadonlyMap<Compilation, readonly ChangedDeclaration[] | undefined>;
  /** The names of the changed members, if nothing else changed. */
  private readonly members: ReadonlySet<string> | undefined;
  private readonly staleNames = new Set<string>();
  private readonly staleFiles = new Set<Syntax>();
  /** Those in which every file is affected. */
  private readonly staleCompilations = new Set<Compilation>();
  private isPropagated = false;

  /**
   * A compilation that has no entry in `history` is new. `soughtByLibraries` are the types that DLLs refer to and
   * expect to find in source. Which files reach them through a DLL's signatures is not tracked.
   */
  constructor(
    private readonly compilations: readonly Compilation[],
    private readonly history: ReadonlyMap<Compilation, Replaced>,
    private readonly soughtByLibraries: readonly string[],
  ) {
    this.changes = new Map(
      compilations.map((each) => {
        const replaced = history.get(each);
        return [each, replaced && changedDeclarations(each.files, replaced)];
      }),
    );
    const all = [...this.changes.values()].flat();
    if (all.every((each): each is ChangedDeclaration => each?.isNamedMember === true)) {
      this.members = new Set(all.flatMap(({ name }) => [name, withoutAttributeSuffix(name)]));
    }
  }

  affects(compilation: Compilation, path: string): boolean {
    const syntax = compilation.files.get(path);
    if (!syntax || this.history.get(compilation)?.has(path)) return true;
    if (this.members && !hasMemberName(syntax, this.members)) return false;
    if (!this.isPropagated) this.propagate();
    return this.staleCompilations.has(compilation) || this.staleFiles.has(syntax);
  }

  private propagate(): void {
    this.isPropagated = true;
    for (const [compilation, changes] of this.changes) {
      if (!changes) this.staleCompilations.add(compilation);
      for (const { group } of changes ?? []) this.markStale(compilation, group);
    }
    for (let known = 0; known < this.staleNames.size;) {
      known = this.staleNames.size;
      this.followSignatures();
    }
    const isSought = this.soughtByLibraries.some((name) => this.staleNames.has(name));
    // A compilation comes after those that it references.
    for (const each of this.compilations) {
      if (isSought || each.references.some((reference) => this.staleCompilations.has(reference))) {
        this.staleCompilations.add(each);
      }
    }
  }

  private followSignatures(): void {
    const isStale = (name: string): boolean => this.staleNames.has(name);
    for (const compilation of this.compilations.filter((each) => !this.staleCompilations.has(each))) {
      for (const syntax of compilation.files.values()) {
        if (!hasName(syntax, isStale)) continue;
        this.staleFiles.add(syntax);
        for (const group of summaryOf(syntax).groups) {
          if ([...group.mentions].some(isStale)) this.markStale(compilation, group);
        }
      }
    }
  }

  private markStale(compilation: Compilation, { names }: DeclarationGroup): void {
    for (const name of names) {
      if (name === EVERY_NAME) this.staleCompilations.add(compilation);
      else this.staleNames.add(name).add(withoutAttributeSuffix(name));
    }
  }
}

/** Whether the file uses a name, or declares a type, that passes `test`. */
function hasName({ data }: Syntax, test: (name: string) => boolean): boolean {
  const { names, types, topLevel } = data;
  return (
    names.some(test) || types.some(({ identifier }) => test(identifier.name)) || (topLevel !== NONE && test(PROGRAM))
  );
}

/** Whether the file uses one of the names or declares it, as `int Size;` and `record Leaf(int Size)` do. */
export function hasMemberName({ data }: Syntax, wanted: ReadonlySet<string>): boolean {
  if (wanted.size === 0) return false;
  const isWanted = ({ name }: { readonly name: string }): boolean => wanted.has(name);
  return (
    data.names.some((name) => wanted.has(name)) ||
    data.types.some(({ primaryParameters }) => primaryParameters?.some(isWanted)) ||
    (mayDeclareMember(data, wanted) && data.types.some(({ members }) => members.some(isWanted)))
  );
}
