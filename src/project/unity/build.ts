/** What Unity hands to the compiler for each assembly of one build target. */
import { getOrAdd, uniqueBy } from '../../base/collections.js';
import { childOf, folderOf, nameOf } from '../../io/paths.js';
import type { FileTree } from '../file-tree.js';
import { baseNameOf, fullPath } from '../msbuild/evaluation/functions.js';
import type { AssemblyReference, Gap, Project } from '../project.js';
import { isEditorOnly, TEST_RUNNERS, type ScriptAssembly } from './assemblies.js';
import { isInRange, unmetConstraints } from './constraints.js';
import { textAt } from './files.js';
import type { BuildTarget } from './platforms.js';
import type { UnityProject } from './project.js';
import { frameworkSymbolsOf, parseCompilerOptions, type CompilerOptions } from './settings.js';

/** Every assembly gets these where the project has them, without a reference. */
const ALWAYS_REFERENCED = ['UnityEngine.UI', 'UnityEditor.UI'];
const NUNIT = 'nunit.framework.dll';

export class TargetBuild {
  private readonly options = new Map<ScriptAssembly, CompilerOptions>();
  private readonly symbols = new Map<ScriptAssembly, ReadonlySet<string>>();
  private readonly sharedSymbols: readonly string[];

  constructor(
    private readonly tree: FileTree,
    private readonly unity: UnityProject,
    readonly target: BuildTarget,
    /** From `--define`. */
    defined: readonly string[],
  ) {
    const hasTests = target.isEditor && unity.packages.some(({ name }) => name === 'com.unity.test-framework');
    this.sharedSymbols = [
      ...unity.settings.symbolsOf(target),
      ...defined,
      ...(hasTests ? ['UNITY_INCLUDE_TESTS'] : []),
    ];
  }

  /** Whether its `includePlatforms` and `excludePlatforms` allow it. To these the editor is one platform. */
  allows({ includePlatforms, excludePlatforms }: ScriptAssembly): boolean {
    const own = (this.target.isEditor ? 'Editor' : this.target.platform.name).toLowerCase();
    const isOwn = (name: string): boolean => [own, own.replace(/server$/, '')].includes(name.toLowerCase());
    return (includePlatforms.length === 0 || includePlatforms.some(isOwn)) && !excludePlatforms.some(isOwn);
  }

  compiles(assembly: ScriptAssembly): boolean {
    if (assembly.scripts.length === 0 || !this.allows(assembly)) return false;
    return unmetConstraints(assembly.defineConstraints, this.symbolsOf(assembly)).length === 0;
  }

  frameworkOf(assembly: ScriptAssembly): string {
    return this.unity.settings.frameworkOf(this.target.platform, isEditorOnly(assembly));
  }

  /** An asmdef's own `csc.rsp` takes the place of the one in `Assets`. */
  optionsOf(assembly: ScriptAssembly): CompilerOptions {
    return getOrAdd(this.options, assembly, () => {
      const { tree, unity, target } = this;
      const text =
        textAt(tree, childOf(folderOf(assembly.path), 'csc.rsp')) ??
        textAt(tree, childOf(unity.root, 'Assets/csc.rsp'));
      return parseCompilerOptions(`${text ?? ''}\n${unity.settings.argumentsOf(target.platform)}`);
    });
  }

  symbolsOf(assembly: ScriptAssembly): ReadonlySet<string> {
    return getOrAdd(this.symbols, assembly, () => {
      const { packages, settings } = this.unity;
      const versionOf = (wanted: string): string | undefined =>
        wanted === 'Unity' ? settings.version : packages.find(({ name }) => name === wanted)?.version;
      const ofVersions = assembly.versionDefines.flatMap(({ name, expression, define }) => {
        const version = versionOf(name);
        return version !== undefined && isInRange(version, expression) ? define : [];
      });
      const symbols = new Set([
        ...this.sharedSymbols,
        ...frameworkSymbolsOf(this.frameworkOf(assembly)),
        ...this.optionsOf(assembly).symbols,
        ...ofVersions,
      ]);
      for (const [symbol, isDefined] of this.target.forced ?? []) symbols[isDefined ? 'add' : 'delete'](symbol);
      return symbols;
    });
  }

  /** They are not transitive. One that is missing, or not built for this target, is passed over. */
  referencesOf(assembly: ScriptAssembly): ScriptAssembly[] {
    const { assemblies, byReference } = this.unity;
    const isImplicit = [...ALWAYS_REFERENCED, ...TEST_RUNNERS].includes(assembly.name);
    const names = [
      ...assembly.references,
      ...(isImplicit || !assembly.hasEngineReferences ? [] : ALWAYS_REFERENCED),
      ...(isImplicit || !isEditorOnly(assembly) ? [] : TEST_RUNNERS),
    ];
    const all = [
      ...names.flatMap((name) => byReference.get(name) ?? []),
      ...(assembly.isPredefined ? assemblies.filter(({ isAutoReferenced }) => isAutoReferenced) : []),
    ];
    return [...new Set(all)].filter((other) => other !== assembly && this.compiles(other));
  }

  pluginsOf(assembly: ScriptAssembly): string[] {
    const { precompiledReferences: named } = assembly;
    const hasNunit = isEditorOnly(assembly) || (!named && assembly.references.includes(TEST_RUNNERS[0]));
    const plugins = this.unity.plugins.filter(
      (plugin) =>
        ((named ? named.includes(nameOf(plugin.path)) : plugin.isAutoReferenced) ||
          (hasNunit && nameOf(plugin.path) === NUNIT)) &&
        plugin.isFor(this.target) &&
        unmetConstraints(plugin.constraints, this.symbolsOf(assembly)).length === 0,
    );
    return uniqueBy(
      plugins.map(({ path }) => path),
      nameOf,
    );
  }

  /** The class library, the engine, the plugins, and what `csc.rsp` adds. */
  librariesOf(assembly: ScriptAssembly): Pick<Project, 'assemblies' | 'indexedFrameworks' | 'gaps'> {
    const { editor, root, settings } = this.unity;
    const framework = this.frameworkOf(assembly);
    const classLibrary =
      [framework, 'netstandard'].map((name) => editor?.classLibrary(name) ?? []).find((dlls) => dlls.length > 0) ?? [];
    const gaps: Gap[] = [];
    const added = this.optionsOf(assembly).references.flatMap((written): AssemblyReference[] => {
      const [, alias, file] = /^(?:(\w+)=)?(.*)/.exec(written) ?? [];
      const ofFramework = [...classLibrary, ...(editor?.netFramework() ?? [])].find((dll) => nameOf(dll) === file);
      const path = this.tree.locateFile(fullPath(root, file)) ?? ofFramework;
      if (path !== undefined) return [{ path, aliases: alias ? [alias] : [], isFramework: path === ofFramework }];
      gaps.push({ kind: 'assembly', name: baseNameOf(file), advice: 'Put each DLL where `csc.rsp` says.' });
      return [];
    });
    if (!editor && assembly.hasEngineReferences) {
      const advice = `Pass \`--unity-editor DIR\`, or install Unity ${settings.version} with the Hub.`;
      gaps.push({ kind: 'assembly', name: 'UnityEngine', advice });
    }
    const assemblies = [
      ...added,
      ...classLibrary.map((path) => ({ path, aliases: [], isFramework: true })),
      ...[...this.engineOf(assembly), ...this.pluginsOf(assembly)].map((path) => ({
        path,
        aliases: [],
        isFramework: false,
      })),
    ];
    return {
      assemblies: uniqueBy(assemblies, ({ path }) => path),
      indexedFrameworks: classLibrary.length > 0 ? [] : [{ pack: 'netstandard', version: '2.1' }],
      gaps,
    };
  }

  private engineOf(assembly: ScriptAssembly): string[] {
    const { editor, packages } = this.unity;
    if (!editor || !assembly.hasEngineReferences) return [];
    if (isEditorOnly(assembly)) return [...editor.engine(), ...editor.editor(), ...editor.extensions()];
    // A manifest that lists modules, but not `com.unity.modules.physics`, turns `UnityEngine.PhysicsModule.dll` off.
    const modules = packages.map(({ name }) => name).filter((name) => name.startsWith('com.unity.modules.'));
    const isOn = (dll: string): boolean => {
      const name = nameOf(dll)
        .toLowerCase()
        .replace(/^unityengine\.(\w+)module\.dll$/, 'com.unity.modules.$1');
      return modules.length === 0 || modules.includes(name) || editor.builtInPackage(name) === undefined;
    };
    return [...editor.engine().filter(isOn), ...(this.target.isEditor ? editor.editor() : [])];
  }
}
