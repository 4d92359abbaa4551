import { getOrAdd, once } from '../../base/collections.js';
import type { Parameter } from '../../base/language.js';
import { qualifiedName } from '../assembly.js';
import type {
  Assembly,
  MetadataMember,
  MetadataType,
  MetadataTypeParameter,
  NamedSignature,
  TypeSignature,
} from '../assembly.js';
import { USUAL_MEMBER, USUAL_PARAMETER, USUAL_TYPE } from './records.js';
import type {
  AssemblyRecord,
  DefinitionRecord,
  MemberRecord,
  PackRecord,
  ParameterRecord,
  SignatureRecord,
  TypeParameterRecord,
  TypeRecord,
} from './records.js';
import { Store } from './store.js';
import type { Ref } from './store.js';

/** The index file of one pack. It decodes a record when that is first asked for. */
export class IndexedPack {
  readonly versions: readonly string[];
  private readonly store: Store<PackRecord>;
  private readonly assemblies = new Map<string, readonly Assembly[]>();
  private readonly definitions = new Map<number, NamedSignature>();

  constructor(path: string, bytes: Uint8Array) {
    this.store = new Store(path, bytes);
    this.versions = Object.keys(this.store.root);
  }

  assembliesOf(version: string): readonly Assembly[] {
    const decode = () => this.store.get(this.store.root[version]).map((record) => this.assembly(record));
    return getOrAdd(this.assemblies, version, decode);
  }

  private assembly(record: AssemblyRecord): Assembly {
    const namespaces = new Map(
      record.namespaces.map(([name, types]) => [name, once(() => this.store.get(types).map((it) => this.type(it)))]),
    );
    const forwarders = once(() => new Map(this.store.get(record.forwarders)));
    return {
      name: record.name,
      friends: record.friends,
      namespaces: () => [...namespaces.keys()],
      typesIn: (namespace) => namespaces.get(namespace)?.() ?? [],
      forwardedTo: (namespace, metadataName) => forwarders().get(qualifiedName(namespace, metadataName)),
      forwarders,
    };
  }

  private type([name, bodyRef, traits]: TypeRecord): MetadataType {
    const body = once(() => {
      const [typeParameters, base, interfaces, nested, members, attributes] = this.store.get(bodyRef);
      return { typeParameters, base, interfaces, members, attributes, nested: nested.map((it) => this.type(it)) };
    });
    const members = once(() => this.members(this.store.get(body().members)));
    return {
      ...USUAL_TYPE,
      ...traits,
      name,
      attributes: () => body().attributes,
      typeParameters: () => this.typeParameters(body().typeParameters),
      baseType: () => this.optionalSignature(body().base),
      interfaces: () => body().interfaces.map((it) => this.signature(it)),
      nestedTypes: () => body().nested,
      membersNamed: (memberName) => members().get(memberName)?.() ?? [],
      memberNames: () => [...members().keys()],
    };
  }

  private members(groups: readonly (readonly [string, readonly MemberRecord[]])[]) {
    return new Map(groups.map(([name, overloads]) => [name, once(() => overloads.map((it) => this.member(name, it)))]));
  }

  private member(name: string, [type, parameters, traits]: MemberRecord): MetadataMember {
    const { typeParameters = [], extension, ...rest } = traits;
    return {
      ...USUAL_MEMBER,
      ...rest,
      name,
      type: this.optionalSignature(type),
      typeParameters: this.typeParameters(typeParameters),
      parameters: parameters.map((it) => this.parameter(it)),
      ...(extension && {
        extension:
          extension === 'this' ? extension : { receiver: this.parameter(extension[0]), blockArity: extension[1] },
      }),
    };
  }

  private parameter([name, type, traits]: ParameterRecord): Parameter<TypeSignature> {
    return { ...USUAL_PARAMETER, ...traits, name, type: this.signature(type) };
  }

  private typeParameters(records: readonly TypeParameterRecord[]): MetadataTypeParameter[] {
    return records.map((it) => ({ ...it, constraints: it.constraints?.map((type) => this.signature(type)) ?? [] }));
  }

  private optionalSignature(record: SignatureRecord | null): TypeSignature | undefined {
    return record === null ? undefined : this.signature(record);
  }

  private signature(record: SignatureRecord): TypeSignature {
    if (typeof record === 'number') return this.definition(record);
    if (typeof record === 'string') return { kind: record };
    switch (record[0]) {
      case '[]':
        return { kind: 'array', element: this.signature(record[1]), rank: record[2] };
      case '()': {
        const tuple = this.signature(record[1]);
        return tuple.kind === 'named' ? { ...tuple, names: record[2] } : tuple;
      }
      case '*':
        return { kind: 'pointer', element: this.signature(record[1]) };
      case 'type':
      case 'method':
        return { kind: 'parameter', owner: record[0], index: record[1] };
      default: {
        const [definition, ...typeArguments] = record;
        return { ...this.definition(definition), arguments: typeArguments.map((it) => this.signature(it)) };
      }
    }
  }

  private definition(ref: Ref<DefinitionRecord>): NamedSignature {
    return getOrAdd(this.definitions, ref, () => {
      const [assembly, namespace, ...path] = this.store.get(ref);
      return { kind: 'named', assembly, namespace, path, arguments: [] };
    });
  }
}
