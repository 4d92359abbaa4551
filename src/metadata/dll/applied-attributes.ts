/** The attributes on a DLL's types and properties whose arguments are strings, as Razor's are (ECMA-335 II.23.3). */
import { Bytes } from './bytes.js';
import type { Cursor } from './bytes.js';
import { readStreams } from './image.js';
import { DllModule } from './module.js';
import { Table } from './schema.js';
import { MetadataTables } from './tables.js';

/** The string arguments of one attribute. The constructor's is under the empty name. One that is not known is undefined. */
export type StringArguments = ReadonlyMap<string, string | undefined>;

const [STRING, ENUM, BOOLEAN, NULL_STRING] = [0x0e, 0x55, 0x02, 0xff];

export class AppliedAttributes {
  private readonly module: DllModule;
  private readonly rows: ReadonlyMap<string, number>;

  constructor(path: string, bytes: Uint8Array) {
    const file = new Bytes(path, Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length));
    const module = (this.module = new DllModule(new MetadataTables(readStreams(file))));
    const nameOf = (row: number): string => {
      const { namespace, path: names } = module.typeName({ table: Table.TypeDef, row });
      return [namespace, ...names].filter(Boolean).join('.');
    };
    this.rows = new Map(module.tables.rows(Table.TypeDef).map((row) => [nameOf(row), row]));
  }

  /** One for each time that `attribute` is applied to the type, or to its `property`. Both are given by full name. */
  on(type: string, property: string | undefined, attribute: string): StringArguments[] {
    const { tables } = this.module;
    const owner = { table: Table.TypeDef, row: this.rows.get(type) ?? 0 };
    if (property === undefined) return this.module.argumentsOf(owner, attribute).map(readArguments);
    return tables
      .pointingTo(Table.PropertyMap, 'owner', owner)
      .flatMap((map) => tables.list(Table.PropertyMap, map, 'properties'))
      .filter((row) => tables.text(Table.Property, row, 'name') === property)
      .flatMap((row) => this.module.argumentsOf({ table: Table.Property, row }, attribute).map(readArguments));
  }
}

/** For a constructor that takes one string or nothing. In the second case a 16-bit count comes first, whose high byte is 0. */
function readArguments(cursor: Cursor): StringArguments {
  const values = new Map<string, string | undefined>();
  const text = (): string | undefined => (cursor.peek() === NULL_STRING ? void cursor.byte() : cursor.text());
  if (cursor.peek() === NULL_STRING || cursor.bytes.u8(cursor.offset + 1) !== 0) values.set('', text() ?? '');
  const count = cursor.byte();
  cursor.byte();
  for (let index = 0; index < count; index++) {
    cursor.byte();
    const type = cursor.byte();
    if (type === ENUM) text();
    const name = text() ?? '';
    if (type === STRING) values.set(name, text() ?? '');
    else if (type === BOOLEAN) cursor.byte();
    else if (type === ENUM) cursor.int32();
    else break;
  }
  return values;
}
