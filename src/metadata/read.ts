import { getOrAdd, groupBy } from '../base/collections.js';
import { qualifiedName } from './assembly.js';
import type { Assembly, MetadataType, XmlnsDefinition } from './assembly.js';
import { Bytes } from './dll/bytes.js';
import { readStreams } from './dll/image.js';
import { Attribute, DllModule } from './dll/module.js';
import { Table } from './dll/schema.js';
import { MetadataTables } from './dll/tables.js';
import { isTopLevel, readTypes } from './dll/type.js';

export { NativeLibraryError } from './dll/image.js';

const XAML_FRAMEWORKS = ['System.Windows.Markup', 'Avalonia.Metadata', 'Microsoft.Maui.Controls', 'Xamarin.Forms'];

/**
 * Opens a DLL, and reads no more than its headers. Damage gives an `InputError` that names `path`, here or from
 * whichever later call meets it. A DLL of machine code gives a `NativeLibraryError`.
 */
export function readAssembly(path: string, bytes: Uint8Array): Assembly {
  const file = new Bytes(path, Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length));
  return new DllAssembly(new DllModule(new MetadataTables(readStreams(file))));
}

class DllAssembly implements Assembly {
  readonly name: string;
  private friendNames?: readonly string[];
  private rowsByNamespace?: Map<string, number[]>;
  private readonly types = new Map<string, readonly MetadataType[]>();
  private forwarderMap?: Map<string, string>;

  constructor(private readonly module: DllModule) {
    this.name = module.assemblyName;
  }

  get friends(): readonly string[] {
    return (this.friendNames ??= this.module
      .argumentsOf({ table: Table.Assembly, row: 1 }, Attribute.InternalsVisibleTo)
      .map((value) => (value.text() ?? '').split(',')[0].trim()));
  }

  xmlnsDefinitions(): readonly XmlnsDefinition[] {
    return XAML_FRAMEWORKS.flatMap((framework) =>
      this.module
        .argumentsOf({ table: Table.Assembly, row: 1 }, `${framework}.XmlnsDefinitionAttribute`)
        .map((value) => ({ uri: value.text() ?? '', namespace: value.text() ?? '' })),
    );
  }

  namespaces(): readonly string[] {
    return [...this.topLevelRows().keys()];
  }

  typesIn(namespace: string): readonly MetadataType[] {
    const rows = this.topLevelRows().get(namespace);
    return rows ? getOrAdd(this.types, namespace, () => readTypes(this.module, rows)) : [];
  }

  forwardedTo(namespace: string, metadataName: string): string | undefined {
    return this.forwarders().get(qualifiedName(namespace, metadataName));
  }

  forwarders(): ReadonlyMap<string, string> {
    return (this.forwarderMap ??= readForwarders(this.module.tables));
  }

  private topLevelRows(): Map<string, number[]> {
    return (this.rowsByNamespace ??= groupByNamespace(this.module));
  }
}

function groupByNamespace(module: DllModule): Map<string, number[]> {
  const { tables } = module;
  // Row 1 is <Module>. Grouping by heap offset first decodes each namespace once.
  const topLevel = tables.rows(Table.TypeDef).filter((row) => row > 1 && isTopLevel(module, row));
  const byName = new Map<string, number[]>();
  for (const rows of groupBy(topLevel, (row) => tables.cell(Table.TypeDef, row, 'namespace')).values()) {
    const name = tables.text(Table.TypeDef, rows[0], 'namespace');
    byName.set(name, byName.get(name)?.concat(rows) ?? rows);
  }
  return byName;
}

function readForwarders(tables: MetadataTables): Map<string, string> {
  const forwarders = new Map<string, string>();
  for (const row of tables.rows(Table.ExportedType)) {
    const home = tables.token(Table.ExportedType, row, 'home');
    if (home.table !== Table.AssemblyRef) continue;
    const name = qualifiedName(
      tables.text(Table.ExportedType, row, 'namespace'),
      tables.text(Table.ExportedType, row, 'name'),
    );
    forwarders.set(name, tables.text(Table.AssemblyRef, home.row, 'name'));
  }
  return forwarders;
}
