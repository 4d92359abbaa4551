import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import type { Assembly, MetadataType } from '../../src/metadata/assembly.js';

export const SAMPLE_PATH = fileURLToPath(new URL('../../fixtures/metadata/Sample.dll', import.meta.url));

export function sampleBytes(): Buffer {
  return readFileSync(SAMPLE_PATH);
}

/** Every answer that an assembly can give, as plain data. */
export function everythingIn(assembly: Assembly): unknown {
  return {
    name: assembly.name,
    friends: assembly.friends,
    forwarders: [...assembly.forwarders()],
    namespaces: assembly.namespaces().map((name) => [name, assembly.typesIn(name).map(everythingOf)]),
  };
}

export function everythingOf(type: MetadataType): unknown {
  const { name, arity, typeKind, access, isStatic, isAbstract, isSealed, isRefLike, isEmbedded, hasExtensions } = type;
  return {
    traits: [name, arity, typeKind, access, isStatic, isAbstract, isSealed, isRefLike, isEmbedded, hasExtensions],
    attributes: type.attributes(),
    typeParameters: type.typeParameters(),
    base: type.baseType() ?? null,
    interfaces: type.interfaces(),
    nested: type.nestedTypes().map(everythingOf),
    members: type.memberNames().map((member) => type.membersNamed(member)),
  };
}
