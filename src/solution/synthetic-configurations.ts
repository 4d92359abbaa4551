/**
 * A rewrite must not break `#if LEGACY`, even where no project defines `LEGACY`. This finds a few sets of symbols,
 * the synthetic configurations, under which every such branch is live.
 */
import { getOrAdd, groupBy, uniqueBy } from '../base/collections.js';
import { InputError } from '../base/problems.js';
import type { Compilation } from '../binder/binding.js';
import type { NamespaceSymbol } from '../symbols/symbol.js';
import { branchesOf } from '../syntax/preprocess/branches.js';
import type { Branch } from '../syntax/preprocess/branches.js';
import { and, evaluate, satisfy } from '../syntax/preprocess/condition.js';
import type { Condition } from '../syntax/preprocess/condition.js';
import { crossFileConditions } from '../syntax/preprocess/cross-file-conditions.js';
import type { ConditionalText } from '../syntax/preprocess/cross-file-conditions.js';
import { testedSymbolsIn } from '../syntax/preprocess/preprocess.js';
import type { Project } from '../project/project.js';
import type { Coverage } from './solution.js';
import { SourceFile } from './source-file.js';
import type { Sources } from './sources.js';
import { definedSymbolsOf, targetsOf } from './targets.js';
import type { SyntheticConfiguration } from './targets.js';

interface UncoveredBranch {
  readonly condition: Condition;
  /** The project whose symbols are the starting point. */
  readonly project: Project;
  /** The same for the branches of one `#if`, of which no set of symbols takes two. */
  readonly choice?: object;
}

/** Each is a compilation of its own. Newtonsoft.Json takes about twenty. */
const MAX_CONFIGURATIONS = 1000;

/** How many `#if`s with a using directive one file has before `pairingConfigurations` pays. */
const MANY_USINGS = 12;

const USING_DIRECTIVE = /^\s*(?:global\s+)?using\s+(?:static\s|[^\s;=(]+\s*[;=])/m;

/** The newest framework declares the most types, so the fewest names are unresolved there. */
function newestFirst(projects: readonly Project[]): Project[] {
  const versions = ({ symbols }: Project): number =>
    symbols.filter((name) => /^NET\d+_\d+_OR_GREATER$/.test(name)).length;
  return projects.toSorted((a, b) => versions(b) - versions(a) || b.languageVersion - a.languageVersion);
}

function isConditional(file: unknown): file is SourceFile {
  return file instanceof SourceFile && file.isConditional;
}

function conditionalFiles(project: Project, sources: Sources): SourceFile[] {
  // No edit reaches the `#if` branches of a downloaded package.
  if (project.packageSources?.length === project.sources.length) return [];
  const files = [...project.sources.map((path) => sources.get(path)), ...(sources.markup.get(project.id) ?? [])];
  return files.filter(isConditional);
}

function uncoveredBranches(
  projects: readonly Project[],
  sources: Sources,
  known: readonly SyntheticConfiguration[],
): UncoveredBranch[] {
  const seen = new Map<SourceFile, (readonly number[])[]>();
  for (const { project, symbols } of targetsOf(projects, known)) {
    for (const file of conditionalFiles(project, sources)) {
      getOrAdd(seen, file, () => []).push(file.preprocess(symbols).taken);
    }
  }
  const owned = newestFirst(projects).flatMap((project) =>
    conditionalFiles(project, sources).map((file) => ({ file, project })),
  );
  return uniqueBy(owned, ({ file }) => file).flatMap(({ file, project }) => {
    const branches = branchesOf(file.preprocess(definedSymbolsOf(project)).directives);
    const liveIn = new Map<number, bigint>();
    for (const [at, taken] of (seen.get(file) ?? []).entries()) {
      for (const start of taken) liveIn.set(start, (liveIn.get(start) ?? 0n) | (1n << BigInt(at)));
    }
    const setsWith = ({ start }: Branch): bigint => liveIn.get(start) ?? 0n;
    const choices = new Map<number, object>();
    const { withUsings, others } = importingBranches(file.text, branches);
    // Each branch alone. And since `#if A using X; #endif` affects the whole file, `A` and `!A` with each other branch.
    const alone = branches
      .filter((branch) => setsWith(branch) === 0n)
      .map(({ condition, group }) => ({
        condition: and(condition),
        project,
        choice: getOrAdd(choices, group, () => ({})),
      }));
    const pairs = withUsings.flatMap((one) =>
      others
        .filter((other) => other.group !== one.group && (setsWith(one) & setsWith(other)) === 0n)
        .map((other) => ({ condition: and(one.condition, other.condition), project })),
    );
    return [...alone, ...pairs];
  });
}

/** The branches of each `#if` that holds a using directive, and all the branches that such a directive may affect. */
function importingBranches(text: string, branches: readonly Branch[]): Record<'withUsings' | 'others', Branch[]> {
  const isWritten = ({ start }: Branch): boolean => !/^#\s*endif/.test(text.slice(start, start + 20));
  const holdsUsing = (branch: Branch, at: number): boolean =>
    isWritten(branch) && USING_DIRECTIVE.test(text.slice(branch.start, branches.at(at + 1)?.start));
  const importing = new Set(branches.filter(holdsUsing).map(({ group }) => group));
  return {
    withUsings: branches.filter(({ group }) => importing.has(group)),
    others: branches.filter((branch) => isWritten(branch) || importing.has(branch.group)),
  };
}

/**
 * For the files with many conditional usings, where the greedy choice takes a set for each. Two symbols differ in some
 * bit of their numbers, so a set for each bit and one for its opposite, with all on and all off, give them all four values.
 */
function pairingConfigurations(projects: readonly Project[], sources: Sources): SyntheticConfiguration[] {
  const hasMany = (project: Project, file: SourceFile): boolean => {
    const branches = branchesOf(file.preprocess(definedSymbolsOf(project)).directives);
    return new Set(importingBranches(file.text, branches).withUsings.map(({ group }) => group)).size > MANY_USINGS;
  };
  const roots = oneOfEach(projects);
  const files = roots.flatMap((project) => conditionalFiles(project, sources).filter((file) => hasMany(project, file)));
  const symbols = [...new Set(files.flatMap(({ text }) => [...testedSymbolsIn(text)]))];
  if (symbols.length === 0) return [];
  const bits = Array.from({ length: Math.ceil(Math.log2(symbols.length)) + 1 }, (_, bit) => bit);
  return bits
    .flatMap((bit) => [0, 1].map((on) => new Map(symbols.map((symbol, at) => [symbol, ((at >> bit) & 1) === on]))))
    .map((overrides) => ({ overrides, projectIds: affected(projects, sources, roots, overrides) }))
    .filter(({ projectIds }) => projectIds.size > 0);
}

function oneOfEach(projects: readonly Project[]): Project[] {
  return uniqueBy(newestFirst(projects), (at) => [at.path, at.configuration, at.isSynthetic].join());
}

function uncoveredCrossFileConditions(
  compilations: readonly Compilation[],
  sources: Sources,
  known: readonly SyntheticConfiguration[],
): UncoveredBranch[] {
  const byId = new Map(compilations.map((compilation) => [compilation.project.id, compilation]));
  const projects = compilations.map(({ project }) => project);
  const targets = groupBy(targetsOf(projects, known), ({ project }) => project.path);
  const textsOf = (project: Project): ConditionalText[] =>
    conditionalFiles(project, sources).map((file) => ({
      text: file.text,
      directives: file.preprocess(definedSymbolsOf(project)).directives,
    }));
  return uniqueBy(newestFirst(projects), ({ path }) => path).flatMap((project) => {
    const files = textsOf(project);
    if (files.length === 0) return [];
    const referenced = project.projectReferences
      .flatMap(({ projectId }) => byId.get(projectId)?.project ?? [])
      .flatMap(textsOf);
    const isSeen = (condition: Condition): boolean =>
      targets.get(project.path)?.some(({ symbols }) => evaluate(condition, (symbol) => symbols.has(symbol))) ?? false;
    const compilation = byId.get(project.id);
    const imported = [...(compilation?.files.values() ?? [])].flatMap((syntax) =>
      syntax.data.usings.filter(({ kind }) => kind === 'static').map(({ target }) => syntax.name(target)),
    );
    return crossFileConditions(
      files,
      referenced,
      (name) => alwaysExists(compilation?.global, name, sources),
      imported,
    ).flatMap((condition) => (isSeen(condition) ? [] : { condition, project }));
  });
}

/** Whether a DLL, or a file without `#if`, declares a namespace. */
function alwaysExists(global: NamespaceSymbol | undefined, fullName: string, sources: Sources): boolean {
  const space = fullName.split('.').reduce((outer, name) => outer?.namespaceNamed(name), global);
  return space?.origins().some(({ place }) => !place || !isConditional(sources.get(place.path))) ?? false;
}

/** The projects, among the `roots` and their references, in which the overrides change some live text. */
function affected(
  projects: readonly Project[],
  sources: Sources,
  roots: readonly Project[],
  overrides: SyntheticConfiguration['overrides'],
): Set<string> {
  const wanted = new Set(
    roots.flatMap((root) => [root.id, ...root.projectReferences.map(({ projectId }) => projectId)]),
  );
  const ids = new Set<string>();
  for (const project of projects.filter(({ id }) => wanted.has(id))) {
    const [real, synthetic] = [definedSymbolsOf(project), definedSymbolsOf(project, overrides)];
    const differs =
      project.projectReferences.some(({ projectId }) => ids.has(projectId)) ||
      conditionalFiles(project, sources).some((file) => file.variant(real) !== file.variant(synthetic));
    if (differs) ids.add(project.id);
  }
  return ids;
}

/** Greedy: each set takes every branch that agrees with those it has taken. One that can never be live is dropped. */
function configurationsFor(
  branches: readonly UncoveredBranch[],
  projects: readonly Project[],
  sources: Sources,
): SyntheticConfiguration[] {
  const usual = oneOfEach(projects);
  const configurations: SyntheticConfiguration[] = [];
  for (let uncovered = branches; uncovered.length > 0;) {
    if (configurations.length === MAX_CONFIGURATIONS) {
      const limit = MAX_CONFIGURATIONS.toLocaleString('en');
      const message = `making every \`#if\` branch live takes more than the limit of ${limit} sets of symbols`;
      throw new InputError(message, uncovered[0].project.path);
    }
    const overrides = new Map<string, boolean>();
    const roots = new Set(usual);
    const made = new Set<object>();
    uncovered = uncovered.filter(({ condition, project, choice }) => {
      if (choice && made.has(choice) && overrides.size > 0) return true;
      const values = satisfy(condition, overrides, (symbol) => project.symbols.includes(symbol));
      if (!values) return overrides.size > 0;
      for (const [symbol, value] of values) overrides.set(symbol, value);
      roots.add(project);
      if (choice) made.add(choice);
      return false;
    });
    const projectIds = affected(projects, sources, [...roots], overrides);
    if (projectIds.size > 0) configurations.push({ overrides, projectIds });
  }
  return configurations;
}

/** In two steps, since stored snapshots name their configurations: those of the first step must not change. */
export function syntheticConfigurations(
  compilations: readonly Compilation[],
  sources: Sources,
  known: readonly SyntheticConfiguration[],
  coverage: Coverage,
): SyntheticConfiguration[] {
  const real = compilations.filter(({ key, project }) => key === project.id);
  const projects = real.map(({ project }) => project);
  const pairing = coverage === 'fewest' && known.length === 0 ? pairingConfigurations(projects, sources) : [];
  const uncovered = uncoveredBranches(projects, sources, [...known, ...pairing]);
  const first = [...pairing, ...configurationsFor(uncovered, projects, sources)];
  return [
    ...first,
    ...configurationsFor(uncoveredCrossFileConditions(real, sources, [...known, ...first]), projects, sources),
  ];
}
