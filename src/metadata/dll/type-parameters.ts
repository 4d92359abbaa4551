import type { MetadataTypeParameter, TypeSignature } from '../assembly.js';
import { Attribute } from './module.js';
import { Table } from './schema.js';
import type { MetadataToken } from './schema.js';
import { typeAt } from './signatures.js';
import type { SignatureContext } from './signatures.js';

enum Flag {
  Covariant = 1,
  Contravariant = 2,
  Reference = 4,
  Value = 8,
  Constructor = 16,
  AllowsRefStruct = 32,
}

/** Of a TypeDef or a Method. A nested type repeats its outer types' first. */
export function readTypeParameters(context: SignatureContext, owner: MetadataToken): MetadataTypeParameter[] {
  const { tables } = context.module;
  return tables.pointingTo(Table.GenericParam, 'owner', owner).map((row) => {
    const flags = tables.cell(Table.GenericParam, row, 'flags');
    const constraints = tables
      .pointingTo(Table.GenericParamConstraint, 'owner', { table: Table.GenericParam, row })
      .map((constraint) => typeAt(context, tables.token(Table.GenericParamConstraint, constraint, 'type')));
    return {
      name: tables.text(Table.GenericParam, row, 'name'),
      constraints: constraints.filter((type) => !isValueTypeItself(type)),
      ...(flags & Flag.Reference && { mustBe: 'reference' }),
      ...(flags & Flag.Value ? { mustBe: 'value' } : flags & Flag.Constructor && { needsConstructor: true }),
      ...(flags & Flag.AllowsRefStruct && { allowsRefStruct: true }),
      ...(context.module.has({ table: Table.GenericParam, row }, Attribute.Unmanaged) && { isUnmanaged: true }),
      ...(flags & Flag.Covariant && { variance: 'out' }),
      ...(flags & Flag.Contravariant && { variance: 'in' }),
    };
  });
}

/** The compiler writes `struct` as a flag, and again as this constraint. */
function isValueTypeItself(type: TypeSignature): boolean {
  return type.kind === 'named' && type.namespace === 'System' && type.path[0] === 'ValueType';
}
