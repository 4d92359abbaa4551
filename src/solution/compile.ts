/** Turns targets into compilations, and keeps each earlier one whose inputs are the same. */
import { isDeepStrictEqual } from 'node:util';
import { InputError } from '../base/problems.js';
import type { Notice } from '../base/problems.js';
import type { Compilation } from '../binder/binding.js';
import { createCompilation } from '../binder/compilation.js';
import type { Syntax } from '../syntax/syntax.js';
import { withConditionalTypes } from '../project/build-output/staleness.js';
import type { Gap } from '../project/project.js';
import { projectUsingsPath } from '../project/project-usings.js';
import type { Workspace } from '../project/workspace.js';
import { loadAssemblies } from './assemblies.js';
import type { LoadedAssemblies } from './assemblies.js';
import { BuildCache } from './build-cache.js';
import { lowerVariants } from './lower-variants.js';
import type { SolutionOptions } from './solution.js';
import type { PreprocessedFile } from './source-file.js';
import type { Sources } from './sources.js';
import type { CompileTarget } from './targets.js';
import { sourceOf } from '../project/projection.js';
import { isCurrent, NO_MARKUP, projectMarkup, textsOf } from './markup.js';
import type { PlannedMoves, ProjectedMarkup } from './markup.js';

interface Inputs {
  readonly target: CompileTarget;
  /** By path. */
  readonly variants: ReadonlyMap<string, PreprocessedFile | InputError>;
  readonly loaded: LoadedAssemblies;
}

export interface Compiled extends Inputs {
  readonly markup: ProjectedMarkup;
  readonly compilation: Compilation;
  readonly notices: readonly Notice[];
}

export interface CompileJob {
  readonly workspace: Workspace;
  readonly sources: Sources;
  readonly options: SolutionOptions;
  /** By key. */
  readonly earlier: ReadonlyMap<string, Compiled>;
  /** The paths that differ from what the earlier compilations saw. */
  readonly changed: Pick<ReadonlySet<string>, 'has'>;
  readonly moves: PlannedMoves;
}

function inputsOf(target: CompileTarget, { workspace, sources, options, earlier, changed }: CompileJob): Inputs {
  const { project, symbols } = target;
  const old = earlier.get(target.key);
  const same = old && isDeepStrictEqual(old.target.project, project) ? old : undefined;
  const keepsAssemblies = same && !project.assemblies.some(({ path }) => changed.has(path));
  const real = target.isSynthetic ? earlier.get(project.id) : undefined;
  const shared = real?.target.project === project && !old ? real.loaded : undefined;
  const loaded = keepsAssemblies
    ? same.loaded
    : (shared ?? loadAssemblies(workspace.files, project, BuildCache.of(options)));
  const variantOf = (path: string): PreprocessedFile | InputError => {
    const file = sources.get(path);
    return file instanceof InputError ? file : file.variant(symbols);
  };
  if (same && project.sources.every((path) => !changed.has(path) || same.variants.get(path) === variantOf(path))) {
    return { target, variants: same.variants, loaded };
  }
  const variants = new Map(project.sources.map((path) => [path, variantOf(path)]));
  return {
    target,
    variants: variants.set(projectUsingsPath(project), sources.usingsOf(project).variant(symbols)),
    loaded,
  };
}

function readFiles(
  workspace: Workspace,
  variants: Iterable<readonly [string, PreprocessedFile | InputError]>,
  { projections }: ProjectedMarkup,
): { files: Map<string, Syntax>; notices: Notice[]; gaps: Gap[] } {
  const files = new Map<string, Syntax>();
  const notices: Notice[] = [];
  const gaps: Gap[] = [];
  for (const [path, variant] of variants) {
    if (variant instanceof InputError) notices.push({ level: 'warning', message: variant.message, path });
    const syntax = variant instanceof InputError ? undefined : variant.syntax;
    if (!syntax || syntax.data.isRefused) {
      gaps.push({ kind: 'source', name: path, advice: 'Fix or exclude the file that could not be read.' });
    }
    if (syntax) files.set(path, syntax);
    for (const { message, start } of syntax?.data.problems ?? []) {
      const projection = projections.get(path);
      const at = projection ? sourceOf(projection, { start, end: start }) : { path, start };
      const line = workspace.files.kindOf(at.path) ? workspace.text(at.path).positionOf(at.start).line : undefined;
      notices.push({ level: 'warning', message, path: at.path, line });
    }
  }
  return { files, notices, gaps };
}

async function compileOne(inputs: Inputs, done: ReadonlyMap<string, Compiled>, job: CompileJob): Promise<Compiled> {
  const { target, variants, loaded } = inputs;
  const { workspace, sources, moves } = job;
  const projects = target.project.projectReferences.flatMap(({ projectId, aliases }) => {
    const compilation = done.get(target.keyOf(projectId))?.compilation;
    return compilation ? [{ compilation, aliases }] : [];
  });
  const old = job.earlier.get(target.key);
  const references = old?.compilation.references ?? [];
  const hasSameReferences =
    references.length === projects.length && projects.every(({ compilation }, at) => compilation === references[at]);
  // A synthetic configuration has the markup of the real one, which is compiled first.
  const real = done.get(target.project.id)?.markup;
  const hasSameMarkup = old && (real ? real === old.markup : isCurrent(old.markup, job.changed, moves));
  if (old?.variants === variants && old.loaded === loaded && hasSameReferences && hasSameMarkup) {
    return { ...old, target };
  }

  const compileWith = async (texts: ReadonlyMap<string, string>, markup = NO_MARKUP): Promise<Compiled> => {
    const { projections } = markup;
    const projected = [...texts].map(([path, text]) => {
      const earlier = projections.has(path) ? old?.markup.projections.get(path)?.text : undefined;
      return [path, sources.projected(text, earlier).variant(target.symbols)] as const;
    });
    const unlowered = new Set(projected.map(([, variant]) => variant).filter(isUnlowered));
    if (unlowered.size > 0) await lowerVariants([...unlowered], job.options);
    const { files, notices, gaps } = readFiles(workspace, [...variants, ...projected], markup);
    gaps.push(...loaded.gaps);
    const built = withConditionalTypes(target.project, target.symbols);
    const project = gaps.length > 0 ? { ...built, gaps: [...built.gaps, ...gaps] } : built;
    const { key, isSynthetic } = target;
    const { assemblies } = loaded;
    const compilation = createCompilation({ key, project, isSynthetic, files, projections, assemblies, projects });
    return { ...inputs, markup, compilation, notices: isSynthetic ? [] : [...loaded.notices, ...notices] };
  };
  const declare = async (texts: ReadonlyMap<string, string>, markup?: ProjectedMarkup): Promise<Compilation> =>
    (await compileWith(texts, markup)).compilation;
  const hasMarkup = target.project.markup.length > 0;
  const markup = real ?? (hasMarkup ? await projectMarkup(workspace, target.project, moves, declare) : NO_MARKUP);
  return compileWith(textsOf(markup), markup);
}

function isUnlowered(variant: PreprocessedFile | InputError): variant is PreprocessedFile {
  return !(variant instanceof InputError) && !variant.syntax;
}

/** By key, in the order of the targets. */
export async function compile(targets: readonly CompileTarget[], job: CompileJob): Promise<Map<string, Compiled>> {
  const inputs = targets.map((target) => inputsOf(target, job));
  const unlowered = new Set<PreprocessedFile>();
  for (const { target, variants } of inputs) {
    if (variants === job.earlier.get(target.key)?.variants) continue;
    for (const variant of variants.values()) if (isUnlowered(variant)) unlowered.add(variant);
  }
  await lowerVariants([...unlowered], job.options);
  const done = new Map<string, Compiled>();
  for (const each of inputs) {
    const compiled = await compileOne(each, done, job);
    const texts = [...compiled.markup.projections.values()].map(({ text }) => job.sources.projected(text));
    job.sources.markup.set(each.target.project.id, texts);
    done.set(each.target.key, compiled);
  }
  return done;
}
