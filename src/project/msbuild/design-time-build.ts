import { groupBy } from '../../base/collections.js';
import { InputError } from '../../base/problems.js';
import { inScratchFolder, runCaptured, type ScratchFolder } from '../../io/scratch.js';
import { fullPath } from './evaluation/functions.js';
import type { Variables } from './evaluation/properties.js';
import { escapeForXml, splitList } from './evaluation/text.js';
import type { AssemblyReference, ProjectUsing } from '../project.js';

/** Asks the installed SDK for the compiler's inputs. This runs the repository's own targets, but never a shell. */

export interface BuildRequest {
  readonly path: string;
  readonly globals: Variables;
}

export interface BuildInputs {
  readonly path: string;
  /** Empty for an old-style project. */
  readonly framework: string;
  readonly assemblyName: string;
  readonly languageVersion: string;
  readonly symbols: readonly string[];
  readonly sources: readonly string[];
  readonly usings: readonly ProjectUsing[];
  /** `project` is the project file that builds it. */
  readonly assemblies: readonly (AssemblyReference & { readonly project: string })[];
  readonly analyzers: readonly string[];
}

export interface BuildSetting {
  readonly dotnet: string;
  /** Decides which `global.json` picks the SDK. */
  readonly cwd: string;
  readonly environment: Variables;
}

/** Imported into each project. It writes what the compiler was handed, one fact a line, with tabs between fields. */
const HOOK = `<Project>
  <Target Name="TellNamesake" AfterTargets="CoreCompile" Condition="'$(NamesakeAnswers)' != ''">
    <ItemGroup>
      <_Told Include="project%09$(MSBuildProjectFullPath)%09$(TargetFramework)%09$(AssemblyName)%09$(LangVersion)" />
      <_Told Include="symbols%09$([MSBuild]::Escape($(DefineConstants)))" />
      <_Told Include="@(Compile->'source%09%(FullPath)')" />
      <_Told Include="@(Using->'using%09%(Identity)%09%(Alias)%09%(Static)')" Condition="'$(UsingMicrosoftNETSdk)' == 'true'" />
      <_Told Include="@(Analyzer->'analyzer%09%(FullPath)')" />
      <_Told Include="@(ReferencePathWithRefAssemblies->'assembly%09%(FullPath)%09%(Aliases)%09%(MSBuildSourceProjectFile)%09%(NuGetPackageId)/%(NuGetPackageVersion)%09%(FrameworkReferenceName)%(FrameworkFile)')" />
    </ItemGroup>
    <WriteLinesToFile File="$(NamesakeAnswers)/$([System.Guid]::NewGuid()).answer" Lines="@(_Told)" />
  </Target>
</Project>`;

export class DesignTimeBuild {
  /** What MSBuild has printed as errors. */
  readonly errors: string[] = [];

  constructor(private readonly setting: BuildSetting) {}

  restore(paths: readonly string[], globals: Variables): void {
    const project = `<Project>
      <PropertyGroup><RestoreGraphProjectInput>${paths.map(escapeForXml).join(';')}</RestoreGraphProjectInput></PropertyGroup>
      <Import Project="$(MSBuildToolsPath)/NuGet.targets" />
    </Project>`;
    const properties = assignments(globals).map((pair) => `-p:${pair.replaceAll(',', '%2c')}`);
    inScratchFolder((folder) => this.run(folder, project, ['-t:Restore', ...properties]));
  }

  /** A design-time build, as an IDE runs it: nothing is compiled, so the code may have errors. */
  ask(requests: readonly BuildRequest[]): BuildInputs[] {
    return inScratchFolder((folder) => {
      this.compile(folder, requests, {
        DesignTimeBuild: 'true',
        SkipCompilerExecution: 'true',
        BuildProjectReferences: 'false',
        // The editor's own hook, since a repository may use any of the `CustomAfter…` ones itself.
        CSharpDesignTimeTargetsPath: folder.write('hook.targets', HOOK),
        NamesakeAnswers: folder.path,
      });
      return folder.readAll('.answer').map(readAnswer);
    });
  }

  /** Generators run only inside the compiler, which writes their output before it reports any error. */
  runGenerators(requests: readonly BuildRequest[]): void {
    const properties = {
      EmitCompilerGeneratedFiles: 'true',
      BuildingProject: 'true',
      UseSharedCompilation: 'false',
      RunAnalyzers: 'false',
      TreatWarningsAsErrors: 'false',
      // An output that never exists keeps the compiler from being skipped as up to date.
      NonExistentFile: 'namesake/never-written',
    };
    inScratchFolder((folder) => this.compile(folder, requests, properties));
  }

  private compile(folder: ScratchFolder, requests: readonly BuildRequest[], properties: Variables): void {
    const items = requests.map(({ path, globals }) => {
      const pairs = assignments({ ...globals, ...properties });
      return `<Asked Include="${escapeForXml(path)}" AdditionalProperties="${pairs.join(';')}" />`;
    });
    const project = `<Project>
      <ItemGroup>${items.join('\n')}</ItemGroup>
      <Target Name="Ask"><MSBuild Projects="@(Asked)" Targets="Compile" BuildInParallel="true" /></Target>
    </Project>`;
    this.run(folder, project, ['-t:Ask']);
  }

  private run(folder: ScratchFolder, project: string, args: readonly string[]): void {
    const { dotnet, cwd, environment } = this.setting;
    const file = folder.write('namesake.proj', project);
    const errorsOnly = ['-nologo', '-verbosity:quiet', '-consoleLoggerParameters:ErrorsOnly', '-nodeReuse:false'];
    const result = runCaptured([dotnet, 'msbuild', file, '-maxCpuCount', ...errorsOnly, ...args], cwd, environment);
    if (result.error) throw new InputError(`--msbuild cannot start it: ${result.error.message}`, dotnet);
    if (!result.hasSucceeded) this.errors.push(...splitList(result.output, '\n'));
  }
}

function assignments(properties: Variables): string[] {
  return Object.entries(properties).flatMap(([name, value]) =>
    value === undefined ? [] : `${name}=${escapeForXml(value)}`,
  );
}

function readAnswer(text: string): BuildInputs {
  const lines = groupBy(
    text.split(/\r?\n/).map((line) => line.split('\t')),
    ([kind]) => kind,
  );
  const rows = (kind: string): string[][] => lines.get(kind)?.map((fields) => fields.slice(1)) ?? [];
  const [[path, framework = '', assemblyName = '', languageVersion = '']] = rows('project');
  return {
    path: fullPath('/', path),
    framework,
    assemblyName,
    languageVersion,
    symbols: rows('symbols').flat(),
    sources: rows('source').map(([source]) => fullPath('/', source)),
    usings: rows('using').map(([name, alias, isStatic = '']) => ({
      name,
      alias: alias || undefined,
      isStatic: /^true$/i.test(isStatic),
    })),
    analyzers: rows('analyzer').map(([analyzer]) => fullPath('/', analyzer)),
    assemblies: rows('assembly').map(([dll, aliases, project, owner, ofFramework]) => ({
      path: fullPath('/', dll),
      aliases: aliases === 'global' ? [] : splitList(aliases, ','),
      project: project && fullPath('/', project),
      package: owner === '/' || ofFramework ? undefined : owner,
      isFramework: Boolean(ofFramework),
    })),
  };
}
