/** The platforms that Unity builds for, by the names that each kind of file has for them. */

export interface Platform {
  /** In an asmdef's `includePlatforms`. */
  readonly name: string;
  /** In a DLL's `.meta`. */
  readonly pluginName: string;
  /** The keys of its build target group in `ProjectSettings.asset`. Older editors write a number. */
  readonly groups: readonly string[];
  readonly symbols: readonly string[];
}

/** The editor with a platform made active, or that platform's player. */
export interface BuildTarget {
  readonly platform: Platform;
  readonly isEditor: boolean;
  /** Symbols that no setting defines or removes, but that an assembly's `defineConstraints` ask for. */
  readonly forced?: ReadonlyMap<string, boolean>;
}

const platform = (name: string, pluginName: string, groups: string, ...symbols: string[]): Platform => ({
  name,
  pluginName,
  groups: groups.split('|'),
  symbols: symbols.flatMap((symbol) => [`UNITY_${symbol}`, `PLATFORM_${symbol}`]),
});

/** The first stands for all that the code does not tell apart from it. */
const PLATFORMS: readonly Platform[] = [
  platform('WindowsStandalone64', 'Win64', 'Standalone|1', 'STANDALONE', 'STANDALONE_WIN'),
  platform('WindowsStandalone32', 'Win', 'Standalone|1', 'STANDALONE', 'STANDALONE_WIN'),
  platform('macOSStandalone', 'OSXUniversal', 'Standalone|1', 'STANDALONE', 'STANDALONE_OSX'),
  platform('LinuxStandalone64', 'Linux64', 'Standalone|1', 'STANDALONE', 'STANDALONE_LINUX'),
  platform('LinuxStandalone64Server', 'Linux64', 'Server', 'STANDALONE', 'STANDALONE_LINUX', 'SERVER'),
  platform('Android', 'Android', 'Android|7', 'ANDROID'),
  platform('iOS', 'iOS', 'iPhone|iOS|4', 'IOS', 'IPHONE'),
  platform('tvOS', 'tvOS', 'tvOS|25', 'TVOS'),
  platform('VisionOS', 'VisionOS', 'VisionOS', 'VISIONOS'),
  platform('WebGL', 'WebGL', 'WebGL|13', 'WEBGL'),
  platform('WSA', 'WindowsStoreApps', 'Windows Store Apps|14', 'WSA', 'WSA_10_0'),
  platform('Switch', 'Switch', 'Nintendo Switch|27', 'SWITCH'),
];

/** Those above, and any other that an asmdef is built for, such as a console. */
export function platformsWith(names: readonly string[]): Platform[] {
  const known = new Set(['editor', ...PLATFORMS.map(({ name }) => name.toLowerCase())]);
  const others = [...new Set(names)].filter((name) => !known.has(name.toLowerCase()));
  return [...PLATFORMS, ...others.map((name) => platform(name, name, name, name.toUpperCase()))];
}

/** `Android`, `Editor for Android`. */
export function nameOfTarget({ platform: { name }, isEditor, forced = new Map() }: BuildTarget): string {
  const symbols = [...forced].map(([symbol, isDefined]) => ` ${isDefined ? '+' : '-'}${symbol}`);
  return `${isEditor ? 'Editor for ' : ''}${name}${symbols.join('')}`;
}
