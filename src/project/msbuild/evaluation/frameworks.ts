import { getOrAdd } from '../../../base/collections.js';
import { compareVersions, versionParts } from './versions.js';

export interface Framework {
  readonly family: '.NETCoreApp' | '.NETStandard' | '.NETFramework';
  /** `10.0`, `4.7.2`. */
  readonly version: string;
  /** `windows`, `android`, or empty. */
  readonly platform: string;
  readonly platformVersion: string;
}

export const NEWEST_FRAMEWORK = 'net10.0';

const NET_FRAMEWORKS = '2.0 3.0 3.5 4.0 4.5 4.5.1 4.5.2 4.6 4.6.1 4.6.2 4.7 4.7.1 4.7.2 4.8 4.8.1'.split(' ');
const NET_STANDARDS = '1.0 1.1 1.2 1.3 1.4 1.5 1.6 2.0 2.1'.split(' ');
const NET_CORES = '1.0 1.1 2.0 2.1 2.2 3.0 3.1'.split(' ');
const WINDOWS_VERSIONS = ['7.0', '8.0', ...[17763, 18362, 19041, 20348, 22000, 22621, 26100].map((n) => `10.0.${n}.0`)];

/** The newest .NET Standard that each version implements, newest first. */
const STANDARD_OF = {
  '.NETCoreApp': Object.entries({ '3.0': '2.1', '2.0': '2.0', '1.0': '1.6' }),
  '.NETFramework': Object.entries({ '4.6.1': '2.0', '4.6': '1.3', '4.5.1': '1.2', '4.5': '1.1' }),
};

const parsed = new Map<string, Framework | undefined>();

/** Reads `net8.0-windows`, `net472`, `netstandard2.0`, and long names such as `.NETFramework,Version=v4.8`. */
export function parseFramework(name: string): Framework | undefined {
  return getOrAdd(parsed, name, () => readFramework(name));
}

function readFramework(name: string): Framework | undefined {
  const pattern = /^\.?net(coreapp|standard|framework)?(?:,version=v)?(\d[\d.]*)(?:-([a-z]+)([\d.]*))?$/;
  const match = pattern.exec(name.trim().toLowerCase());
  if (!match) return undefined;
  const [, word, digits, platform = '', platformVersion = ''] = match;
  const [major, minor = 0, patch] = digits.includes('.') ? versionParts(digits) : [...digits].map(Number);
  const version = `${major}.${minor}${patch ? `.${patch}` : ''}`;
  if (word === 'standard') return { family: '.NETStandard', version, platform: '', platformVersion: '' };
  if (word === 'coreapp' || (!word && major >= 5)) return { family: '.NETCoreApp', version, platform, platformVersion };
  return { family: '.NETFramework', version, platform: '', platformVersion: '' };
}

export function isAtLeast(framework: Framework, version: string): boolean {
  return compareVersions(framework.version, version) >= 0;
}

/** Whether a project for `target` can use a library for `library`. */
export function canUse(target: Framework, library: Framework): boolean {
  if (library.platform !== '' && library.platform !== target.platform) return false;
  if (target.platformVersion !== '' && compareVersions(target.platformVersion, library.platformVersion) < 0)
    return false;
  if (library.family === target.family) return isAtLeast(target, library.version);
  if (library.family !== '.NETStandard' || target.family === '.NETStandard') return false;
  const standard = STANDARD_OF[target.family].find(([since]) => isAtLeast(target, since))?.[1];
  return standard !== undefined && compareVersions(standard, library.version) >= 0;
}

/** The name that NuGet would pick for `target`: its own family first, then the newest, then its own platform. */
export function nearestFramework(target: Framework, names: readonly string[]): string | undefined {
  const usable = names.flatMap((name) => {
    const framework = parseFramework(name);
    return framework && canUse(target, framework) ? [{ name, ...framework }] : [];
  });
  return usable.sort(
    (a, b) =>
      Number(b.family === target.family) - Number(a.family === target.family) ||
      compareVersions(b.version, a.version) ||
      b.platform.length - a.platform.length ||
      compareVersions(b.platformVersion, a.platformVersion),
  )[0]?.name;
}

/** The preprocessor symbols that the SDK defines for a framework. */
export function frameworkSymbols(framework: Framework): string[] {
  const series = (prefix: string, versions: readonly string[], dot: string, last = framework.version): string[] =>
    versions
      .filter((version) => compareVersions(version, last) <= 0)
      .map((version) => `${prefix}${version.replaceAll('.', dot)}_OR_GREATER`);
  const exact = (prefix: string, dot: string): string => prefix + framework.version.replaceAll('.', dot);

  if (framework.family === '.NETFramework')
    return ['NETFRAMEWORK', exact('NET', ''), ...series('NET', NET_FRAMEWORKS, '')];
  if (framework.family === '.NETStandard') {
    return ['NETSTANDARD', exact('NETSTANDARD', '_'), ...series('NETSTANDARD', NET_STANDARDS, '_')];
  }
  const core = ['NETCOREAPP', ...series('NETCOREAPP', NET_CORES, '_')];
  if (!isAtLeast(framework, '5.0')) return [exact('NETCOREAPP', '_'), ...core];

  const majors = Array.from({ length: Math.min(versionParts(framework.version)[0], 99) - 4 }, (_, i) => `${i + 5}.0`);
  const symbols = ['NET', exact('NET', '_'), ...core, ...series('NET', majors, '_')];
  const platform = framework.platform.toUpperCase();
  if (platform === '') return symbols;
  const version = framework.platformVersion || (platform === 'WINDOWS' ? '7.0' : platform === 'BROWSER' ? '1.0' : '');
  if (version === '') return [...symbols, platform];
  const known = platform === 'WINDOWS' ? WINDOWS_VERSIONS : [version];
  return [...symbols, platform, platform + version.replaceAll('.', '_'), ...series(platform, known, '_', version)];
}
