import { firstIndexWhere, groupBy } from '../../base/collections.js';
import { Cursor } from './bytes.js';
import type { Bytes } from './bytes.js';
import type { Streams } from './image.js';
import { SCHEMA, Table, tagBits } from './schema.js';
import type { Coding, ColumnOf, ColumnType, MetadataToken } from './schema.js';

interface Column {
  readonly type: ColumnType;
  readonly offset: number;
  readonly width: number;
  /** Built on first use, where the table cannot be searched by halves. */
  rowsByValue?: Map<number, number[]>;
}

interface Layout {
  readonly rowSize: number;
  readonly columns: Readonly<Record<string, Column>>;
}

const COLUMNS = Object.entries(SCHEMA).map(
  ([table, columns]) => [+table, Object.entries<ColumnType>(columns)] as const,
);
const WIDE_HEAP = { string: 1, guid: 2, blob: 4 };
const HAS_EXTRA_WORD = 0x40;

/** The column by which a table is ordered, where its "sorted" bit is set. */
const SORT_KEYS: Partial<Record<Table, string>> = {
  [Table.InterfaceImpl]: 'owner',
  [Table.CustomAttribute]: 'owner',
  [Table.MethodSemantics]: 'owner',
  [Table.NestedClass]: 'nested',
  [Table.GenericParam]: 'owner',
  [Table.GenericParamConstraint]: 'owner',
};

/** An unoptimized image lists members through these tables. */
const POINTER_TABLES = {
  [Table.Field]: Table.FieldPtr,
  [Table.Method]: Table.MethodPtr,
  [Table.Param]: Table.ParamPtr,
  [Table.Event]: Table.EventPtr,
  [Table.Property]: Table.PropertyPtr,
} as const;

/** Reads cells of the metadata tables in place. */
export class MetadataTables {
  readonly bytes: Bytes;
  private readonly counts: number[] = [];
  /** The rows that an index can point to. Those of a PDB also point into the tables of its DLL. */
  private readonly indexed: number[];
  private readonly layouts: Layout[] = [];
  private readonly starts: number[] = [];

  constructor(readonly streams: Streams) {
    const bytes = (this.bytes = streams.tables);
    let offset = 24;
    for (let table = 0; table < 64; table++) {
      const isPresent = this.headerBit(8, table);
      this.counts.push(isPresent ? bytes.u32(offset) : 0);
      if (isPresent) offset += 4;
    }
    if (bytes.u8(6) & HAS_EXTRA_WORD) offset += 4;
    const outside = streams.pdb ? countsOfDll(streams.pdb) : [];
    this.indexed = this.counts.map((count, table) => count || (outside[table] ?? 0));
    for (const [table, columns] of COLUMNS) {
      this.starts[table] = offset;
      if (this.counts[table] === 0) continue;
      this.layouts[table] = this.layOut(columns);
      offset += this.layouts[table].rowSize * this.counts[table];
    }
    if (offset > bytes.length) throw bytes.damaged('its tables do not fit in their stream');
  }

  count(table: Table): number {
    return this.counts[table];
  }

  rows(table: Table): number[] {
    return range(1, this.counts[table] + 1);
  }

  cell<T extends Table>(table: T, row: number, column: ColumnOf<T>): number {
    if (row < 1 || row > this.counts[table]) throw this.bytes.damaged(`it refers to a missing ${Table[table]} row`);
    const { rowSize, columns } = this.layouts[table];
    const { offset, width } = columns[column];
    return this.read(this.starts[table] + (row - 1) * rowSize + offset, width);
  }

  text<T extends Table>(table: T, row: number, column: ColumnOf<T>): string {
    return this.streams.strings.terminatedText(this.cell(table, row, column));
  }

  blob<T extends Table>(table: T, row: number, column: ColumnOf<T>): Cursor {
    return new Cursor(new Cursor(this.streams.blobs, this.cell(table, row, column)).counted());
  }

  /** In hex, as it is stored. */
  guid<T extends Table>(table: T, row: number, column: ColumnOf<T>): string {
    const index = this.cell(table, row, column);
    return index === 0
      ? ''
      : this.streams.guids
          .window((index - 1) * 16, 16)
          .view()
          .toString('hex');
  }

  token<T extends Table>(table: T, row: number, column: ColumnOf<T>): MetadataToken {
    const value = this.cell(table, row, column);
    return this.decode(this.layouts[table].columns[column].type as Coding, value);
  }

  decode(coding: Coding, value: number): MetadataToken {
    const bits = tagBits(coding);
    const table = coding[value & ((1 << bits) - 1)];
    if (table === undefined) throw this.bytes.damaged('an index in it points into no table');
    return { table, row: value >>> bits };
  }

  /** The run of rows that starts where this row's column says, and ends where the next row's starts. */
  list<T extends Table>(table: T, row: number, column: ColumnOf<T>): number[] {
    const start = this.cell(table, row, column);
    const target = this.layouts[table].columns[column].type as keyof typeof POINTER_TABLES;
    const pointers = POINTER_TABLES[target];
    const limit = (this.counts[pointers] || this.counts[target]) + 1;
    const end = row < this.counts[table] ? this.cell(table, row + 1, column) : limit;
    const rows = start === 0 ? [] : range(start, Math.min(end, limit));
    return this.counts[pointers] === 0 ? rows : rows.map((it) => this.cell(pointers, it, 'target'));
  }

  /** The rows whose column points to `target`. */
  pointingTo<T extends Table>(table: T, column: ColumnOf<T>, target: MetadataToken): readonly number[] {
    if (this.counts[table] === 0) return [];
    const layout = this.layouts[table].columns[column];
    const { type } = layout;
    const value =
      typeof type === 'object' ? target.row * (1 << tagBits(type)) + type.indexOf(target.table) : target.row;
    if (SORT_KEYS[table] === column && this.headerBit(16, table)) {
      const first = this.firstAtLeast(table, column, value);
      let end = first;
      while (end <= this.counts[table] && this.cell(table, end, column) === value) end++;
      return range(first, end);
    }
    layout.rowsByValue ??= groupBy(this.rows(table), (row) => this.cell(table, row, column));
    return layout.rowsByValue.get(value) ?? [];
  }

  /** The first row whose cell is `value` or more, in a column that never falls. */
  firstAtLeast<T extends Table>(table: T, column: ColumnOf<T>, value: number): number {
    if (this.counts[table] === 0) return 1;
    const { rowSize, columns } = this.layouts[table];
    const { offset, width } = columns[column];
    const start = this.starts[table] + offset;
    return firstIndexWhere(this.counts[table], (at) => this.read(start + at * rowSize, width) >= value) + 1;
  }

  private read(at: number, width: number): number {
    return width === 2 ? this.bytes.u16(at) : this.bytes.u32(at);
  }

  private headerBit(mask: number, table: number): boolean {
    return ((this.bytes.u8(mask + (table >> 3)) >> (table & 7)) & 1) === 1;
  }

  private layOut(types: readonly [string, ColumnType][]): Layout {
    const columns: Record<string, Column> = {};
    let rowSize = 0;
    for (const [name, type] of types) {
      const width = this.isWide(type) ? 4 : 2;
      columns[name] = { type, offset: rowSize, width };
      rowSize += width;
    }
    return { rowSize, columns };
  }

  private isWide(type: ColumnType): boolean {
    if (type === 'u16' || type === 'u32') return type === 'u32';
    if (typeof type === 'string') return (this.bytes.u8(6) & WIDE_HEAP[type]) !== 0;
    if (typeof type === 'number') return this.indexed[type] > 0xffff;
    const limit = 0xffff >> tagBits(type);
    return type.some((table) => table !== undefined && this.indexed[table] > limit);
  }
}

/** After an ID and an entry point, the `#Pdb` stream has a bit for each table of the DLL, and then their sizes. */
function countsOfDll(pdb: Bytes): number[] {
  const sizes = new Cursor(pdb, 32);
  return range(0, 64).map((table) => ((pdb.u8(24 + (table >> 3)) >> (table & 7)) & 1 ? sizes.int32() : 0));
}

function range(start: number, end: number): number[] {
  const rows: number[] = [];
  for (let row = start; row < end; row++) rows.push(row);
  return rows;
}
