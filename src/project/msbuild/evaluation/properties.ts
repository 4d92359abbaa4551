import { extname } from 'node:path';
import { getOrAdd } from '../../../base/collections.js';
import { folderOf, nameOf } from '../../../io/paths.js';
import { parseMsbuildCondition } from './condition.js';
import { expandProperties, type PropertyScope } from './expand.js';
import type { FileTree } from '../../file-tree.js';
import { baseNameOf, fullPath, withSlash } from './functions.js';
import { isBuiltIn, toolsetFile } from './sdk.js';
import { escape, unescape, Unevaluable } from './text.js';
import type { XmlElement } from '../../xml.js';

/** Something that could not be evaluated. It spreads to what depends on it, and is reported only if that is used. */
export interface UnknownValue {
  readonly element: XmlElement;
  readonly message: string;
  /** What settles it, where that is not `--msbuild`. */
  readonly advice?: string;
  /** MSBuild also warns and goes on, so no name depends on it. */
  readonly isHarmless?: boolean;
}

interface Property {
  /** Escaped. */
  readonly value: string;
  readonly element?: XmlElement;
  readonly unknowns: readonly UnknownValue[];
}

export type Variables = Readonly<Record<string, string | undefined>>;

const THIS_FILE = new Map<string, (path: string) => string>([
  ['msbuildthisfile', nameOf],
  ['msbuildthisfilename', baseNameOf],
  ['msbuildthisfileextension', extname],
  ['msbuildthisfilefullpath', (path) => path],
  ['msbuildthisfiledirectory', (path) => withSlash(folderOf(path))],
  ['msbuildthisfiledirectorynoroot', (path) => withoutRoot(withSlash(folderOf(path)))],
]);

const unchanged = (text: string): string => text;
const withoutRoot = (path: string): string => path.slice(path.indexOf('/') + 1);

const conditions = new WeakMap<XmlElement, ReturnType<typeof parseMsbuildCondition>>();
const environments = new WeakMap<Variables, ReadonlyMap<string, string | undefined>>();

/** The properties of one evaluation, and the expressions that read them. */
export class Properties {
  readonly projectFolder: string;
  private readonly values = new Map<string, Property>();
  private readonly fixed = new Set<string>();
  private readonly uncomputed: ReadonlySet<string>[] = [];
  private readonly environment: ReadonlyMap<string, string | undefined>;

  constructor(
    readonly tree: FileTree,
    projectPath: string,
    globals: Variables,
    environment: Variables,
  ) {
    this.projectFolder = folderOf(projectPath);
    this.environment = environments.get(environment) ?? byLowerCaseName(environment);
    environments.set(environment, this.environment);
    const reserved = {
      MSBuildProjectFullPath: projectPath,
      MSBuildProjectDirectory: this.projectFolder,
      MSBuildProjectDirectoryNoRoot: withoutRoot(this.projectFolder),
      MSBuildProjectFile: nameOf(projectPath),
      MSBuildProjectName: baseNameOf(projectPath),
      MSBuildProjectExtension: extname(projectPath),
    };
    for (const [name, value] of Object.entries({ ...globals, ...reserved })) {
      if (value === undefined) continue;
      // Of two that differ only in letter case, the later wins.
      this.release(name);
      this.set(name, escape(value).replaceAll('%3b', name in reserved ? '%3b' : ';'));
      this.fixed.add(name.toLowerCase());
    }
  }

  /** Unescaped. The unknown values that it depends on are added to `unknowns`. */
  get(name: string, unknowns: UnknownValue[] = []): string {
    return unescape(this.escaped(name, unknowns)).trim();
  }

  /** The element that gave it its value. */
  elementOf(name: string): XmlElement | undefined {
    return this.values.get(name.toLowerCase())?.element;
  }

  /** A global property keeps its value, whatever the project says. */
  set(name: string, value: string, element?: XmlElement, unknowns: readonly UnknownValue[] = []): void {
    if (!this.fixed.has(name.toLowerCase())) this.values.set(name.toLowerCase(), { value, element, unknowns });
  }

  /** From here on MSBuild has values for these lower-case names. One that we did not compute is unknown, not empty. */
  leaveUncomputed(names: ReadonlySet<string>): void {
    this.uncomputed.push(names);
  }

  /** For `TreatAsLocalProperty`. */
  release(name: string): void {
    this.fixed.delete(name.toLowerCase());
  }

  /** Applies a property element. `inherited` are the unknown values in the conditions around it. */
  define(element: XmlElement, isLive: boolean, inherited: readonly UnknownValue[]): void {
    const unknowns = [...inherited];
    if (isLive && this.holds(element, unknowns)) {
      const value = this.expand(element.text, element, unknowns);
      this.set(element.name, value, element, [...new Set(unknowns)]);
    } else if (unknowns.length > 0) {
      const value = this.escaped(element.name, unknowns);
      this.set(element.name, value, this.elementOf(element.name), [...new Set(unknowns)]);
    }
  }

  /** Escaped. What cannot be evaluated is empty. */
  expand(text: string, element: XmlElement, unknowns: UnknownValue[]): string {
    if (!text.includes('$(')) return text;
    return withUnknownValues(element, unknowns, '', () => expandProperties(text, this.scopeOf(element, unknowns)));
  }

  /** Whether the element's condition is true. One that cannot be evaluated is false. */
  holds(element: XmlElement, unknowns: UnknownValue[], expandItems = unchanged, expandMetadata = unchanged): boolean {
    const condition = element.attributes.get('condition');
    if (condition === undefined) return true;
    return withUnknownValues(element, unknowns, false, () => {
      const test = conditions.get(element) ?? parseMsbuildCondition(condition);
      conditions.set(element, test);
      const scope = this.scopeOf(element, unknowns);
      const isImport = element.name.startsWith('import') || element.name === 'propertygroup';
      const folder = isImport ? scope.fileFolder : this.projectFolder;
      return test({
        valueOf: (text) => unescape(expandItems(expandProperties(expandMetadata(text), scope))),
        exists: (path) => path !== '' && this.exists(fullPath(folder, path)),
      });
    });
  }

  private exists(path: string): boolean {
    return (isBuiltIn(path) ? toolsetFile(path) : this.tree.locate(path)) !== undefined;
  }

  private escaped(name: string, unknowns: UnknownValue[]): string {
    const property = getOrAdd(this.values, name.toLowerCase(), () => ({
      value: this.environment.get(name.toLowerCase()) ?? '',
      unknowns: [],
    }));
    unknowns.push(...property.unknowns);
    return property.value;
  }

  private scopeOf(element: XmlElement, unknowns: UnknownValue[]): PropertyScope {
    const { path } = element;
    return {
      tree: this.tree,
      projectFolder: this.projectFolder,
      fileFolder: folderOf(path),
      environmentVariable: (name) => this.environment.get(name.toLowerCase()),
      property: (name) => {
        const key = name.toLowerCase();
        const ofFile = THIS_FILE.get(key);
        if (ofFile) return escape(ofFile(path));
        const value = this.escaped(name, unknowns);
        const isUnset = value === '' && !this.fixed.has(key) && !this.elementOf(key);
        if (isUnset && !isBuiltIn(path) && this.uncomputed.some((names) => names.has(key))) {
          unknowns.push({ element, message: `\`$(${name})\` cannot be evaluated without MSBuild` });
        }
        return value;
      },
    };
  }
}

function byLowerCaseName(variables: Variables): Map<string, string | undefined> {
  return new Map(Object.entries(variables).map(([name, value]) => [name.toLowerCase(), value]));
}

export function withUnknownValues<T>(element: XmlElement, unknowns: UnknownValue[], fallback: T, evaluate: () => T): T {
  try {
    return evaluate();
  } catch (error) {
    if (!(error instanceof Unevaluable)) throw error;
    unknowns.push({ element, message: `\`${error.message}\` cannot be evaluated without MSBuild` });
    return fallback;
  }
}
