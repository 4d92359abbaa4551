/** A lowered file as one block of bytes, for the cache and for the way from a worker. Its tables are used in place. */
import { withLazyMembers } from './lazy-members.js';
import type { Lowered, MemberDeclaration } from './lowered.js';

const TABLES = ['nodes', 'lists', 'scopes', 'locals', 'holes'] as const;
const CELL = Int32Array.BYTES_PER_ELEMENT;

const packedMembers = new WeakMap<Lowered, Buffer>();

/** The lengths, each table's cells, the tree, then two lines of JSON: everything but the members, and the members. */
export function pack(lowered: Lowered): Uint8Array<ArrayBuffer> {
  const tables = TABLES.map((name) => lowered[name]);
  const types = lowered.types.map((type) => ({ ...type, members: undefined }));
  const head = { ...lowered, types, tree: undefined, ...Object.fromEntries(TABLES.map((name) => [name, undefined])) };
  const rest = `${JSON.stringify(head)}\n${JSON.stringify(lowered.types.map(({ members }) => members))}`;
  const cellCount = tables.reduce((sum, { length }) => sum + length, tables.length + 1);
  const bytes = Buffer.allocUnsafeSlow(cellCount * CELL + lowered.tree.length + Buffer.byteLength(rest));
  const cells = new Int32Array(bytes.buffer, 0, cellCount);
  cells[tables.length] = lowered.tree.length;
  let at = tables.length + 1;
  for (const [index, table] of tables.entries()) {
    cells[index] = table.length;
    cells.set(table, at);
    at += table.length;
  }
  bytes.set(lowered.tree, cellCount * CELL);
  bytes.write(rest, cellCount * CELL + lowered.tree.length);
  return bytes;
}

export function unpack(packed: Uint8Array): Lowered {
  const { buffer, byteOffset, length } = packed.byteOffset % CELL === 0 ? packed : new Uint8Array(packed);
  const lengths = new Int32Array(buffer, byteOffset, TABLES.length + 1);
  let at = byteOffset + lengths.byteLength;
  const tables = [...TABLES, 'tree'].map((name, index) => {
    const table =
      name === 'tree' ? new Uint8Array(buffer, at, lengths[index]) : new Int32Array(buffer, at, lengths[index]);
    at += table.byteLength;
    return [name, table];
  });
  const rest = Buffer.from(buffer, at, byteOffset + length - at);
  const lineEnd = rest.indexOf('\n');
  const lowered: Lowered = Object.assign(JSON.parse(rest.toString('utf8', 0, lineEnd)), Object.fromEntries(tables));
  let members: readonly MemberDeclaration[][] | undefined;
  const json = rest.subarray(lineEnd);
  packedMembers.set(lowered, json);
  lowered.types.forEach((type, index) => withLazyMembers(type, () => (members ??= JSON.parse(json.toString()))[index]));
  return lowered;
}

/** False only where no member has one of the names. It searches the packed JSON without parsing it. */
export function mayDeclareMember(lowered: Lowered, names: Iterable<string>): boolean {
  const json = packedMembers.get(lowered);
  return !json || [...names].some((name) => json.includes(JSON.stringify(name)));
}
