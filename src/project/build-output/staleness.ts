/**
 * Which of a build's generated files still hold. No generator says what it read, so this goes by what generators do:
 * they add parts to partial types, from those types' own files, and they declare types after other types.
 */
import { getOrAdd } from '../../base/collections.js';
import type { FileSource } from '../../io/file-source.js';
import { nameOf } from '../../io/paths.js';
import type { ConditionalType, Project } from '../project.js';
import type { Build, Output } from './build.js';
import { Outline, textOf } from './outline.js';

/** All that a project's generators can read. */
export interface GeneratorInputs {
  readonly generators: readonly string[];
  readonly sources: readonly string[];
  /** The sources of the projects that it references. */
  readonly referencedSources: readonly string[];
  /** `Errors.resx` may become a class `Errors`. */
  readonly resources: readonly string[];
  /** The project file and its imports. */
  readonly projectFiles: readonly string[];
  /** `AdditionalFiles`, and the sources of the repository's own generators. They bear on every output. */
  readonly others: readonly string[];
}

export interface CurrentOutput {
  readonly outputs: readonly Output[];
  /** The names of the partial types that may get other members than `outputs` give them. Undefined: every one. */
  readonly openTypes?: readonly string[];
  readonly conditionalTypes?: readonly ConditionalType[];
  /** Whether a build would add more, be it only whole types. */
  readonly isIncomplete: boolean;
  /** The sources of which `outputs` tell all. */
  readonly currentSources: readonly string[];
}

export const NEVER_BUILT: CurrentOutput = { outputs: [], isIncomplete: true, currentSources: [] };

export function currentOutputOf(files: FileSource, build: Build, inputs: GeneratorInputs): CurrentOutput {
  const isNewer = (path: string): boolean => files.modified(path) > build.time;
  const outlines = new Map<string, Outline>();
  const outlineOf = (path: string): Outline => getOrAdd(outlines, path, () => Outline.of(files, path));
  const changed = inputs.sources.filter((path) => !build.compiled(path));
  // A generator with no output may have had nothing to write, or may have come with the edit of a project file.
  const hasNewSettings = inputs.projectFiles.some(isNewer);
  const isSilent = (name: string): boolean => !build.outputs.some(({ generator }) => generator === name);
  if (
    inputs.others.some(isNewer) ||
    (hasNewSettings && inputs.generators.some(isSilent)) ||
    changed.some((path) => outlineOf(path).configuresAssembly)
  )
    return NEVER_BUILT;

  const conditionalTypes = conditionalTypesOf(files, inputs.sources, build);
  const present = new Set(inputs.sources.map(nameOf));
  const otherFiles = [...build.sourceNames.filter((name) => !present.has(name)), ...inputs.resources.filter(isNewer)];
  const edited = [...changed, ...inputs.referencedSources.filter(isNewer)].map(outlineOf);
  const isUncertain = hasNewSettings || build.isPartial === true;
  if (edited.length + otherFiles.length === 0) {
    const { outputs } = build;
    return { outputs, openTypes: [], conditionalTypes, isIncomplete: isUncertain, currentSources: inputs.sources };
  }

  const changes = new Changes(edited, otherFiles, inputs.sources.map(outlineOf));
  const outputs = build.outputs.map((output) => ({ output, outline: new Outline(output.bytes) }));
  const stale = outputs.filter(({ outline }) => changes.outdate(outline));
  const open = new Set([
    ...changed.flatMap((path) => partialNames(outlineOf(path))),
    ...stale.flatMap(({ outline }) => partialNames(outline)).filter((name) => changes.partials.has(name)),
  ]);
  // An edit to `Program.cs`, or to any class with no attribute and no base, gives a generator nothing to pick up.
  const mayAddTypes = changed
    .map(outlineOf)
    .some(({ hasAttributes, types }) => hasAttributes || types.some(({ hasBases }) => hasBases));
  return {
    outputs: outputs.filter((each) => !stale.includes(each)).map(({ output }) => output),
    openTypes: [...open].sort(),
    conditionalTypes,
    isIncomplete: isUncertain || mayAddTypes || stale.length + open.size > 0,
    currentSources: inputs.sources.filter(
      (path) => !changed.includes(path) && !partialNames(outlineOf(path)).some((name) => open.has(name)),
    ),
  };
}

/** The types that changed since a build. */
class Changes {
  /** By the name of each partial type of the project, the words that its generated parts may be made from. */
  readonly partials = new Map<string, string[]>();
  /** By name, the namespaces that each may be in now. A type of a deleted file is in none. */
  private readonly types = new Map<string, string[]>();

  constructor(
    edited: readonly Outline[],
    otherFiles: readonly string[],
    private readonly sources: readonly Outline[],
  ) {
    for (const path of otherFiles) this.types.set(nameOf(path).split('.')[0], []);
    for (const { types, namespaces } of edited) {
      for (const { name } of types) getOrAdd(this.types, name, () => []).push(...namespaces);
    }
    for (const { name, isPartial, madeFrom } of sources.flatMap(({ types }) => types)) {
      if (isPartial) getOrAdd(this.partials, name, () => [name]).push(...madeFrom);
    }
  }

  outdate(output: Outline): boolean {
    const { words } = output;
    const mentioned = [...this.types.keys()].filter((name) => words.has(name));
    const isStale = ({ name, isPartial }: Outline['types'][number]): boolean => {
      const madeFrom = this.partials.get(name);
      if (madeFrom) return madeFrom.some((word) => this.types.has(word)) || this.hasLostPart(name, output);
      // A part whose type is gone, or a `CarBuilder` that was made for `Car`.
      return isPartial || mentioned.length > 0 || [...this.types.keys()].some((each) => name.includes(each));
    };
    return (
      output.types.some((type) => !type.isFileLocal && isStale(type)) ||
      mentioned.some((name) => this.hasMoved(name, output))
    );
  }

  /** What a changed or deleted file held is not known. A part went with it if the members that `output` is made from are gone. */
  private hasLostPart(name: string, output: Outline): boolean {
    const parts = this.sources.filter((source) => partialNames(source).includes(name));
    return output.borrowedMembers.some((member) => !parts.some((part) => part.offers(member)));
  }

  /** A part that only uses `global::Shop.Car` outlasts an edit to `Car.cs`, so long as `Car` is still in `Shop`. */
  private hasMoved(name: string, { code }: Outline): boolean {
    const homes = this.types.get(name) ?? [];
    return code.includes(`.${name}`) && !homes.some((home) => code.includes(`${home}.${name}`));
  }
}

function conditionalTypesOf(files: FileSource, sources: readonly string[], { symbols }: Build): ConditionalType[] {
  return sources.flatMap((path) => {
    const bytes = files.read(path);
    const outline = bytes && /#\s*if\b/.test(textOf(bytes)) ? new Outline(bytes) : undefined;
    if (!outline?.hasConditionalAttributes) return [];
    const builtWith =
      symbols && Object.fromEntries(outline.testedSymbols.map((each) => [each, symbols.includes(each)]));
    return partialNames(outline).map((name) => ({ name, builtWith }));
  });
}

/** The project as it is under these `#if` symbols, where the last build had others. */
export function withConditionalTypes(project: Project, symbols: ReadonlySet<string>): Project {
  const { openTypes, conditionalTypes = [] } = project;
  const open = conditionalTypes.filter(
    ({ builtWith }) => !builtWith || Object.entries(builtWith).some(([symbol, was]) => symbols.has(symbol) !== was),
  );
  return openTypes && open.length > 0
    ? { ...project, openTypes: [...openTypes, ...open.map(({ name }) => name)] }
    : project;
}

function partialNames({ types }: Outline): string[] {
  return types.filter(({ isPartial }) => isPartial).map(({ name }) => name);
}
