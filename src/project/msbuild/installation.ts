import { homedir } from 'node:os';
import { delimiter } from 'node:path';
import { getOrAdd } from '../../base/collections.js';
import { InputError } from '../../base/problems.js';

import type { FileTree } from '../file-tree.js';
import { fullPath } from './evaluation/functions.js';
import type { Variables } from './evaluation/properties.js';
import { expandVariables, sameText } from './evaluation/text.js';
import { descendantsOf } from '../xml.js';
import { ancestorsOf, childOf, folderOf, IS_WINDOWS } from '../../io/paths.js';

const USUAL_ROOTS = [
  '/usr/share/dotnet',
  '/usr/lib/dotnet',
  '/usr/lib64/dotnet',
  '/usr/local/share/dotnet',
  '/opt/dotnet',
];

/** Where this machine keeps .NET and NuGet's packages. Found by looking, never by running `dotnet`. */
export class Installation {
  private roots: string[] | undefined;
  private readonly configured = new Map<string, string | undefined>();
  private readonly home: string;

  constructor(
    private readonly tree: FileTree,
    readonly environment: Variables,
  ) {
    // Git Bash sets HOME on Windows, where .NET does not read it.
    const { DOTNET_CLI_HOME, HOME, USERPROFILE } = environment;
    this.home = fullPath('/', DOTNET_CLI_HOME || (IS_WINDOWS ? USERPROFILE : HOME) || homedir());
  }

  /** The folders that hold `dotnet`, the preferred one first. */
  dotnetRoots(): readonly string[] {
    const { DOTNET_ROOT, PATH = '', ProgramFiles } = this.environment;
    const { files } = this.tree;
    const onPath = (): string[] =>
      PATH.split(delimiter)
        .flatMap((folder) => (folder === '' ? [] : ['dotnet', 'dotnet.exe'].map((name) => fullPath('/', folder, name))))
        .filter((path) => files.kindOf(path) === 'file')
        .map((path) => folderOf(files.realPath(path)));
    return (this.roots ??= [
      ...new Set([
        ...(DOTNET_ROOT ? [fullPath('/', DOTNET_ROOT)] : []),
        ...onPath(),
        ...(ProgramFiles ? [fullPath('/', ProgramFiles, 'dotnet')] : USUAL_ROOTS),
        childOf(this.home, '.dotnet'),
      ]),
    ].filter((root) => files.kindOf(root) === 'folder'));
  }

  /** The program, for `--msbuild`. */
  dotnet(): string | undefined {
    return this.dotnetRoots()
      .flatMap((root) => this.tree.filesIn(root, /^dotnet(\.exe)?$/))
      .at(0);
  }

  /** The `Sdk` folder of an SDK that comes as a package. Its version may stand in `global.json`. */
  sdkFolder(projectFolder: string, name: string, version: string | undefined): string | undefined {
    const settings = this.tree.findAbove(projectFolder, 'global.json');
    const pin = new RegExp(`"${name.replace(/\W/g, '\\$&')}"\\s*:\\s*"([^"]+)"`, 'i');
    const chosen = version ?? pin.exec((settings && this.tree.text(settings)) ?? '')?.[1];
    return chosen && this.tree.locate(fullPath(this.packageCache(projectFolder), name, chosen, 'Sdk'));
  }

  /** Where Visual Studio puts the reference assemblies of .NET Framework. */
  netFrameworkRoot(): string | undefined {
    const programs = this.environment['ProgramFiles(x86)'] ?? this.environment.ProgramFiles;
    return programs && fullPath('/', programs, 'Reference Assemblies/Microsoft/Framework');
  }

  /** The folder that a restore of the project would fill. */
  packageCache(projectFolder: string, restorePackagesPath = ''): string {
    const chosen = restorePackagesPath || this.environment.NUGET_PACKAGES;
    if (chosen) return fullPath(projectFolder, chosen);
    const configured = this.nugetConfigs(projectFolder).map((config) => this.configuredIn(config));
    return configured.find(Boolean) ?? childOf(this.home, '.nuget/packages');
  }

  /** The one that wins first: those above the project, the user's own, and on Windows the machine's. */
  private nugetConfigs(projectFolder: string): string[] {
    const { APPDATA, 'ProgramFiles(x86)': programs } = this.environment;
    const user = IS_WINDOWS && APPDATA ? fullPath('/', APPDATA, 'NuGet') : childOf(this.home, '.nuget/NuGet');
    const more = [childOf(user, 'config'), ...(programs ? [fullPath('/', programs, 'NuGet/Config')] : [])];
    return [
      ...[...ancestorsOf(projectFolder), user].flatMap((at) => this.tree.filesIn(at, /^nuget\.config$/i).slice(0, 1)),
      ...more.flatMap((folder) => this.tree.filesIn(folder, /\.config$/i)),
    ];
  }

  private configuredIn(config: string): string | undefined {
    return getOrAdd(this.configured, config, () => {
      const folder = folderOf(config);
      try {
        const settings = descendantsOf(this.tree.xml(config), 'add');
        const setting = settings.find(({ attributes }) =>
          sameText(attributes.get('key') ?? '', 'globalPackagesFolder'),
        );
        return setting && fullPath(folder, expandVariables(setting.attributes.get('value') ?? '', this.environment));
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        this.tree.notices.push({ level: 'warning', message: error.message, path: config, line: error.line });
        return undefined;
      }
    });
  }
}
