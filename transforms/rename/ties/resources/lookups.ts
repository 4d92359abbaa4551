/** The code that builds a resource's name at run time, and the name that it will build after the rename. */
import { derivesFrom, NONE } from '../../../../src/binder/index.js';
import type { FileBinder, TypeSymbol } from '../../../../src/binder/index.js';
import { nameAt } from '../../../../src/edit/index.js';
import { nameOfType, newNameOf } from '../renamed.js';
import type { DependencyContext } from '../tie.js';
import type { Embedded } from './names.js';

const LOOKUP =
  /ResourceManager$|^(GetManifestResource|ToolboxBitmap|FromResource$)|^EmbeddedFileProvider$|^(Bitmap|Icon|Cursor)$/;
const TYPE = String.raw`(?:typeof\s*\(\s*[\w.:]*?(?<name>\w+)\s*(?:<[^()]*>)?\s*\)|(?:this\.)?GetType\s*\(\s*\))`;

/** `GetManifestResourceStream(typeof(Seeder), "seed.txt")` looks in the type's namespace. */
const BY_TYPE = new RegExp(
  String.raw`\b(?:GetManifestResourceStream|ToolboxBitmap\w*|new\s+[\w.:]*\b(?:Bitmap|Icon|Cursor))\s*\(\s*${TYPE}\s*,\s*(?:"(?<rest>[^"]*)"\s*\))?`,
  'dg',
);
const BY_NAME_OF_TYPE = new RegExp(String.raw`${TYPE}\.(?<part>Namespace|FullName)\b`, 'dg');
const BY_ASSEMBLY = /\bGetName\s*\(\s*\)\s*[?!]?\.Name\b|\bEmbeddedFileProvider\s*\((?:[^(),]|\([^()]*\))*\)/;

/** The type is a variable, as in `GetManifestResourceStream(type, name)`, or the name comes from `nameof`. */
const BY_ANY_TYPE =
  /\bGetManifestResourceStream\s*\(\s*[\w.]+\s*,|\w\.Namespace\b|\bGetManifestResource\w+\s*\([^;]*\bnameof\b|\bnameof\s*\([\w.]+\)\s*(\}|\+\s*")\./;
const COMPUTED =
  /\b(?:GetManifestResource\w+|ResourceManager|EmbeddedFileProvider|FromResource)\s*\(\s*(?!"[^"]*"\s*[,)]|typeof\s*\([^()]*\)\s*[,)]|\s)/;

/** Names that start with `from` will be looked for under `to`. */
interface Prefix {
  readonly from: string;
  readonly to: string;
  readonly rest?: string;
  readonly takes: (file: Embedded) => boolean;
}

export class Lookups {
  /** The C# files that look a resource up, with their text. */
  readonly texts = new Map<string, string>();
  private readonly prefixes: Prefix[] = [];
  private readonly byAssembly: ((file: Embedded) => boolean)[] = [];
  private readonly byAnyType: ((file: Embedded) => boolean)[] = [];

  constructor(private readonly context: DependencyContext) {
    const { solution } = context;
    for (const path of solution.paths) {
      const binder = solution.bindersOf(path).find(({ syntax }) => syntax.data.names.some((name) => LOOKUP.test(name)));
      if (binder) this.read(binder, solution.workspace.text(path).text);
    }
  }

  /** Whether some name is put together from parts. */
  get isComputed(): boolean {
    return [...this.texts.values()].some((text) => COMPUTED.test(text));
  }

  namesFor(file: Embedded, hasLocalizers: boolean): string[] {
    const { name, project } = file;
    const prefixes = this.prefixes.filter(
      ({ from, rest, takes }) => takes(file) && (rest === undefined ? name.startsWith(from) : name === from + rest),
    );
    const isByAssembly = name.startsWith(`${project.assemblyName}.`) && this.byAssembly.some((takes) => takes(file));
    return [
      ...prefixes.map(({ from, to }) => to + name.slice(from.length)),
      ...(isByAssembly ? [name] : []),
      ...this.nameOfItsType(file, hasLocalizers),
    ];
  }

  /** Why a lookup that could not be followed may miss the resource under this name. */
  doubtAbout(file: Embedded, name: string): string | undefined {
    if (!this.byAnyType.some((takes) => takes(file))) return undefined;
    const type = this.context.types.find(
      ({ from, to }) =>
        from.namespace !== to.namespace &&
        file.name.startsWith(dotted(from.namespace)) &&
        name !== dotted(to.namespace) + file.name.slice(dotted(from.namespace).length),
    );
    return type && `code may look for it in the namespace of ${type.from.fullName}`;
  }

  /** `new ResourceManager(typeof(Till))` finds `Shop.Till`. A designer's class has the name in a string instead. */
  private nameOfItsType({ isResx, name, project }: Embedded, hasLocalizers: boolean): string[] {
    const type = this.context.types.find(
      ({ from, symbol }) => from.reflectionName === name && symbol.assembly.name === project.assemblyName,
    );
    if (!isResx || !type) return [];
    const isDesigned = type.places.some(({ path }) => this.texts.get(path)?.includes(`"${name}"`));
    const lookup = new RegExp(String.raw`\(\s*typeof\s*\([\w.:]*\b${type.from.name}\s*\)\s*\)`);
    const isByType = !isDesigned || hasLocalizers || [...this.texts.values()].some((text) => lookup.test(text));
    return isByType ? [type.to.reflectionName] : [];
  }

  private read(binder: FileBinder, text: string): void {
    const hasStreams = /GetManifestResource|EmbeddedFileProvider|FromResource/.test(text);
    const hasManagers = /ResourceManager\b/.test(text);
    const takes = ({ isResx }: Embedded): boolean => (isResx ? hasManagers : hasStreams);
    const byName = hasStreams || hasManagers ? [...text.matchAll(BY_NAME_OF_TYPE)] : [];
    for (const match of [...text.matchAll(BY_TYPE), ...byName]) {
      const { part, rest } = match.groups ?? {};
      const types = this.typesAt(binder, match.indices?.groups?.name?.[0]);
      if (types.length === 0) this.byAnyType.push(takes);
      for (const type of types) {
        const [from, to] = [nameOfType(type), newNameOf(type, this.context.renaming)].map((name) =>
          dotted(part === 'FullName' ? name.reflectionName : name.namespace),
        );
        const homes = [type.assembly.name, binder.compilation.assembly.name];
        const isTaken = (file: Embedded): boolean =>
          homes.includes(file.project.assemblyName) && (part ? takes(file) : !file.isResx);
        this.prefixes.push({ from, to, rest, takes: isTaken });
      }
    }
    if (!hasStreams && !hasManagers) return;
    this.texts.set(binder.path, text);
    if (BY_ASSEMBLY.test(text)) this.byAssembly.push(takes);
    if (BY_ANY_TYPE.test(text)) this.byAnyType.push(takes);
  }

  /** What `typeof` names at an offset; with none, each class that `GetType()` may give in this file. */
  private typesAt(binder: FileBinder, offset: number | undefined): TypeSymbol[] {
    if (offset !== undefined) {
      const node = nameAt(binder.syntax, offset);
      const symbol = node === NONE ? undefined : binder.bind(node).symbol;
      return symbol?.kind === 'type' ? [symbol] : [];
    }
    const own = binder.syntax.data.types.flatMap(({ scope }) => binder.typeAt(scope) ?? []);
    const derived = this.context.types.filter(({ symbol }) => own.some((base) => derivesFrom(symbol, base)));
    return [...own.filter(({ isAbstract }) => !isAbstract), ...derived.map(({ symbol }) => symbol)];
  }
}

function dotted(name: string): string {
  return name && `${name}.`;
}
