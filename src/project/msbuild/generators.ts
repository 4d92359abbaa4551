/** The sources that a project's build makes: those of its generators, its packages and its targets. */
import { getOrAdd } from '../../base/collections.js';
import { childOf, nameOf } from '../../io/paths.js';
import { intermediateFolder } from '../build-output/folders.js';
import { generatorOutputOf } from '../build-output/generator-output.js';
import { PROTOBUF_TARGET, protobufSources } from '../build-output/protobuf.js';
import type { CurrentOutput, GeneratorInputs } from '../build-output/staleness.js';
import { BUILD_ADVICE, targetSources, type BuiltSources } from '../build-output/targets.js';
import type { FileTree } from '../file-tree.js';
import type { Package } from '../nuget/package.js';
import { filledPath } from '../package-templates.js';
import type { Gap } from '../project.js';
import { isAccountedFor } from './built-classes.js';
import type { Evaluation } from './evaluation/evaluate.js';
import { baseNameOf } from './evaluation/functions.js';
import type { Edge, ProjectGraph, ProjectInstance } from './graph.js';
import { compiledFiles } from './sources.js';

/** What the last build left of one project. */
export interface LastBuild extends BuiltSources {
  readonly generators: readonly string[];
  readonly output: CurrentOutput;
}

/**
 * By project id. What is stale is settled once, from the files as a command finds them: the verifier edits build
 * output along with the sources, and must see the same of it before and after.
 */
export type LastBuilds = Map<string, LastBuild>;

const GENERATOR_ADVICE = 'Run `dotnet build`.';

/**
 * The generators that declare no name that source could use: they give bodies to partial methods, intercept calls, add an
 * entry point, or compile markup, which says itself what it declares. The binder itself knows that a `JsonSerializerContext` gets more members.
 */
const NAMELESS_GENERATOR =
  /^(Microsoft\.(Interop|Gen|Extensions|AspNetCore\.(Http|App|OpenApi)|CodeAnalysis\.Razor|Testing)\.|System\.(Text\.(Json|RegularExpressions)|Windows\.Forms)\.|Avalonia\.Generators|Microsoft\.Maui\.Controls\.(Binding)?SourceGen|MSTest\.|xunit\.)/i;

/** The `AdditionalFiles` that are for analyzers. */
const ANALYZER_SETTINGS =
  /\/(PublicAPI\.\w+\.txt|BannedSymbols[\w.]*\.txt|stylecop\.json|SonarLint\.xml|[^/]*\.(editorconfig|a?xaml|razor|cshtml))$/i;

export class Generators {
  private readonly known = new Map<string, boolean>();

  constructor(private readonly tree: FileTree) {}

  lastBuildOf(
    instance: ProjectInstance,
    evaluation: Evaluation,
    packages: readonly Package[],
    graph: ProjectGraph,
    root: string,
  ): LastBuild {
    const { tree } = this;
    const projects = graph.edgesOf(instance).filter((edge) => edge.isAnalyzer && this.isGeneratorProject(edge));
    const assemblies = this.assembliesOf(evaluation, packages, projects);
    const inputs = inputsOf(evaluation, [...new Set(assemblies.values())], projects, graph.closureOf(instance));
    const declaresNames = (name: string): boolean => !NAMELESS_GENERATOR.test(`${name}.dll`);
    const output = generatorOutputOf({
      tree,
      root,
      projectId: instance.id,
      evaluation,
      inputs,
      assemblies,
      declaresNames,
    });
    const parts: BuiltSources[] = [
      {
        sources: output.outputs.map(({ path }) => path),
        gaps: (output.isIncomplete ? inputs.generators : []).map((name): Gap => ({
          kind: 'generator',
          name,
          advice: GENERATOR_ADVICE,
        })),
      },
      ...packages.map((owner) => this.ofPackage(evaluation, owner)),
      ...evaluation.targets
        .filter((target) => !isAccountedFor(target))
        .map((target) =>
          target.attributes.get('name') === PROTOBUF_TARGET
            ? protobufSources(tree, evaluation, root)
            : targetSources(tree, evaluation, target),
        ),
    ];
    const [sources, gaps] = [parts.flatMap((part) => part.sources), parts.flatMap((part) => part.gaps)];
    const recorded = parts.flatMap((part) => part.recorded ?? []);
    return { sources, recorded, gaps, generators: inputs.generators, output };
  }

  /** Of an analyzer's DLL, which may be yet to be built. Every generator takes a context of that name. */
  mayDeclareNames(dll: string): boolean {
    if (NAMELESS_GENERATOR.test(nameOf(dll))) return false;
    return this.tree.locateFile(dll) === undefined || this.holds(dll, 'GeneratorInitializationContext\0');
  }

  private isGeneratorProject(edge: Edge): boolean {
    return !edge.target || sourcesOf(edge).some((path) => this.holds(path, 'GeneratorInitializationContext'));
  }

  /** The class in `Resx.CSharp.dll` may only derive from a generator in the `Resx.dll` of its package. */
  private assembliesOf(
    evaluation: Evaluation,
    packages: readonly Package[],
    projects: readonly Edge[],
  ): Map<string, string> {
    const isGenerator = (dll: string): boolean => this.tree.locateFile(dll) !== undefined && this.mayDeclareNames(dll);
    const assemblies = new Map<string, string>();
    for (const dlls of [...packages.map(({ analyzers }) => analyzers), pathsOf(evaluation, 'Analyzer')]) {
      const generators = dlls.filter(isGenerator);
      for (const dll of generators.length > 0 ? dlls.filter((path) => !NAMELESS_GENERATOR.test(nameOf(path))) : []) {
        assemblies.set(baseNameOf(dll), baseNameOf(generators.includes(dll) ? dll : generators[0]));
      }
    }
    for (const { path, target } of projects) {
      const name = target?.evaluation.properties.get('AssemblyName') || baseNameOf(path);
      assemblies.set(name, name);
    }
    return assemblies;
  }

  /** The build fills a `.pp` file in, and keeps the result under `obj/…/NuGet/`. Until then we fill it in. */
  private ofPackage(evaluation: Evaluation, { id, version, sources }: Package): BuiltSources {
    const plain = sources.filter((path) => !/\.pp$/i.test(path));
    if (plain.length === sources.length) return { sources, gaps: [] };
    const home = childOf(intermediateFolder(evaluation), 'NuGet');
    const filled = this.tree
      .foldersIn(home)
      .map((hash) =>
        this.tree.walk(`${home}/${hash}/${id}/${version}`, () => true).filter((path) => /\.cs$/i.test(path)),
      )
      .find((paths) => paths.length > 0);
    if (filled) return { sources: [...plain, ...filled], gaps: [] };
    const { properties } = evaluation;
    const values = new Map(['rootnamespace', 'assemblyname'].map((name) => [name, properties.get(name)]));
    const own = sources.map((at) => (plain.includes(at) ? at : filledPath(at, this.tree.text(at) ?? '', values)));
    return {
      sources: own.filter((path) => path !== undefined),
      gaps: own.includes(undefined) ? [{ kind: 'source', name: id, advice: BUILD_ADVICE }] : [],
    };
  }

  private holds(path: string, text: string): boolean {
    return getOrAdd(this.known, `${path}|${text}`, () => {
      const bytes = this.tree.files.read(this.tree.locateFile(path) ?? path);
      return bytes !== undefined && Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).includes(text);
    });
  }
}

function inputsOf(
  evaluation: Evaluation,
  generators: readonly string[],
  generatorProjects: readonly Edge[],
  references: readonly Edge[],
): GeneratorInputs {
  const sources = compiledFiles(evaluation).present;
  if (generators.length === 0)
    return { generators, sources, referencedSources: [], resources: [], projectFiles: [], others: [] };
  const additional = pathsOf(evaluation, 'AdditionalFiles').filter((path) => !ANALYZER_SETTINGS.test(path));
  return {
    generators,
    sources,
    referencedSources: references.flatMap(sourcesOf),
    resources: pathsOf(evaluation, 'EmbeddedResource'),
    projectFiles: evaluation.files,
    others: [...additional, ...generatorProjects.flatMap(sourcesOf)],
  };
}

function pathsOf({ items }: Evaluation, type: string): string[] {
  return items.withoutUnknowns(type).map(({ path }) => path);
}

function sourcesOf({ target }: Edge): readonly string[] {
  return target ? compiledFiles(target.evaluation).present : [];
}
