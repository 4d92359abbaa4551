/** Counts a project's using directives by what they mean. */
import { escapeName, groupBy } from '../../src/base/index.js';
import { meaningOf, NONE } from '../../src/binder/index.js';
import type { Compilation, Import, Meaning, Syntax, UsingDirective } from '../../src/binder/index.js';
import {
  FILE,
  hasCode,
  isProjectUsingsPath,
  partsOf,
  projectUsingsText,
  scopeOf,
  textOf,
} from '../../src/edit/index.js';
import type { NewDirective, Solution } from '../../src/edit/index.js';
import { importIn } from './directives.js';
import type { FileUsing, FileWithUsings } from './directives.js';
import type { Unit } from './projects.js';

/** A directive as it would be written at the top of any file. */
export interface Statement extends Pick<NewDirective, 'kind'> {
  /** From `using` to `;`. Directives that mean the same have the same. */
  readonly text: string;
  readonly alias?: string;
  readonly target: string;
  /** Absent where it does not resolve. */
  readonly meaning?: Meaning;
}

export interface Tally {
  readonly statement: Statement;
  readonly directives: readonly FileUsing[];
  /** The number of files that have it wherever they have code. */
  readonly files: number;
}

/** Undefined where it differs by framework, or needs its place, as `using Ids = List<int>;` in a namespace does. */
function statementOf(file: FileWithUsings, directive: FileUsing): Statement | undefined {
  const statements = directive.views.map((view) => {
    const resolved = importIn(view);
    const { syntax } = view.binder;
    const isPortable = directive.container === FILE && syntax.data.externAliases.length === 0;
    return resolved && describe(resolved, isPortable ? writtenTarget(file.text, syntax, view.using) : undefined);
  });
  // A synthetic configuration need not compile.
  const known = statements.filter((each, at) => each?.meaning || !directive.views[at].binder.compilation.isSynthetic);
  const [first] = known.length > 0 ? known : statements;
  return known.every((each) => each?.text === first?.text) ? first : undefined;
}

export function tallies(files: readonly FileWithUsings[], unit: Unit): Tally[] {
  const found = files.flatMap((file) =>
    file.directives.flatMap((directive) => {
      const isOwn =
        !directive.isGlobal && directive.views.some(({ binder }) => binder.compilation.project.path === unit.path);
      const statement = isOwn ? statementOf(file, directive) : undefined;
      return statement ? [{ statement, directive, counts: isSteady(file, directive) }] : [];
    }),
  );
  return [...groupBy(found, ({ statement }) => statement.text).values()].map((alike) => ({
    statement: (alike.find(({ statement }) => statement.meaning) ?? alike[0]).statement,
    directives: alike.map(({ directive }) => directive),
    files: new Set(alike.filter(({ counts }) => counts).map(({ directive }) => directive.path)).size,
  }));
}

/** What the global usings of a compilation say. */
export function globalStatements({ workspace }: Solution, compilation: Compilation): Statement[] {
  const [anyPath] = compilation.files.keys();
  const globals = compilation
    .binderOf(anyPath)
    .importsOf(0)
    .filter(({ directive }) => directive.isGlobal);
  return globals.flatMap((each) => {
    const { syntax } = compilation.binderOf(each.path);
    const text = isProjectUsingsPath(each.path)
      ? projectUsingsText(compilation.project)
      : workspace.text(each.path).text;
    return describe(each, writtenTarget(text, syntax, each.directive)) ?? [];
  });
}

export function resolvesIn(compilation: Compilation, meaning: Meaning): boolean {
  if (meaning.id.startsWith('other-type:') || compilation.symbolsFor(meaning).length > 0) return true;
  return meaning.id.startsWith('T:') && compilation.coreType(meaning.id.slice(2)) !== undefined;
}

function describe(
  { directive: { kind, alias, isUnsafe }, target, type }: Import,
  written: string | undefined,
): Statement | undefined {
  const isPlain =
    target?.kind === 'namespace' || (target?.kind === 'type' && type?.kind === 'named' && type.arguments.length === 0);
  if (target?.kind === 'namespace' && (target.rootAlias !== 'global' || target.fullName === '')) return undefined;
  if (target?.kind === 'type' && target.localTo !== undefined) return undefined;
  const parts = isPlain ? partsOf(target) : undefined;
  const name = parts ? textOf({ parts }) : written?.replaceAll('global::', '').replace(/\s+/g, ' ');
  if (!name) return undefined;
  const words = [kind === 'static' && 'static', isUnsafe && 'unsafe', alias && `${escapeName(alias.name)} =`, name];
  return {
    kind,
    alias: alias?.name,
    target: name,
    text: `using ${words.filter(Boolean).join(' ')};`,
    meaning: target && meaningOf(target),
  };
}

function isSteady({ binders }: FileWithUsings, { container, views }: FileUsing): boolean {
  return binders.every(
    (binder) =>
      !hasCode(binder.syntax) ||
      scopeOf(binder.syntax, container) === NONE ||
      views.some((view) => view.binder === binder),
  );
}

function writtenTarget(text: string, syntax: Syntax, { target }: UsingDirective): string | undefined {
  return target === NONE ? undefined : text.slice(syntax.start(target), syntax.end(target));
}
