import { extname } from 'node:path';
import { folderOf, nameOf, relativePath, resolvePath } from '../../../io/paths.js';
import type { FileTree } from '../../file-tree.js';
import { canUse, parseFramework } from './frameworks.js';
import type { Framework } from './frameworks.js';
import { groupsOf, isMatch, replaceMatches } from './regex.js';
import { sameText, splitList, Unevaluable } from './text.js';
import { compareVersions, versionParts } from './versions.js';

/** The property functions that projects commonly use. None of them runs a program or writes. */

export type Value = string | number | boolean | readonly string[] | Match;

/** A regular expression's groups, the whole match first. None where it did not match. */
interface Match {
  readonly groups: readonly string[];
}

export interface FunctionContext {
  readonly tree: FileTree;
  readonly projectFolder: string;
  /** The folder of the file that holds the expression. */
  readonly fileFolder: string;
  environmentVariable(name: string): string | undefined;
}

/** Undefined for an overload that we lack, or arguments that MSBuild rejects. */
type StaticFunction = (args: string[], context: FunctionContext) => Value | undefined;

/** A path from a project file, which may have either kind of slash. */
export function fullPath(folder: string, ...parts: string[]): string {
  return parts.reduce((path, part) => resolvePath(path, part.replaceAll('\\', '/')), folder);
}

export function withSlash(path: string): string {
  return path === '' || /[\\/]$/.test(path) ? path : `${path}/`;
}

export function baseNameOf(path: string): string {
  const name = nameOf(path);
  return name.includes('.') ? name.slice(0, name.lastIndexOf('.')) : name;
}

const slashed = (path: string): string => path.replaceAll('\\', '/');
const isRooted = (path: string): boolean => /^([\\/]|[a-z]:)/i.test(path);
const isPlatform = (name: string): boolean =>
  process.platform === ({ windows: 'win32', osx: 'darwin' }[name.toLowerCase()] ?? name.toLowerCase());
const versionTest =
  (test: (order: number) => boolean): StaticFunction =>
  ([a, b]) =>
    test(compareVersions(a, b));

function normalize(parts: string[], { projectFolder }: FunctionContext): string {
  const path = fullPath(projectFolder, ...parts);
  return /[\\/]$/.test(parts.at(-1) ?? '') ? withSlash(path) : path;
}

function fileAbove(name: string, start: string, { tree, projectFolder }: FunctionContext): string {
  return tree.findAbove(fullPath(projectFolder, start), slashed(name)) ?? '';
}

function frameworkVersion(version: string, count = '2'): string {
  const parts = [...versionParts(version)];
  while (parts.length < Math.min(Number(count), 4)) parts.push(0);
  while (parts.length > Number(count) && parts.at(-1) === 0) parts.pop();
  return parts.join('.');
}

function isCompatible(target?: Framework, library?: Framework): boolean {
  return target !== undefined && library !== undefined && canUse(target, library);
}

/** MSBuild counts in 64 bits, and prints a fraction or a large number in its own way. */
const arithmetic =
  (operate: (a: number, b: number, areWhole: boolean) => number): StaticFunction =>
  (operands) => {
    if (!operands.every((text) => /^-?\d{1,15}(\.\d+)?$/.test(text.trim()))) return undefined;
    const result = operate(Number(operands[0]), Number(operands[1]), !operands.join().includes('.'));
    return Math.abs(result) < 1e15 && (result === 0 || Math.abs(result) >= 1e-4) ? result : undefined;
  };

/** A function whose overloads with more arguments do something else. */
const unary =
  (call: (text: string) => Value | undefined): StaticFunction =>
  (args) =>
    args.length === 1 ? call(args[0]) : undefined;

const integerOf = (text: string): number | undefined => (/^\s*[+-]?\d+\s*$/.test(text) ? Number(text) : undefined);

/** Of a `StringComparison`. Undefined for any other argument. */
function ignoresCase(how = 'Ordinal'): boolean | undefined {
  return /(^|\.)(Ordinal|(Invariant|Current)Culture)(IgnoreCase)?$/i.test(how) ? /IgnoreCase$/i.test(how) : undefined;
}

/** A method whose last argument may be a `StringComparison`. */
const comparing =
  (test: (text: string, other: string) => Value) =>
  (text: string, [other, how, ...more]: string[]): Value | undefined => {
    const isLoose = ignoresCase(how);
    if (isLoose === undefined || more.length > 0) return undefined;
    return isLoose ? test(text.toLowerCase(), other.toLowerCase()) : test(text, other);
  };

const equals = comparing((text, other) => text === other);

const MSBUILD: Record<string, StaticFunction> = {
  add: arithmetic((a, b) => a + b),
  subtract: arithmetic((a, b) => a - b),
  multiply: arithmetic((a, b) => a * b),
  divide: arithmetic((a, b, areWhole) => (areWhole ? Math.trunc(a / b) : a / b)),
  modulo: arithmetic((a, b) => a % b),
  escape: ([text]) => text,
  unescape: ([text]) => text.split(';'),
  valueordefault: ([value, fallback]) => value || fallback,
  ensuretrailingslash: ([path]) => withSlash(path),
  normalizepath: normalize,
  normalizedirectory: (parts, context) => withSlash(normalize(parts, context)),
  makerelative: ([from, to], { projectFolder }) =>
    relativePath(fullPath(projectFolder, from), fullPath(projectFolder, to)) + (/[\\/]$/.test(to) ? '/' : ''),
  getpathoffileabove: ([name, start], context) => fileAbove(name, start ?? context.fileFolder, context),
  getdirectorynameoffileabove: ([start, name], context) => fileAbove(name, start, context).slice(0, -name.length - 1),
  isosplatform: ([name]) => isPlatform(name),
  isosunixlike: () => !isPlatform('windows'),
  isrunningfromvisualstudio: () => false,
  arefeaturesenabled: () => true,
  versionequals: versionTest((order) => order === 0),
  versionnotequals: versionTest((order) => order !== 0),
  versiongreaterthan: versionTest((order) => order > 0),
  versiongreaterthanorequals: versionTest((order) => order >= 0),
  versionlessthan: versionTest((order) => order < 0),
  versionlessthanorequals: versionTest((order) => order <= 0),
  gettargetframeworkidentifier: ([name]) => parseFramework(name)?.family ?? 'Unsupported',
  gettargetframeworkversion: ([name, count]) => frameworkVersion(parseFramework(name)?.version ?? '', count),
  gettargetplatformidentifier: ([name]) => parseFramework(name)?.platform ?? '',
  gettargetplatformversion: ([name, count]) => frameworkVersion(parseFramework(name)?.platformVersion ?? '', count),
  istargetframeworkcompatible: ([target, library]) => isCompatible(parseFramework(target), parseFramework(library)),
};

const PATH: Record<string, StaticFunction> = {
  combine: (parts) => parts.reduce((path, part) => (isRooted(part) ? part : part ? withSlash(path) + part : path), ''),
  getfullpath: ([path, base = '.'], context) => normalize([base, path], context),
  getdirectoryname: ([path]) => slashed(path).replace(/\/?[^/]*$/, ''),
  getfilename: ([path]) => slashed(path).replace(/^.*\//, ''),
  getfilenamewithoutextension: ([path]) => baseNameOf(slashed(path)),
  getextension: ([path]) => extname(slashed(path)),
  ispathrooted: ([path]) => isRooted(path),
  directoryseparatorchar: () => '/',
};

const STATIC_FUNCTIONS: Record<string, Record<string, StaticFunction> | undefined> = {
  msbuild: MSBUILD,
  'system.io.path': PATH,
  'system.io.file': {
    exists: ([path], { tree, projectFolder }) => tree.locateFile(fullPath(projectFolder, path)) !== undefined,
    readalltext: ([path], { tree, projectFolder }) => {
      const found = tree.locateFile(fullPath(projectFolder, path));
      if (found === undefined) throw new Unevaluable(path);
      return tree.text(found) ?? '';
    },
  },
  'system.io.directory': {
    exists: ([path], { tree, projectFolder }) => tree.files.kindOf(fullPath(projectFolder, path)) === 'folder',
    getparent: ([path], { projectFolder }) =>
      /[\\/]$/.test(path) ? fullPath(projectFolder, path) : folderOf(fullPath(projectFolder, path)),
  },
  'system.string': {
    new: unary((text) => text),
    copy: ([text]) => text,
    empty: () => '',
    concat: (parts) => parts.join(''),
    equals: ([text, ...others]) => equals(text, others),
    format: ([format, ...values]) =>
      /[{}]/.test(format.replace(/\{\d+\}/g, ''))
        ? undefined
        : format.replace(/\{(\d+)\}/g, (_, index) => values[index]),
    isnullorempty: ([text = '']) => text === '',
    isnullorwhitespace: ([text = '']) => text.trim() === '',
  },
  'system.version': { parse: ([text]) => text, new: (parts) => parts.join('.') },
  'system.int32': { parse: unary(integerOf) },
  'system.convert': { toboolean: ([text]) => sameText(text, 'true'), toint32: unary(integerOf) },
  'system.environment': {
    getenvironmentvariable: ([name, target], context) =>
      target ? undefined : (context.environmentVariable(name) ?? ''),
  },
  'system.operatingsystem': {
    iswindows: () => isPlatform('windows'),
    islinux: () => isPlatform('linux'),
    ismacos: () => isPlatform('osx'),
  },
  'system.runtime.interopservices.osplatform': { windows: () => 'Windows', linux: () => 'Linux', osx: () => 'OSX' },
  'system.runtime.interopservices.runtimeinformation': {
    isosplatform: ([name]) => isPlatform(name),
    osarchitecture: () => process.arch.toUpperCase(),
    processarchitecture: () => process.arch.toUpperCase(),
  },
  'system.text.regularexpressions.regex': {
    ismatch: ([text, pattern, options]) => isMatch(text, pattern, options),
    match: ([text, pattern, options]) => ({ groups: groupsOf(text, pattern, options) }),
    replace: ([text, pattern, by, options]) => replaceMatches(text, pattern, by, options),
  },
};

function trim(text: string, characters: string[], start: boolean, end: boolean): string {
  const trimmed = characters.join('') || ' \t\r\n';
  let [from, to] = [0, text.length];
  while (start && from < to && trimmed.includes(text[from])) from++;
  while (end && from < to && trimmed.includes(text[to - 1])) to--;
  return text.slice(from, to);
}

/** Where `Substring` and `Remove` start and end. Undefined where .NET throws. */
function rangeIn(text: string, [first, length]: string[]): [number, number] | undefined {
  const start = integerOf(first) ?? -1;
  const end = length ? start + (integerOf(length) ?? -1) : text.length;
  return start >= 0 && start <= end && end <= text.length ? [start, end] : undefined;
}

const STRING_MEMBERS: Record<string, ((text: string, args: string[]) => Value | undefined) | undefined> = {
  length: (text) => text.length,
  contains: comparing((text, other) => text.includes(other)),
  startswith: comparing((text, other) => text.startsWith(other)),
  endswith: comparing((text, other) => text.endsWith(other)),
  equals,
  indexof: comparing((text, other) => text.indexOf(other)),
  lastindexof: comparing((text, other) => text.lastIndexOf(other)),
  replace: (text, [old, by, how]) => (old !== '' && ignoresCase(how) === false ? text.split(old).join(by) : undefined),
  split: (text, separators) =>
    separators.length > 0 && separators.slice(1).every((separator) => /^\D$/.test(separator))
      ? [...separators.join('')].reduce((parts, at) => parts.flatMap((p) => p.split(at)), [text])
      : undefined,
  substring: (text, args) => {
    const range = rangeIn(text, args);
    return range && text.slice(...range);
  },
  remove: (text, args) => {
    const range = rangeIn(text, args);
    return range && text.slice(0, range[0]) + text.slice(range[1]);
  },
  tolower: (text) => text.toLowerCase(),
  tolowerinvariant: (text) => text.toLowerCase(),
  toupper: (text) => text.toUpperCase(),
  toupperinvariant: (text) => text.toUpperCase(),
  trim: (text, characters) => trim(text, characters, true, true),
  trimstart: (text, characters) => trim(text, characters, true, false),
  trimend: (text, characters) => trim(text, characters, false, true),
  // Versions, groups and folders are held as their text.
  tostring: (text, [count]) => {
    if (!count) return text;
    return /^[1-4]$/.test(count) && text.includes('.')
      ? splitList(text, '.').slice(0, Number(count)).join('.')
      : undefined;
  },
  major: (text) => versionParts(text)[0],
  minor: (text) => versionParts(text)[1],
  value: (text) => text,
  // `.Groups[1].Success` cannot be told from an empty capture.
  success: (text) => text !== '' || undefined,
  fullname: (text) => text,
};

export function isList(value: Value): value is readonly string[] {
  return Array.isArray(value);
}

export function valueText(value: Value): string {
  if (typeof value === 'boolean') return value ? 'True' : 'False';
  if (typeof value !== 'object') return String(value);
  return isList(value) ? value.join(';') : (value.groups[0] ?? '');
}

export function callStatic(type: string, name: string, args: string[], context: FunctionContext): Value {
  return attempt(`[${type}]::${name}`, () =>
    STATIC_FUNCTIONS[type.toLowerCase()]?.[name.toLowerCase()]?.(args, context),
  );
}

export function callMember(value: Value, name: string, args: string[]): Value {
  if (isList(value) && sameText(name, 'length')) return value.length;
  if (isList(value)) throw new Unevaluable(name);
  if (typeof value === 'object' && sameText(name, 'groups')) return value.groups;
  if (typeof value === 'object' && sameText(name, 'success')) return value.groups.length > 0;
  return attempt(name, () => STRING_MEMBERS[name.toLowerCase()]?.(valueText(value), args));
}

/** Missing arguments and patterns that JavaScript rejects count as a function that we lack. */
function attempt(name: string, call: () => Value | undefined): Value {
  try {
    const result = call();
    if (result !== undefined && !Number.isNaN(result)) return result;
  } catch (error) {
    if (!(error instanceof TypeError || error instanceof SyntaxError)) throw error;
  }
  throw new Unevaluable(name);
}
