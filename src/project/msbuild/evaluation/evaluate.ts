import { InputError } from '../../../base/problems.js';
import { folderOf, nameOf } from '../../../io/paths.js';
import type { FileTree } from '../../file-tree.js';
import { fullPath } from './functions.js';
import { expandGlob, isGlob } from './glob.js';
import { Items, type ItemGroup } from './items.js';
import { Properties, type UnknownValue, type Variables } from './properties.js';
import { builtIn, isBuiltIn, packagedSdkProperties, sdkProperties, TOOLSET, toolsetFile } from './sdk.js';
import { escape, splitList, unescape } from './text.js';
import { uncomputedAt } from './uncomputed.js';
import type { XmlElement } from '../../xml.js';

export interface EvaluationInput {
  readonly tree: FileTree;
  readonly project: XmlElement;
  readonly globals: Variables;
  readonly environment: Variables;
  /** The `.props` and `.targets` of the project's packages, which a restore would have it import. */
  readonly packageImports?: readonly string[];
  /** The `Sdk` folder of an SDK that comes as a package, if that is in the cache. */
  sdkFolder(name: string, version: string | undefined): string | undefined;
}

/** A project file with its imports, evaluated for one set of global properties. No target is run. */
export interface Evaluation {
  readonly properties: Properties;
  readonly items: Items;
  /** The names of the SDKs that it uses. */
  readonly sdks: readonly string[];
  /** Those among them that we neither know nor found. They are read as if they were Microsoft.NET.Sdk. */
  readonly unreadSdks: readonly string[];
  /** The project file, and every real file that it imports. */
  readonly files: readonly string[];
  readonly targets: readonly XmlElement[];
  /** The names of those that run before any other. */
  readonly initialTargets: readonly string[];
  /** The unknown values behind the properties and items that were read so far. */
  readonly unknowns: readonly UnknownValue[];
  property(name: string): string;
}

const MAX_IMPORT_DEPTH = 100;
const BEARS_ON_NAMES = /<(Compile|\w*Reference|Using|DefineConstants|InternalsVisibleTo)\b|"Compile"/i;

/** Throws an `InputError` where the project, or a file that it imports, is not a well-formed project. */
export function evaluateProject(input: EvaluationInput): Evaluation {
  const pass = new PropertyPass(input);
  pass.readFile(input.project, []);
  const { properties, unknowns } = pass;
  return {
    properties,
    items: new Items(properties, pass.itemGroups, unknowns, pass.targets),
    sdks: [...pass.sdks],
    unreadSdks: [...pass.unreadSdks],
    files: [...pass.imported].filter((path) => !isBuiltIn(path)),
    targets: pass.targets,
    initialTargets: pass.initialTargets,
    unknowns,
    property: (name) => properties.get(name, unknowns),
  };
}

/** MSBuild's first pass: properties and imports in document order. Items wait until all properties are final. */
class PropertyPass {
  readonly properties: Properties;
  readonly itemGroups: ItemGroup[] = [];
  readonly targets: XmlElement[] = [];
  readonly initialTargets: string[] = [];
  readonly unknowns: UnknownValue[] = [];
  readonly sdks = new Set<string>();
  readonly unreadSdks = new Set<string>();
  readonly imported = new Set<string>();
  private readonly open: string[] = [];

  constructor(private readonly input: EvaluationInput) {
    this.properties = new Properties(input.tree, input.project.path, input.globals, input.environment);
    for (const [name, value] of Object.entries(TOOLSET)) this.properties.set(name, value);
    this.properties.leaveUncomputed(uncomputedAt('reserved'));
    for (const kind of ['props', 'targets']) {
      const paths = input.packageImports?.filter((path) => path.toLowerCase().endsWith(`.${kind}`)) ?? [];
      this.properties.set(`_Package${kind}`, paths.map(escape).join(';'));
    }
  }

  readFile(root: XmlElement, unknowns: readonly UnknownValue[], isLive = true): void {
    if (root.name !== 'project') throw new InputError('the outermost element is not <Project>', root.path);
    if (this.imported.has(root.path)) return;
    if (this.open.length > MAX_IMPORT_DEPTH) {
      throw new InputError(`imports are nested more than ${MAX_IMPORT_DEPTH} deep`, root.path);
    }
    this.open.push(root.path);
    if (isLive) this.readLiveFile(root, unknowns);
    else this.readChildren(root, false, unknowns);
    this.open.pop();
  }

  private readLiveFile(root: XmlElement, unknowns: readonly UnknownValue[]): void {
    this.imported.add(root.path);
    this.initialTargets.push(...splitList(root.attributes.get('initialtargets') ?? ''));
    for (const name of splitList(root.attributes.get('treataslocalproperty') ?? '')) this.properties.release(name);
    const sdks = [
      ...splitList(root.attributes.get('sdk') ?? ''),
      ...root.children.flatMap((child) => (child.name === 'sdk' ? sdkReference(child, 'name') : [])),
    ];
    this.readSdks(sdks, 'Sdk.props', root);
    this.readChildren(root, true, unknowns);
    this.readSdks(sdks, 'Sdk.targets', root);
  }

  /** Under `<PropertyGroup Condition="$(Unknown)">` nothing is set, but each property in it becomes unknown. */
  private readChildren(parent: XmlElement, isLive: boolean, inherited: readonly UnknownValue[]): void {
    for (const element of parent.children) {
      if (element.name === 'itemgroup' || element.name === 'itemdefinitiongroup') {
        this.itemGroups.push({ element, isLive, unknowns: inherited });
      } else if (element.name === 'target') {
        if (isLive) this.targets.push(element);
        else if (BEARS_ON_NAMES.test(element.file.text.slice(element.start, element.end)))
          this.unknowns.push(...inherited);
      } else if (element.name === 'uncomputed') {
        if (this.properties.holds(element, []))
          this.properties.leaveUncomputed(uncomputedAt(element.attributes.get('stage')));
      } else if (element.name === 'choose') this.readChoice(element, isLive, inherited);
      else if (['propertygroup', 'importgroup', 'import'].includes(element.name)) {
        const unknowns = [...inherited];
        const holds = isLive && this.properties.holds(element, unknowns);
        if (!holds && unknowns.length === 0) continue;
        if (element.name === 'import') this.readImport(element, holds, unknowns);
        else if (element.name === 'importgroup') this.readChildren(element, holds, unknowns);
        else for (const property of element.children) this.properties.define(property, holds, unknowns);
      }
    }
  }

  private readChoice(choice: XmlElement, isLive: boolean, inherited: readonly UnknownValue[]): void {
    const unknowns = [...inherited];
    let isOpen = isLive;
    for (const branch of choice.children) {
      const holds = isOpen && this.properties.holds(branch, unknowns);
      if (holds || unknowns.length > 0) this.readChildren(branch, holds, [...unknowns]);
      if (holds) isOpen = false;
    }
  }

  private readImport(element: XmlElement, isLive: boolean, unknowns: UnknownValue[]): void {
    const written = element.attributes.get('project') ?? '';
    const before = unknowns.length;
    const patterns = splitList(this.properties.expand(written, element, unknowns));

    // `<Import Project="a.props" Condition="$(Unknown)" />` makes unknown only what `a.props` sets.
    const isSdk = element.attributes.has('sdk');
    if (unknowns.length > before || (isSdk && !isLive)) this.unknowns.push(...unknowns);
    if (isSdk) return isLive ? this.readSdks([sdkReference(element, 'sdk')], written, element) : undefined;
    const { tree } = this.input;
    const folder = isBuiltIn(element.path) ? this.properties.projectFolder : folderOf(element.path);
    const except = element.attributes.get('except');
    for (const pattern of patterns) {
      const path = fullPath(folder, unescape(pattern));
      const standIn = toolsetFile(path);
      if (standIn) {
        if (isLive) this.readFile(standIn, []);
        continue;
      }
      const found = isGlob(pattern) ? expandGlob(tree, folder, pattern, []) : [tree.locateFile(path)];
      for (const file of found) {
        if (file !== undefined && !(except && file.endsWith(except)))
          this.readImported(file, element, unknowns, isLive);
        else if (file === undefined && isLive && !isBuiltIn(path) && unknowns.length === before) {
          const message = `the import \`${isBuiltIn(element.path) ? unescape(pattern) : written}\` was not found`;
          this.unknowns.push({ element, message, advice: 'Restore or bring back that file, or take the import out.' });
        }
      }
    }
  }

  private readImported(path: string, element: XmlElement, unknowns: readonly UnknownValue[], isLive = true): void {
    if (!this.open.includes(path)) return this.readFile(this.input.tree.xml(path), unknowns, isLive);
    const message = `importing ${nameOf(path)} again would make a cycle, so it is skipped`;
    if (isLive) this.unknowns.push({ element, message, isHarmless: true });
  }

  /** The SDKs that come with .NET share one stand-in, which must know all of them before it is read. */
  private readSdks(references: readonly string[], file: string, element: XmlElement): void {
    const folders = references.map((reference) => {
      const [name = '', version] = splitList(reference, '/');
      const known = sdkProperties(name);
      const folder = known ? undefined : this.input.sdkFolder(name, version);
      this.sdks.add(name);
      if (!known && folder === undefined) this.unreadSdks.add(name);
      for (const property of known ?? (folder ? [] : packagedSdkProperties(name)))
        this.properties.set(property, 'true');
      return folder;
    });
    for (const folder of folders) {
      const path = folder && this.input.tree.locateFile(fullPath(folder, file));
      if (path) this.readImported(path, element, []);
      else if (!folder && /^Sdk\.(props|targets)$/i.test(file)) {
        this.readFile(builtIn(/props$/i.test(file) ? 'Sdk.props' : 'Sdk.targets'), []);
      }
    }
  }
}

function sdkReference({ attributes }: XmlElement, nameAttribute: string): string {
  return `${attributes.get(nameAttribute)}/${attributes.get('version') ?? ''}`;
}
