import { existsSync } from 'node:fs';
import { dirname, isAbsolute } from 'node:path';
import { InputError } from '../base/problems.js';
import { didYouMean } from '../base/suggest.js';
import { diskFiles } from '../io/disk.js';
import { appendToJsonList, readJsonFile, type JsonFile } from '../io/json-file.js';
import { resolvePath } from '../io/paths.js';
import { spelledPath } from '../io/spelling.js';
import type { Workspace } from '../project/workspace.js';
import { foldersAbove } from './folders.js';
import type { Options } from './options.js';
import { isObject, SETTING_KINDS } from './setting-kinds.js';

const SETTINGS_FILE = 'namesake.json';
const VERSION = 1;

/** A repository must not be able to have its own code run by a command that only reads it. */
const FLAGS_THAT_START_PROGRAMS = ['gate', 'msbuild'];

export interface SettingsOptions extends Options {
  /** The settings file. Defaults to the nearest `namesake.json` above `paths`. */
  readonly config?: string;
}

/**
 * `options` with `namesake.json` beneath them. An option wins over a setting; in a list or a table, the option's
 * entries win and the setting's others stay. The result's `config` is the file that was read, if there is one.
 */
export async function withSettings<T extends SettingsOptions>(options: T): Promise<T & SettingsOptions> {
  const config =
    options.config === undefined ? findSettings(options) : spelledPath(diskFiles(), options.cwd ?? '.', options.config);
  if (config === undefined) return options;
  const merged: Record<string, unknown> = Object.fromEntries([...Object.entries(options), ['config', config]]);
  for (const [key, setting] of Object.entries(await readSettings(config))) {
    const option = merged[key];
    if (Array.isArray(option) && Array.isArray(setting)) merged[key] = [...option, ...setting];
    else if (isObject(option) && isObject(setting)) merged[key] = { ...setting, ...option };
    else merged[key] = option ?? setting;
  }
  return merged as T;
}

/** Adds to `prefer` in the settings file, which is made at the top of the repository if there is none. */
export async function savePreferences(
  workspace: Workspace,
  config: string | undefined,
  names: readonly string[],
): Promise<string> {
  const path = config ?? `${workspace.root}/${SETTINGS_FILE}`;
  await appendToJsonList(workspace.root, path, 'prefer', names);
  return path;
}

/** `["A=1", "B=x=y"]` as `{ A: "1", B: "x=y" }`. */
export function parseProperties(pairs: readonly string[], path?: string): Record<string, string> {
  return Object.fromEntries(
    pairs.map((pair) => {
      const [, name, value] = /^([^=]+)=(.*)$/s.exec(pair) ?? [];
      if (name === undefined) throw new InputError(`a property is written NAME=VALUE, not \`${pair}\``, path);
      return [name, value];
    }),
  );
}

function findSettings({ cwd, paths = [] }: Options): string | undefined {
  return foldersAbove(cwd, paths)
    .map((folder) => resolvePath(folder, SETTINGS_FILE))
    .find((path) => existsSync(path));
}

/** Paths in the file start from its own folder. */
async function readSettings(path: string): Promise<Record<string, unknown>> {
  const settings = validated(await readJsonFile(path));
  const fromHere = (given: string): string => resolvePath(dirname(path), given.replaceAll('\\', '/'));
  const { reference, exclude, baseline, property, noCache, unityEditor } = settings;
  if (Array.isArray(reference)) settings.reference = reference.map(fromHere);
  if (typeof unityEditor === 'string') settings.unityEditor = fromHere(unityEditor);
  if (Array.isArray(exclude)) settings.exclude = exclude.map((glob) => anchored(dirname(path), glob));
  if (typeof baseline === 'string' && existsSync(fromHere(baseline))) settings.baseline = fromHere(baseline);
  if (Array.isArray(property)) settings.property = parseProperties(property, path);
  if (noCache) settings.cache = false;
  for (const key of ['$schema', 'version', 'noCache']) delete settings[key];
  return settings;
}

/** A glob with no folder in it holds at any depth, and needs no anchor. */
function anchored(folder: string, glob: string): string {
  if (!/[\\/]./.test(glob) || isAbsolute(glob)) return glob;
  const [, upward, rest] = /^((?:\.\.?[\\/])*)(.*)$/s.exec(glob) ?? [];
  return `${resolvePath(folder, upward.replaceAll('\\', '/')).replace(/[()[\]{}!+@]/g, '\\$&')}/${rest}`;
}

function validated({ value = {}, errorAt }: JsonFile): Record<string, unknown> {
  if (!isObject(value)) throw errorAt([], 'the settings must be a JSON object');
  if (Number(value.version) > VERSION) {
    throw errorAt(['version'], `these settings have version ${value.version}, and need a newer namesake`);
  }
  for (const [key, setting] of Object.entries(value)) {
    if (FLAGS_THAT_START_PROGRAMS.includes(key)) {
      throw errorAt([key], `\`${key}\` starts a program, so it cannot be a setting: give --${key} on the command line`);
    }
    const kind = SETTING_KINDS.get(key);
    if (!kind) throw errorAt([key], `there is no setting \`${key}\`.${didYouMean(key, SETTING_KINDS.keys())}`);
    const fault = kind(setting);
    if (fault) throw errorAt([key], `\`${key}\` ${fault}`);
  }
  return { ...value };
}
