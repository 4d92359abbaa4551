/**
 * C# 14 stores an extension block as a nested type that holds copies of its members. Each copy names a marker type,
 * nested one further, whose one method has the receiver as its parameter. The code is in static methods of the class.
 */
import type { MetadataMember } from '../assembly.js';
import { listMembers, readMethod } from './members.js';
import type { ListedMember } from './members.js';
import { Attribute } from './module.js';
import type { DllModule } from './module.js';
import { Table } from './schema.js';
import { readTypeParameters } from './type-parameters.js';

const MARKER_METHOD = '<Extension>$';

/** The members of the blocks in a static class. */
export function listBlockMembers(module: DllModule, type: number): ListedMember[] {
  const groups = module.nestedIn(type).filter((row) => module.has({ table: Table.TypeDef, row }, Attribute.Extension));
  return groups.flatMap((group) =>
    listMembers(module, group).flatMap((member) => inBlock(module, group, member) ?? []),
  );
}

function inBlock(module: DllModule, group: number, listed: ListedMember): ListedMember | undefined {
  const { tables } = module;
  const markerName = module.textOf(listed.token, Attribute.ExtensionMarker);
  const marker = module.nestedIn(group).find((row) => tables.text(Table.TypeDef, row, 'name') === markerName);
  if (!marker) return undefined;
  const methods = tables.list(Table.TypeDef, marker, 'methods');
  const method = methods.find((row) => tables.text(Table.Method, row, 'name') === MARKER_METHOD);
  if (!method) return undefined;

  const read = (): MetadataMember => {
    const blockParameters = readTypeParameters({ module, blockArity: 0 }, { table: Table.TypeDef, row: marker });
    const context = { module, blockArity: blockParameters.length };
    const [receiver] = readMethod(context, method).parameters;
    if (!receiver) throw tables.bytes.damaged('an extension block in it has no receiver');
    const member = listed.read(context);
    const typeParameters = [...blockParameters, ...member.typeParameters];
    return { ...member, typeParameters, extension: { receiver, blockArity: context.blockArity } };
  };
  return { ...listed, read };
}

/** The code of a block's instance method is marked as a classic extension, for older compilers. It is no second candidate. */
export function unmarkImplementations(overloads: readonly MetadataMember[]): readonly MetadataMember[] {
  const blockMethods = overloads.filter((it) => typeof it.extension === 'object' && !it.isStatic);
  if (blockMethods.length === 0) return overloads;
  const shapes = new Set(blockMethods.map(staticShape));
  return overloads.map((member) => {
    const { extension, ...plain } = member;
    return extension === 'this' && shapes.has(staticShape(member)) ? plain : member;
  });
}

function staticShape({ extension, parameters, typeParameters }: MetadataMember): string {
  const all = typeof extension === 'object' ? [extension.receiver, ...parameters] : parameters;
  return JSON.stringify([typeParameters.length, all.map(({ type, passing }) => [type, passing])]);
}
