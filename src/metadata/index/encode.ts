import { compareText, groupBy } from '../../base/collections.js';
import type { Parameter } from '../../base/language.js';
import type { Assembly, MetadataMember, MetadataType, MetadataTypeParameter, TypeSignature } from '../assembly.js';
import { USUAL_MEMBER, USUAL_PARAMETER, USUAL_TYPE } from './records.js';
import type {
  AssemblyRecord,
  BodyRecord,
  DefinitionRecord,
  MemberRecord,
  PackRecord,
  ParameterRecord,
  SignatureRecord,
  TypeParameterRecord,
  TypeRecord,
  TypeTraits,
} from './records.js';
import { StoreWriter } from './store.js';

/** The index file of one pack, from its assemblies by framework version. The same input gives the same bytes. */
export function encodePack(versions: ReadonlyMap<string, readonly Assembly[]>): Buffer {
  return new Encoder().pack(versions);
}

class Encoder {
  private readonly store = new StoreWriter();
  private readonly records = new Map<MetadataType, TypeRecord>();

  pack(versions: ReadonlyMap<string, readonly Assembly[]>): Buffer {
    this.storeTypesInOrder([...versions.values()].flat());
    const entries = [...versions].map(([version, assemblies]) => {
      const records = assemblies.map((assembly) => this.assembly(assembly));
      return [version, this.store.add(`assemblies ${version}`, records)];
    });
    return this.store.finish<PackRecord>(Object.fromEntries(entries));
  }

  /** Puts the versions of one type side by side, where they compress best. */
  private storeTypesInOrder(assemblies: readonly Assembly[]): void {
    const all = assemblies.flatMap((assembly) =>
      assembly.namespaces().flatMap((namespace) => assembly.typesIn(namespace).map((type) => ({ namespace, type }))),
    );
    const groups = [...groupBy(all, ({ namespace, type }) => `${namespace} ${type.name}`)];
    groups.sort(([a], [b]) => compareText(a, b));
    for (const { type } of groups.flatMap(([, group]) => group)) this.records.set(type, this.type(type));
  }

  private assembly(assembly: Assembly): AssemblyRecord {
    const typesIn = (namespace: string) => assembly.typesIn(namespace).map((type) => this.type(type));
    return {
      name: assembly.name,
      friends: assembly.friends,
      namespaces: assembly.namespaces().map((namespace) => [namespace, this.store.add('types', typesIn(namespace))]),
      forwarders: this.store.add('forwarders', [...assembly.forwarders()]),
    };
  }

  private type(type: MetadataType): TypeRecord {
    const traits = Object.keys(USUAL_TYPE).map((key) => [key, type[key as keyof TypeTraits]]);
    return (
      this.records.get(type) ?? [
        type.name,
        this.store.add('bodies', this.body(type)),
        unusual<TypeTraits>(Object.fromEntries(traits), USUAL_TYPE),
      ]
    );
  }

  private body(type: MetadataType): BodyRecord {
    const base = type.baseType();
    const members = type
      .memberNames()
      .map((name) => [name, type.membersNamed(name).map((member) => this.member(member))] as const);
    return [
      this.typeParameters(type.typeParameters()),
      base ? this.signature(base) : null,
      type.interfaces().map((each) => this.signature(each)),
      type.nestedTypes().map((nested) => this.type(nested)),
      this.store.add('members', members),
      type.attributes(),
    ];
  }

  private member(member: MetadataMember): MemberRecord {
    const { type, parameters, typeParameters, extension, ...rest } = member;
    const traits: MemberRecord[2] = {
      // The name is stored once for all overloads.
      ...unusual(rest, { ...USUAL_MEMBER, name: member.name }),
      typeParameters: nonEmpty(this.typeParameters(typeParameters)),
      extension: typeof extension === 'object' ? [this.parameter(extension.receiver), extension.blockArity] : extension,
    };
    return [type ? this.signature(type) : null, parameters.map((it) => this.parameter(it)), traits];
  }

  private parameter({ name, type, ...rest }: Parameter<TypeSignature>): ParameterRecord {
    const traits = unusual(rest, USUAL_PARAMETER);
    return Object.keys(traits).length > 0 ? [name, this.signature(type), traits] : [name, this.signature(type)];
  }

  private typeParameters(parameters: readonly MetadataTypeParameter[]): TypeParameterRecord[] {
    return parameters.map((it) => ({
      ...it,
      constraints: nonEmpty(it.constraints.map((type) => this.signature(type))),
    }));
  }

  private signature(type: TypeSignature): SignatureRecord {
    switch (type.kind) {
      case 'named': {
        if (type.names) return ['()', this.signature({ ...type, names: undefined }), type.names];
        const definition = this.store.add<DefinitionRecord>('names', [type.assembly, type.namespace, ...type.path]);
        return type.arguments.length === 0
          ? definition
          : [definition, ...type.arguments.map((it) => this.signature(it))];
      }
      case 'array':
        return ['[]', this.signature(type.element), type.rank];
      case 'pointer':
        return ['*', this.signature(type.element)];
      case 'parameter':
        return [type.owner, type.index];
      default:
        return type.kind;
    }
  }
}

function unusual<T extends object>(value: T, usual: Partial<T>): Partial<T> {
  return Object.fromEntries(
    Object.entries(value).filter(([key, each]) => each !== usual[key as keyof T]),
  ) as Partial<T>;
}

function nonEmpty<T>(items: T[]): T[] | undefined {
  return items.length > 0 ? items : undefined;
}
