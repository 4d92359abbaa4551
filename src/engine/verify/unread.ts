/** Searches the files that are not bound for the names whose meaning an edit may change. */
import { getOrAdd, uniqueBy } from '../../base/collections.js';
import { shownPath } from '../../base/paths.js';
import type { Compilation } from '../../binder/binding.js';
import type { Solution } from '../../solution/solution.js';
import { unreadFilesOf } from '../../solution/unread.js';
import { BY_HAND } from '../../project/inventory.js';
import type { UnreadFile } from '../../project/inventory.js';
import { folderOf, isWithin } from '../../io/paths.js';
import { searchableText } from '../../project/search.js';
import { symbolsNamed } from '../../edit/names/full-names.js';
import type { Risk } from '../proposal.js';
import { declarersOf, Impact } from './impact.js';
import type { VerificationContext } from './comparison.js';
import { unreadImportRisks } from './unread-imports.js';
import { namesFoundBy, namesSpelled, wordsOf } from './words.js';

const TYPE_DECLARATION = /\b(?:class|struct|interface|enum|record)\s+@?([\p{L}_][\p{L}\p{N}_]*)/gu;

/** One for each file that could be hurt. */
export function unreadRisks(
  before: Solution,
  after: Solution,
  context: VerificationContext,
  followed: ReadonlySet<string>,
): Risk[] {
  const impacts = after.compilations.flatMap((now) => {
    const was = before.compilations.find(({ key }) => key === now.key);
    return was && was !== now && !now.isSynthetic ? new Impact(was, now, context) : [];
  });
  if (impacts.length === 0) return [];
  const search = new Search(after, impacts, context);
  const risks = [
    ...impacts.flatMap((impact) => [...splitClasses(impact, context), ...unseenImports(impact)]),
    ...impacts.flatMap((impact) => unknownInputs(impact, impacts)),
    ...(context.oldKeys.hasRenames ? unreadImportRisks(before, after, context) : []),
    ...uniqueBy(unreadFilesOf(after), ({ path, project, uses }) => `${path} ${project} ${uses}`).flatMap((file) =>
      followed.has(file.path) ? [] : search.risksOf(file),
    ),
  ];
  return uniqueBy(risks, ({ place }) => place.path);
}

class Search {
  private readonly declarers = new Map<Compilation, Map<string, number>>();

  constructor(
    private readonly after: Solution,
    private readonly impacts: readonly Impact[],
    private readonly context: VerificationContext,
  ) {}

  risksOf(file: UnreadFile): Risk[] {
    // The projects that the file is a part of, and those whose changed declarations it can see.
    const own = this.impacts.filter(({ now }) => belongsTo(file, now));
    const seen = this.impacts.filter(
      (impact) =>
        impact.changesDeclarations &&
        mayUse(file, impact) &&
        (file.kind !== 'markup' || !file.project || own.some(({ now }) => sees(now, impact.now))),
    );
    const importing = /xaml$/i.test(file.path) ? [] : own.filter(({ changesImports }) => changesImports);
    const sharing = file.kind === 'source' ? own : [];
    if (seen.length + importing.length + sharing.length === 0) return [];

    const text = searchableText(this.after.workspace, file.path, file.read);
    if (text === undefined) {
      const isAtRisk = seen.length + importing.length > 0;
      return isAtRisk
        ? [this.risk(file, 0, 'cannot be searched for the names that the edit changes', file.advice)]
        : [];
    }
    // A file that is bound shows which of its words are names, and not comments or strings.
    const binders = file.kind === 'dependent' ? this.after.bindersOf(file.path) : [];
    const names = new Set(binders.flatMap(({ syntax }) => syntax.data.names));
    const words = [...wordsOf(file, text)].filter(([word]) => binders.length === 0 || names.has(word));
    const lost = words.find(([word]) => seen.some((impact) => namesSpelled(file.path, word, impact.lost).length > 0));
    if (lost) {
      // It would surely break if that is the name, so `--allow-unknown` is no advice.
      const advice = file.advice === BY_HAND ? 'Change the name there first.' : file.advice;
      return [this.risk(file, lost[1], `spells \`${lost[0]}\`, which the edit renames or moves`, advice)];
    }
    const mayRebind = (word: string): boolean =>
      importing.some((impact) => namesFoundBy(word).some((name) => impact.rebindsByImport(name))) ||
      seen
        .flatMap(({ gained }) => namesSpelled(file.path, word, gained))
        .some((name) => this.mayMeanAnother(file, name, own.length > 0 ? own : seen));
    const rebound = words.find(([word]) => mayRebind(word));
    if (!rebound) return sharing.flatMap((impact) => this.captures(file, text, impact));
    return [this.risk(file, rebound[1], `spells \`${rebound[0]}\`, whose meaning the edit may change`, file.advice)];
  }

  /**
   * Whether the `Dial` in a file may be some other `Dial` than the one that the edit declares. Code has declarations
   * and references that we do not see. Markup and assets can name only what their project sees.
   */
  private mayMeanAnother({ kind }: UnreadFile, name: string, viewers: readonly Impact[]): boolean {
    if (kind === 'source' || kind === 'language') return true;
    return viewers.some(({ now }) => {
      const known = getOrAdd(this.declarers, now, () => new Map<string, number>());
      return getOrAdd(known, name, () => declarersOf(now, name)) > 1;
    });
  }

  /** Where `Windows.cs` declares a `Timer` of its own, an edited file's `Timer` may mean that one in its build. */
  private captures(file: UnreadFile, text: string, { was, now }: Impact): Risk[] {
    const declared = new Set(
      [...was.files.values()].flatMap(({ data }) => data.types.map(({ identifier }) => identifier.name)),
    );
    const names = [...text.matchAll(TYPE_DECLARATION)].map((match) => match[1]).filter((name) => !declared.has(name));
    return [...was.files].flatMap(([path, syntax]) => {
      if (now.files.get(path) === syntax) return [];
      const name = names.find((each) => syntax.data.names.includes(each) && declarersOf(was, each) > 0);
      const other = shownPath(this.after.workspace.cwd, file.path);
      const reason = `\`${name}\` may mean the type that ${other} declares, which is not read: ${file.reason}`;
      return name === undefined ? [] : { place: { path, start: 0, end: 0 }, reason, advice: file.advice };
    });
  }

  private risk({ path, reason }: UnreadFile, offset: number, finding: string, advice: string): Risk {
    const start = this.context.draftOf(path)?.nearestOrigin(offset) ?? offset;
    return { place: { path, start, end: start }, reason: `this file ${finding}, and ${reason}`, advice };
  }
}

function mayUse({ uses }: UnreadFile, { was, now }: Impact): boolean {
  return uses?.some((path) => path === now.project.path || was.files.get(path) !== now.files.get(path)) ?? true;
}

function belongsTo({ path, kind, project: owner }: UnreadFile, { project }: Compilation): boolean {
  if (owner !== undefined) return owner === project.path;
  return (kind === 'source' || kind === 'markup') && isWithin(folderOf(project.path), path);
}

function sees(viewer: Compilation, other: Compilation): boolean {
  return viewer === other || viewer.references.includes(other);
}

/** A XAML file that is not read has its own `x:Class`, which would not follow `partial class MainWindow`. */
function splitClasses({ was, now }: Impact, { oldKeys }: VerificationContext): Risk[] {
  return was.project.markup.flatMap(({ path, className }) => {
    const symbol = className === undefined ? undefined : symbolsNamed(was, className).at(0);
    const newName = now.project.markup.find((file) => file.path === path)?.className;
    if (!symbol || newName === undefined || oldKeys.fullName(symbol) === newName) return [];
    const reason = `this file would declare ${newName}, and the C# around it would mean ${oldKeys.fullName(symbol)}`;
    return { place: { path, start: 0, end: 0 }, reason, advice: 'Rename or move that file first.' };
  });
}

/** After `global using Stamps;`, a generated `Stamps.Version` would make every `Version` ambiguous. */
function unseenImports({ now, importedFromSource }: Impact): Risk[] {
  const gap = now.project.gaps.find(({ kind }) => kind === 'generator' || kind === 'source');
  return importedFromSource.flatMap(({ path, directive: { start, end } }) => {
    const reason = `every file would import whatever ${gap?.name} declares in this namespace, which could not be read`;
    return gap ? { place: { path, start, end }, reason, advice: gap.advice } : [];
  });
}

/** Under `<InternalsVisibleTo Include="$(Unknown)" />`, or any such item, a name that we bound may mean something else. */
function unknownInputs({ was, now }: Impact, impacts: readonly Impact[]): Risk[] {
  const gap = now.project.gaps.find(({ kind }) => kind === 'evaluation');
  if (!gap) return [];
  const isEdited = [...was.files].some(([path, syntax]) => now.files.get(path) !== syntax);
  if (!isEdited && !impacts.some((other) => other.changesDeclarations && sees(now, other.now))) return [];
  const reason = `what this project compiles depends on something in ${gap.name} that cannot be evaluated`;
  return [{ place: { path: now.project.path, start: 0, end: 0 }, reason, advice: gap.advice }];
}
