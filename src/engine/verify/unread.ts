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

const IDENTIFIER = /[\p{L}_][\p{L}\p{N}_]*/gu;
const TYPE_DECLARATION = /\b(?:class|struct|interface|enum|record)\s+@?([\p{L}_][\p{L}\p{N}_]*)/gu;

/** `[Audited]` finds `AuditedAttribute`, and `{l:Loc}` in XAML `LocExtension`. */
const SUFFIXES = ['', 'Attribute', 'Extension'];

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
    const words = wordsOf(file, text);
    // A file that is bound shows which of its words are names, and not comments or strings.
    const binders = file.kind === 'dependent' ? this.after.bindersOf(file.path) : [];
    const names = new Set(binders.flatMap(({ syntax }) => syntax.data.names));
    if (binders.length > 0) for (const word of words.keys()) if (!names.has(word)) words.delete(word);
    const lost = [...words].find(([word]) => seen.some((impact) => spells(file, word, impact.lost)));
    if (lost) {
      // It would surely break if that is the name, so `--allow-unknown` is no advice.
      const advice = file.advice === BY_HAND ? 'Change the name there first.' : file.advice;
      return [this.risk(file, lost[1], `spells \`${lost[0]}\`, which the edit renames or moves`, advice)];
    }
    const viewers = own.length > 0 ? own : seen;
    const contested = [...words].find(
      ([word]) =>
        importing.some((impact) => SUFFIXES.some((suffix) => impact.rebindsByImport(word + suffix))) ||
        (seen.some(({ gained }) => spells(file, word, gained)) &&
          (file.kind === 'source' || viewers.some(({ now }) => this.isContested(now, word)))),
    );
    if (contested)
      return [
        this.risk(file, contested[1], `spells \`${contested[0]}\`, whose meaning the edit may change`, file.advice),
      ];
    return sharing.flatMap((impact) => this.captures(file, text, impact));
  }

  private isContested(compilation: Compilation, word: string): boolean {
    const known = getOrAdd(this.declarers, compilation, () => new Map<string, number>());
    return SUFFIXES.some((suffix) => getOrAdd(known, word + suffix, () => declarersOf(compilation, word + suffix)) > 1);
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

/** Each word once, with its first offset. */
function wordsOf({ path, spans }: UnreadFile, text: string): Map<string, number> {
  const comments = /xaml$/i.test(path) ? /<!--[^]*?-->/g : undefined;
  const code = comments ? text.replace(comments, (comment) => ' '.repeat(comment.length)) : text;
  const words = new Map<string, number>();
  for (const { start, end } of spans ?? [{ start: 0, end: code.length }]) {
    for (const { 0: word, index } of code.slice(start, end).matchAll(IDENTIFIER)) {
      if (!words.has(word)) words.set(word, start + index);
    }
  }
  return words;
}

/** Visual Basic ignores case, and a Web Forms page may be written in it. */
function spells({ path }: UnreadFile, word: string, names: ReadonlySet<string>): boolean {
  if (!/\.(vb\w*|as[pchma]x|master)$/i.test(path)) return SUFFIXES.some((suffix) => names.has(word + suffix));
  return [...names].some((name) => SUFFIXES.some((suffix) => name.toLowerCase() === (word + suffix).toLowerCase()));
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
