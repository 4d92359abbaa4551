/** What `ProjectSettings` and `csc.rsp` tell the compiler. */
import { childOf } from '../../io/paths.js';
import type { FileTree } from '../file-tree.js';
import { compareVersions, versionParts } from '../msbuild/evaluation/versions.js';
import { parseLanguageVersion, validSymbols } from '../msbuild/settings.js';
import { textAt } from './files.js';
import type { BuildTarget, Platform } from './platforms.js';
import { blockIn, itemsIn, scalarIn } from './yaml.js';

export interface CompilerOptions {
  readonly symbols: readonly string[];
  /** As written: a path from the project's folder, or the name of one of the framework's DLLs. */
  readonly references: readonly string[];
  readonly languageVersion?: number;
  readonly isAnnotated: boolean;
}

/** The values of `ApiCompatibilityLevel` and `EditorAssembliesCompatibilityLevel` that are not the default. */
const PLAYER_NET_FRAMEWORK = '3';
const EDITOR_NET_STANDARD = '3';

/** By major version, the first and last minor one. */
const RELEASES = [
  [5, 3, 6],
  [2017, 1, 4],
  [2018, 1, 4],
  [2019, 1, 4],
  [2020, 1, 3],
  [2021, 1, 3],
  [2022, 1, 3],
  [2023, 1, 3],
  [6000, 0, 9],
];

export class PlayerSettings {
  readonly path: string;
  /** It is there, but binary, or a pointer of Git LFS. */
  readonly isUnreadable: boolean;
  /** For the assemblies that have none of their own. */
  readonly rootNamespace: string;
  private readonly text: string;

  constructor(
    tree: FileTree,
    root: string,
    /** The editor's. */
    readonly version: string,
  ) {
    this.path = childOf(root, 'ProjectSettings/ProjectSettings.asset');
    this.text = textAt(tree, this.path) ?? '';
    this.isUnreadable = tree.files.kindOf(this.path) === 'file' && !/^(%YAML|PlayerSettings:)/m.test(this.text);
    const editorSettings = textAt(tree, childOf(root, 'ProjectSettings/EditorSettings.asset')) ?? '';
    this.rootNamespace = scalarIn(editorSettings, 'm_ProjectGenerationRootNamespace') ?? '';
  }

  get languageVersion(): number {
    return this.isAtLeast('2021.2') ? 9 : this.isAtLeast('2020.2') ? 8 : 7.3;
  }

  /** `netstandard2.1` or `net48`, by the API compatibility level. */
  frameworkOf(platform: Platform, isEditorOnly: boolean): string {
    const level =
      this.valueFor(platform, 'apiCompatibilityLevelPerPlatform') ?? scalarIn(this.text, 'apiCompatibilityLevel');
    const isNetFramework = isEditorOnly
      ? scalarIn(this.text, 'editorAssembliesCompatibilityLevel') !== EDITOR_NET_STANDARD
      : level === PLAYER_NET_FRAMEWORK;
    if (this.isAtLeast('2021.2')) return isNetFramework ? 'net48' : 'netstandard2.1';
    return isNetFramework ? 'net471' : 'netstandard2.0';
  }

  /** Those that every assembly of the target gets. */
  symbolsOf({ platform, isEditor }: BuildTarget): string[] {
    const host = /OS/.test(platform.name) ? 'OSX' : /Linux/.test(platform.name) ? 'LINUX' : 'WIN';
    const backend =
      this.valueFor(platform, 'scriptingBackend') ?? (/Standalone|Android/.test(platform.name) ? '0' : '1');
    const input = scalarIn(this.text, 'activeInputHandler') ?? '0';
    return validSymbols([
      ...versionSymbols(this.version),
      ...platform.symbols,
      ...(isEditor
        ? ['UNITY_EDITOR', 'UNITY_EDITOR_64', `UNITY_EDITOR_${host}`, 'UNITY_ASSERTIONS', 'DEBUG', 'TRACE']
        : []),
      isEditor || backend === '0' ? 'ENABLE_MONO' : 'ENABLE_IL2CPP',
      input === '0' ? '' : 'ENABLE_INPUT_SYSTEM',
      input === '1' ? '' : 'ENABLE_LEGACY_INPUT_MANAGER',
      'CSHARP_7_OR_LATER;CSHARP_7_3_OR_NEWER',
      this.valueFor(platform, 'scriptingDefineSymbols') ?? '',
    ]);
  }

  /** "Additional Compiler Arguments", in the form of a response file. */
  argumentsOf({ groups }: Platform): string {
    const block = blockIn(this.text, 'additionalCompilerArguments');
    return groups.flatMap((group) => itemsIn(blockIn(block, group))).join('\n');
  }

  private valueFor({ groups }: Platform, key: string): string | undefined {
    const block = blockIn(this.text, key);
    return groups.map((group) => scalarIn(block, group)).find((value) => value !== undefined);
  }

  private isAtLeast(version: string): boolean {
    return compareVersions(this.version, version) >= 0;
  }
}

export function frameworkSymbolsOf(framework: string): string[] {
  if (framework === 'netstandard2.1')
    return ['NET_STANDARD', 'NET_STANDARD_2_0', 'NET_STANDARD_2_1', 'NETSTANDARD', 'NETSTANDARD2_1'];
  if (framework === 'net48') return ['NET_4_6', 'NET_UNITY_4_8'];
  return [framework === 'net471' ? 'NET_4_6' : 'NET_STANDARD_2_0'];
}

/** `-define:STEAM;DEMO`, `-r:System.Drawing.dll`, `-langversion:10`, `-nullable:enable`. */
export function parseCompilerOptions(text: string): CompilerOptions {
  const words = (text.replace(/^\s*#.*/gm, '').match(/(?:"[^"]*"|\S)+/g) ?? []).map((word) => word.replaceAll('"', ''));
  const valuesOf = (names: string): string[] =>
    words.flatMap((word) => new RegExp(`^[-/](?:${names}):(.*)`, 'i').exec(word)?.[1] ?? []);
  return {
    symbols: validSymbols(valuesOf('d|define')),
    references: valuesOf('r|reference').flatMap((value) => value.split(/[;,]/)),
    languageVersion: parseLanguageVersion(valuesOf('langversion').at(-1) ?? ''),
    isAnnotated: words.some((word) => /^[-/]nullable(\+|:enable|:annotations)?$/i.test(word)),
  };
}

/** 2021.3.45 has `UNITY_2021`, `UNITY_2021_3`, `UNITY_2021_3_45`, and `UNITY_X_Y_OR_NEWER` for each release up to it. */
function versionSymbols(version: string): string[] {
  const parts = versionParts(version).slice(0, 3);
  const releases = RELEASES.flatMap(([major, first, last]) =>
    Array.from({ length: last - first + 1 }, (_, at) => `${major}.${first + at}`),
  );
  const reached = [...releases, parts.slice(0, 2).join('.')].filter(
    (release) => compareVersions(release, version) <= 0,
  );
  return [
    ...parts.map((_, at) => `UNITY_${parts.slice(0, at + 1).join('_')}`),
    ...reached.map((release) => `UNITY_${release.replace('.', '_')}_OR_NEWER`),
  ];
}
