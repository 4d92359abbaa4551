/** A lowered file as one block of bytes, for the cache and for the way from a worker. Its tables are used in place. */
import { withLazyMembers } from './lazy-members.js';
import type { Lowered, MemberDeclaration } from './lowered.js';

/** The widest cells first, so that each table is aligned. */
const TABLES = ['lists', 'scopes', 'locals', 'holes', 'nodes', 'tree'] as const;
const ARRAYS = { 1: Uint8Array, 2: Int16Array, 4: Int32Array };
const ALIGNMENT = Int32Array.BYTES_PER_ELEMENT;

const packedMembers = new WeakMap<Lowered, Buffer>();

/** Each table's length and width of cell, the tables, then two lines of JSON: all but the members, and the members. */
export function pack(lowered: Lowered): Uint8Array<ArrayBuffer> {
  const tables = TABLES.map((name) => lowered[name]);
  const shapes = Int32Array.from(tables.flatMap(({ length, BYTES_PER_ELEMENT }) => [length, BYTES_PER_ELEMENT]));
  const types = lowered.types.map((type) => ({ ...type, members: undefined }));
  const head = { ...lowered, types, ...Object.fromEntries(TABLES.map((name) => [name, undefined])) };
  const rest = `${JSON.stringify(head)}\n${JSON.stringify(lowered.types.map(({ members }) => members))}`;
  const parts = [shapes, ...tables];
  const bytes = Buffer.allocUnsafeSlow(
    parts.reduce((sum, { byteLength }) => sum + byteLength, Buffer.byteLength(rest)),
  );
  let at = 0;
  for (const { buffer, byteOffset, byteLength } of parts) {
    bytes.set(new Uint8Array(buffer, byteOffset, byteLength), at);
    at += byteLength;
  }
  bytes.write(rest, at);
  return bytes;
}

export function unpack(packed: Uint8Array): Lowered {
  const aligned = packed.byteOffset % ALIGNMENT === 0 ? packed : new Uint8Array(packed);
  const { byteOffset, length } = aligned;
  const buffer = aligned.buffer as ArrayBuffer;
  const shapes = new Int32Array(buffer, byteOffset, 2 * TABLES.length);
  let at = byteOffset + shapes.byteLength;
  const tables = TABLES.map((name, index) => {
    const table = new ARRAYS[shapes[2 * index + 1] as keyof typeof ARRAYS](buffer, at, shapes[2 * index]);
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
