import { extname } from 'node:path';
import { folderOf, nameOf, relativePath, resolvePath } from '../paths.js';
import type { FileTree } from './file-tree.js';
import { canUse, parseFramework } from './frameworks.js';
import type { Framework } from './frameworks.js';
import { sameText, Unevaluable } from './text.js';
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

type StaticFunction = (args: string[], context: FunctionContext) => Value;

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

/** .NET's patterns, as far as JavaScript's agree with them. */
function regex(pattern: string, options = '', flags = ''): RegExp {
  const ignoresCase = pattern.startsWith('(?i)') || /ignorecase/i.test(options);
  return new RegExp(pattern.replace(/^\(\?i\)/, ''), flags + (ignoresCase ? 'i' : ''));
}

const MSBUILD: Record<string, StaticFunction> = {
  add: ([a, b]) => Number(a) + Number(b),
  subtract: ([a, b]) => Number(a) - Number(b),
  multiply: ([a, b]) => Number(a) * Number(b),
  divide: ([a, b]) => (/\./.test(a + b) ? Number(a) / Number(b) : Math.trunc(Number(a) / Number(b))),
  modulo: ([a, b]) => Number(a) % Number(b),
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
    new: ([text]) => text,
    copy: ([text]) => text,
    empty: () => '',
    concat: (parts) => parts.join(''),
    equals: ([a, b, how = '']) => (/ignorecase/i.test(how) ? sameText(a, b) : a === b),
    format: ([format, ...values]) => format.replace(/\{(\d+)\}/g, (_, index) => values[index]),
    isnullorempty: ([text = '']) => text === '',
    isnullorwhitespace: ([text = '']) => text.trim() === '',
  },
  'system.version': { parse: ([text]) => text, new: (parts) => parts.join('.') },
  'system.int32': { parse: ([text]) => Number(text) },
  'system.convert': { toboolean: ([text]) => sameText(text, 'true'), toint32: ([text]) => Number(text) },
  'system.environment': { getenvironmentvariable: ([name], context) => context.environmentVariable(name) ?? '' },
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
    ismatch: ([text, pattern, options]) => regex(pattern, options).test(text),
    match: ([text, pattern, options]) => ({ groups: [...(regex(pattern, options).exec(text) ?? [])] }),
    replace: ([text, pattern, by, options]) =>
      text.replace(regex(pattern, options, 'g'), by.replace(/\$\{(\d+)\}/g, '$$$1').replace(/\$\{(\w+)\}/g, '$$<$1>')),
  },
};

function trim(text: string, characters: string[], start: boolean, end: boolean): string {
  const trimmed = characters.join('') || ' \t\r\n';
  let [from, to] = [0, text.length];
  while (start && from < to && trimmed.includes(text[from])) from++;
  while (end && from < to && trimmed.includes(text[to - 1])) to--;
  return text.slice(from, to);
}

/** A method whose last argument may be a `StringComparison`. */
const comparing =
  (test: (text: string, other: string) => Value) =>
  (text: string, [other, how = '']: string[]): Value =>
    /ignorecase/i.test(how) ? test(text.toLowerCase(), other.toLowerCase()) : test(text, other);

const STRING_MEMBERS: Record<string, ((text: string, args: string[]) => Value) | undefined> = {
  length: (text) => text.length,
  contains: comparing((text, other) => text.includes(other)),
  startswith: comparing((text, other) => text.startsWith(other)),
  endswith: comparing((text, other) => text.endsWith(other)),
  equals: comparing((text, other) => text === other),
  indexof: comparing((text, other) => text.indexOf(other)),
  lastindexof: comparing((text, other) => text.lastIndexOf(other)),
  replace: (text, [old, by]) => text.split(old).join(by),
  split: (text, separators) =>
    [...separators.join('')].reduce((parts, at) => parts.flatMap((p) => p.split(at)), [text]),
  substring: (text, [start, length]) => text.slice(Number(start), length ? Number(start) + Number(length) : undefined),
  remove: (text, [start, length]) =>
    text.slice(0, Number(start)) + (length ? text.slice(Number(start) + Number(length)) : ''),
  tolower: (text) => text.toLowerCase(),
  tolowerinvariant: (text) => text.toLowerCase(),
  toupper: (text) => text.toUpperCase(),
  toupperinvariant: (text) => text.toUpperCase(),
  trim: (text, characters) => trim(text, characters, true, true),
  trimstart: (text, characters) => trim(text, characters, true, false),
  trimend: (text, characters) => trim(text, characters, false, true),
  // Versions, groups and folders are held as their text.
  tostring: (text, [parts]) => (parts ? text.split('.').slice(0, Number(parts)).join('.') : text),
  major: (text) => versionParts(text)[0],
  minor: (text) => versionParts(text)[1],
  value: (text) => text,
  success: (text) => text !== '',
  fullname: (text) => text,
};

export function isList(value: Value): value is readonly string[] {
  return Array.isArray(value);
}

export function textOf(value: Value): string {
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
  if (typeof value === 'object' && !isList(value) && sameText(name, 'groups')) return value.groups;
  return attempt(name, () => STRING_MEMBERS[name.toLowerCase()]?.(textOf(value), args));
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
