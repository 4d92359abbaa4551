import { getOrAdd } from '../../../base/collections.js';
import { nameOf } from '../../../io/paths.js';
import { COMMON_PROPS, COMMON_TARGETS, CSHARP_TARGETS, SDK_PROPS, SDK_TARGETS } from './sdk-files.js';
import { parseXmlFile, type XmlElement } from '../../xml.js';

/** Where MSBuild's own files seem to be. Nothing is read there: the few that bear on names have stand-ins. */
const HOME = '/(msbuild)';

export const TOOLSET: Readonly<Record<string, string>> = {
  MSBuildExtensionsPath: HOME,
  MSBuildExtensionsPath32: HOME,
  MSBuildExtensionsPath64: HOME,
  MSBuildToolsPath: HOME,
  MSBuildBinPath: HOME,
  MSBuildSDKsPath: HOME,
  MSBuildToolsVersion: 'Current',
  MSBuildRuntimeType: 'Core',
  MSBuildVersion: '18.0.0',
  MSBuildAssemblyVersion: '18.0',
  VisualStudioVersion: '18.0',
  OS: process.platform === 'win32' ? 'Windows_NT' : 'Unix',
};

const FILES = {
  'Sdk.props': SDK_PROPS,
  'Sdk.targets': SDK_TARGETS,
  'Microsoft.Common.props': COMMON_PROPS,
  'Microsoft.Common.targets': COMMON_TARGETS,
  'Microsoft.CSharp.targets': CSHARP_TARGETS,
};

const SDKS = new Map([
  ['microsoft.net.sdk', []],
  ['microsoft.net.sdk.windowsdesktop', []],
  ['microsoft.net.sdk.webassembly', []],
  ['microsoft.net.sdk.razor', ['UsingMicrosoftNETSdkRazor']],
  ['microsoft.net.sdk.web', ['UsingMicrosoftNETSdkWeb', 'UsingMicrosoftNETSdkRazor']],
  ['microsoft.net.sdk.worker', ['UsingMicrosoftNETSdkWorker']],
  ['microsoft.net.sdk.blazorwebassembly', ['UsingMicrosoftNETSdkBlazorWebAssembly', 'UsingMicrosoftNETSdkRazor']],
  ['microsoft.build.notargets', ['UsingMicrosoftNoTargetsSdk']],
  ['microsoft.build.traversal', ['UsingMicrosoftNoTargetsSdk']],
  ['msbuild.sdk.extras', []],
]);

/** What we know of an SDK that comes as a package, even where it is not on this machine. */
const PACKAGED_SDKS = new Map([['aspire.apphost.sdk', ['IsAspireHost']]]);

const parsed = new Map<string, XmlElement>();

/** The properties that an SDK turns on. Undefined for one that we do not know. */
export function sdkProperties(name: string): readonly string[] | undefined {
  return SDKS.get(name.toLowerCase());
}

export function packagedSdkProperties(name: string): readonly string[] {
  return PACKAGED_SDKS.get(name.toLowerCase()) ?? [];
}

export function builtIn(name: keyof typeof FILES): XmlElement {
  return getOrAdd(parsed, name, () => parseXmlFile(`${HOME}/${name}`, FILES[name]));
}

export function isBuiltIn(path: string): boolean {
  return path.includes(`${HOME}/`);
}

/** The stand-in for a file of MSBuild's that a project imports by its path. */
export function toolsetFile(path: string): XmlElement | undefined {
  const name = nameOf(path);
  if (/^Microsoft\.Common\.props$/i.test(name)) return builtIn('Microsoft.Common.props');
  if (!isBuiltIn(path)) return undefined;
  if (/^Microsoft\.Common\.targets$/i.test(name)) return builtIn('Microsoft.Common.targets');
  return /^(Microsoft|Xamarin)\..*CSharp\.targets$/i.test(name) ? builtIn('Microsoft.CSharp.targets') : undefined;
}
