/** Razor is not bound, but it sees the project's global usings and namespaces, so an edit can rebind what it spells. */
import { getOrAdd } from '../../base/collections.js';
import type { Compilation } from '../../binder/binding.js';
import type { Solution } from '../../solution/solution.js';
import type { Import, NamespaceSymbol, TypeSymbol } from '../../symbols/symbol.js';
import type { MarkupFile } from '../../workspace/project.js';
import { projectUsingsPath } from '../../workspace/project-usings.js';
import type { Keys } from './keys.js';
import type { Terms } from './pairing.js';
import { changedNames } from '../../solution/incremental/changed-names.js';
import type { Fault } from './verdict.js';

/** An identifier, and the one after its dot. */
const IDENTIFIER = /[\p{L}_][\p{L}\p{N}_]*(?=\.([\p{L}_][\p{L}\p{N}_]*)|)/gu;

const namespaceLists = new WeakMap<Compilation, NamespaceSymbol[]>();

/** The identifiers in markup files whose meaning an edit may have changed. */
export function markupFaults(before: Solution, after: Solution, terms: Terms): Fault[] {
  const faults = new Map<string, Fault>();
  for (const now of after.compilations.filter(
    ({ isSynthetic, project }) => !isSynthetic && project.markup.length > 0,
  )) {
    const was = before.compilations.find(({ key }) => key === now.key);
    if (!was || was === now) continue;
    const isAtRisk = riskTest(was, now, terms);
    const isLost = (name: string, next: string | undefined): boolean =>
      next !== undefined && terms.isRename && holdsAfterDot(was, name, next) && !holdsAfterDot(now, name, next);
    for (const file of now.project.markup) {
      const word = wordsOf(after, file).find(({ 0: name, 1: next }) => isAtRisk(name, file) || isLost(name, next));
      if (!word) continue;
      const start = terms.draftOf(file.path)?.nearestOrigin(word.index) ?? word.index;
      const reason = `this ${file.kind === 'razor' ? 'Razor' : 'XAML'} file spells \`${word[0]}\`, whose meaning the edit may change`;
      faults.set(file.path, { place: { path: file.path, start, end: start + word[0].length }, reason });
    }
  }
  return [...faults.values()];
}

function wordsOf({ workspace }: Solution, { path }: MarkupFile): RegExpExecArray[] {
  const comments = /@\*[^]*?\*@|<!--[^]*?-->/g;
  const text = workspace.text(path).text.replace(comments, (comment) => ' '.repeat(comment.length));
  return [...text.matchAll(IDENTIFIER)];
}

/**
 * A name is at risk where a declaration of it went, or where it has rivals and came into sight or went out of it.
 * With one declaration in all the world, an import can only make a name resolve.
 */
function riskTest(
  was: Compilation,
  now: Compilation,
  { oldKeys, newKeys }: Terms,
): (name: string, file: MarkupFile) => boolean {
  const declared = changedNames(was, now);
  const [oldImports, newImports] = [globalImports(was, oldKeys), globalImports(now, newKeys)];
  const gained = [...newImports].filter(([key]) => !oldImports.has(key)).map(([, each]) => each);
  const lost = [...oldImports].filter(([key]) => !newImports.has(key)).map(([, each]) => each);
  const holders = (compilation: Compilation, name: string): NamespaceSymbol[] =>
    namespacesOf(compilation).filter((space) => declares(space, name));
  const known = new Map<string, boolean>();
  return (name, { kind }) =>
    getOrAdd(known, `${kind} ${name}`, () => {
      if (kind === 'razor' && lost.some((each) => brings(each, name))) return true;
      const isGained = kind === 'razor' && gained.some((each) => brings(each, name));
      if (!isGained && !declared.has(name)) return false;
      const [old, edited] = [holders(was, name), holders(now, name)];
      if (isGained)
        return edited.length > 1 || gained.some(({ directive }) => directive.alias?.name === name && edited.length > 0);
      const hadType = old.some((space) => space.typesNamed(name).length > 0);
      const isKept = (space: NamespaceSymbol): boolean =>
        edited.some(({ fullName }) => fullName === space.fullName || fullName === oldKeys.fullName(space));
      return hadType && (!old.every(isKept) || (kind === 'razor' && edited.length > old.length));
    });
}

function globalImports(compilation: Compilation, keys: Keys): Map<string, Import> {
  const [anyFile = projectUsingsPath(compilation.project)] = compilation.files.keys();
  const imports = compilation.files.has(anyFile) ? compilation.binderOf(anyFile).importsOf(0) : [];
  const globals = imports.filter(({ directive }) => directive.isGlobal);
  return new Map(
    globals.map((each) => [`${each.directive.alias?.name} ${each.target && keys.symbol(each.target)}`, each]),
  );
}

function brings({ directive, target }: Import, name: string): boolean {
  if (directive.alias) return directive.alias.name === name;
  if (target?.kind === 'namespace')
    return target.typesNamed(name).length > 0 || target.extensionsNamed(name).length > 0;
  return target?.kind === 'type' && hasMember(target, name);
}

function hasMember(type: TypeSymbol, name: string): boolean {
  return type.typesNamed(name).length > 0 || type.membersNamed(name).length > 0;
}

function declares(space: NamespaceSymbol, name: string): boolean {
  const isVisible = ({ access, assembly }: TypeSymbol): boolean => access === 'public' || assembly.kind === 'source';
  return space.typesNamed(name).some(isVisible) || space.extensionsNamed(name).length > 0;
}

function holdsAfterDot(compilation: Compilation, name: string, next: string): boolean {
  return namespacesOf(compilation).some(
    (space) => space.name === name && (space.namespaceNamed(next) ?? declares(space, next)),
  );
}

function namespacesOf(compilation: Compilation): NamespaceSymbol[] {
  const below = (space: NamespaceSymbol): NamespaceSymbol[] => [space, ...space.namespaces().flatMap(below)];
  return getOrAdd(namespaceLists, compilation, () => below(compilation.global));
}
