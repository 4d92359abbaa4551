import { getOrAdd } from '../../base/collections.js';
import type { Evaluation } from './evaluation/evaluate.js';
import type { FileTree } from '../file-tree.js';
import { baseNameOf, fullPath } from './evaluation/functions.js';
import type { UnknownValue } from './evaluation/properties.js';
import { unescape } from './evaluation/text.js';
import { descendantsOf, type XmlElement } from '../xml.js';
import { filledPath } from '../package-templates.js';
import { childOf, isWithin, nameOf } from '../../io/paths.js';
import type { Gap } from '../project.js';
import { isAccountedFor } from './built-classes.js';
import type { Edge } from './graph.js';
import type { Package } from '../nuget/package.js';
import { compiledFiles } from './sources.js';

/** The sources that a build makes: those that are on disk, and a gap for each maker of those that are not. */
export interface BuiltSources {
  readonly sources: readonly string[];
  readonly gaps: readonly Gap[];
}

const EMIT_ADVICE = 'Build with `-p:EmitCompilerGeneratedFiles=true`, or pass `--msbuild`.';
const BUILD_ADVICE = 'Build the project, or pass `--msbuild`.';

/**
 * Microsoft's generators that declare no name that source could use: they give bodies to partial methods, intercept
 * calls, or add an entry point. The binder itself knows that a `JsonSerializerContext` gets more members.
 */
const NAMELESS_GENERATOR =
  /^(Microsoft\.(Interop|Gen|Extensions|AspNetCore\.(Http|App|OpenApi)|CodeAnalysis\.Razor|Testing)\.|System\.(Text\.(Json|RegularExpressions)|Windows\.Forms)\.|Avalonia\.Generators|Microsoft\.Maui\.Controls\.(Binding)?SourceGen|MSTest\.|xunit\.)/i;

/** Files that targets write which hold only attributes or an entry point. */
const NAMELESS_FILE =
  /AssemblyInfo|Attributes?\w*(File|Path|\.cs)|EntryPoint|Program|SelfRegistered|AutoRegistered|RunnerReporters/i;

export class Generators {
  private readonly additions = new Map<XmlElement, readonly XmlElement[]>();
  private readonly known = new Map<string, boolean>();

  constructor(private readonly tree: FileTree) {}

  builtSources(evaluation: Evaluation, packages: readonly Package[], edges: readonly Edge[]): BuiltSources {
    const parts = [
      this.ofGenerators(evaluation, packages, edges),
      ...packages.map((owner) => this.ofPackage(evaluation, owner)),
      ...evaluation.targets
        .filter((target) => !isAccountedFor(target))
        .map((target) => this.ofTarget(evaluation, target)),
    ];
    return { sources: parts.flatMap(({ sources }) => sources), gaps: parts.flatMap(({ gaps }) => gaps) };
  }

  /** Of an analyzer's DLL, which may be yet to be built. Every generator takes a context of that name. */
  mayDeclareNames(dll: string): boolean {
    if (NAMELESS_GENERATOR.test(nameOf(dll))) return false;
    return this.tree.locateFile(dll) === undefined || this.holds(dll, 'GeneratorInitializationContext\0');
  }

  private ofGenerators(evaluation: Evaluation, packages: readonly Package[], edges: readonly Edge[]): BuiltSources {
    // Razor's classes are known from the markup itself, which is never out of date.
    const enters = (folder: string): boolean => !nameOf(folder).includes('.Razor.');
    const sources = this.tree.walk(generatorFolder(evaluation), enters).filter((path) => /\.cs$/i.test(path));
    if (sources.length > 0) return { sources, gaps: [] };

    const dlls = [
      ...packages.flatMap(({ analyzers }) => analyzers),
      ...evaluation.items.withoutUnknowns('Analyzer').map(({ path }) => path),
    ];
    const names = [
      ...dlls.filter((path) => this.tree.locateFile(path) !== undefined && this.mayDeclareNames(path)),
      ...edges.filter((edge) => edge.isAnalyzer && this.isGeneratorProject(edge)).map(({ path }) => path),
    ].map(baseNameOf);
    return { sources, gaps: [...new Set(names)].map((name) => ({ kind: 'generator', name, advice: EMIT_ADVICE })) };
  }

  private isGeneratorProject({ target }: Edge): boolean {
    const implementsOne = (path: string): boolean => this.holds(path, 'GeneratorInitializationContext');
    return target === undefined || compiledFiles(target.evaluation).present.some(implementsOne);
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

  /** No target is run, but the file that one adds may be there from the last build. */
  private ofTarget(evaluation: Evaluation, target: XmlElement): BuiltSources {
    const { properties, items } = evaluation;
    const sources: string[] = [];
    let isComplete = true;
    for (const element of getOrAdd(this.additions, target, () => additionsOf(target))) {
      if (!items.mayHold(target) || !items.mayHold(element)) continue;
      const include = element.attributes.get('include') ?? '';
      const unknowns: UnknownValue[] = [];
      const path = fullPath(properties.projectFolder, unescape(properties.expand(include, element, unknowns)));
      const found = unknowns.length === 0 ? this.tree.locateFile(path) : undefined;
      const isNameless = NAMELESS_FILE.test(include || (target.attributes.get('name') ?? ''));
      if (found === undefined) isComplete &&= isNameless;
      else if (!isNameless || !isWithin(intermediateFolder(evaluation), found)) sources.push(found);
    }
    const name = `the target ${target.attributes.get('name')} in ${nameOf(target.path)}`;
    return { sources, gaps: isComplete ? [] : [{ kind: 'source', name, advice: 'Pass `--msbuild`.' }] };
  }

  private holds(path: string, text: string): boolean {
    return getOrAdd(this.known, `${path}|${text}`, () => {
      const bytes = this.tree.files.read(this.tree.locateFile(path) ?? path);
      return bytes !== undefined && Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).includes(text);
    });
  }
}

/** The items, and the outputs of tasks, by which a target adds to `Compile`. */
function additionsOf(target: XmlElement): XmlElement[] {
  return [
    ...descendantsOf(target, 'compile').filter(({ attributes }) => attributes.has('include')),
    ...descendantsOf(target, 'output').filter(({ attributes }) => attributes.get('itemname') === 'Compile'),
  ];
}

export function generatorFolder(evaluation: Evaluation): string {
  const chosen = evaluation.properties.get('CompilerGeneratedFilesOutputPath');
  return chosen
    ? fullPath(evaluation.properties.projectFolder, chosen)
    : childOf(intermediateFolder(evaluation), 'generated');
}

export function intermediateFolder({ properties }: Evaluation): string {
  return fullPath(properties.projectFolder, properties.get('IntermediateOutputPath') || 'obj/Debug');
}
