/** Whether a symbol of today is the one that a snapshot recorded. */
import type { Compilation } from '../binder/binding.js';
import { originOf } from '../diagnostics/details.js';
import { assemblyOf, FILE_MARK, meaningOf, overloadMeaningOf, sameMeaning } from '../symbols/meaning.js';
import type { MemberSymbol, Symbol } from '../symbols/symbol.js';
import { nameOf, relativePath } from '../io/paths.js';
import type { Workspace } from '../project/workspace.js';
import { referentOf } from './answers.js';
import { firstDeclarationOfOverload } from './overrides.js';
import { gapsOf } from './record.js';
import type { RecordedProject, Referent, Snapshot } from './snapshot.js';

/** Compares what one old project saw with what one compilation sees. */
export class Identity {
  /** Today's names of the assemblies that the repository builds, by their old ones. */
  private readonly assemblies = new Map<string, string>();
  private readonly gaps: readonly string[];

  constructor(
    private readonly workspace: Workspace,
    snapshot: Snapshot,
    private readonly old: RecordedProject,
    private readonly compilation: Compilation,
  ) {
    for (const { project } of compilation.references) {
      const path = relativePath(workspace.root, project.path);
      const recorded = snapshot.projects.find((each) => each.path === path);
      if (recorded) this.assemblies.set(recorded.assembly, project.assemblyName);
    }
    const own = compilation.assembly.name;
    if (!this.assemblies.has(old.assembly)) {
      this.assemblies.set(old.assembly, own).set(old.assembly + FILE_MARK, own + FILE_MARK);
    }
    this.gaps = gapsOf(compilation.project);
  }

  /** Frameworks forward their types to one another, so which of their assemblies has one does not count. */
  isSame(was: Referent, now: Referent): boolean {
    if (was.id !== now.id) return false;
    if (was.assembly === now.assembly || (was.isFramework && now.isFramework)) return true;
    if (this.assemblies.get(was.assembly) === now.assembly) return true;
    return this.compilation.symbolsFor(was).some((symbol) => sameMeaning(meaningOf(symbol), now));
  }

  means(was: Referent, symbol: Symbol): boolean {
    return this.isSame(was, referentOf(symbol));
  }

  meansOverload(was: Referent, member: MemberSymbol): boolean {
    const first = firstDeclarationOfOverload(member);
    return was.overload === overloadMeaningOf(first).overload && this.means(was, first);
  }

  /** The type that declared a member, or undefined where that is gone. */
  containerOf({ id, assembly, description }: Referent): Symbol | undefined {
    return this.symbolFor({ id: `T:${id.slice(2, id.lastIndexOf('.'))}`, assembly, description });
  }

  get hasSameGaps(): boolean {
    return this.gaps.join() === this.old.gaps.join();
  }

  /** Undefined where it is gone. */
  symbolFor(was: Referent): Symbol | undefined {
    const assembly = this.assemblies.get(was.assembly) ?? was.assembly;
    return this.compilation.symbolsFor({ id: was.id, assembly, overload: was.overload }).at(0);
  }

  /** Whether a symbol that seems a newcomer may have been there before, in something that could not be read. */
  mayHaveBeenUnseen(symbol: Symbol): boolean {
    if (this.old.gaps.every((gap) => this.gaps.includes(gap))) return false;
    const { place, assembly = assemblyOf(symbol) } = originOf(symbol) ?? {};
    if (place) return this.workspace.protectionOf(place.path) === 'build-output';
    return assembly?.kind === 'library' && !this.old.libraries.includes(nameOf(assembly.path ?? ''));
  }

  /** Whether a symbol that seems gone may still be there, in something that can no longer be read. */
  mayBeUnseen(was: Referent): boolean {
    return this.gaps.some((gap) => !this.old.gaps.includes(gap)) && !this.symbolFor(was);
  }
}
