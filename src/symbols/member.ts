/** Members and type parameters whose types are resolved on first use, whatever form those are written in. */
import { once } from '../base/collections.js';
import type { Access, Member, MemberKind, Parameter, TypeParameter } from '../base/language.js';
import type { Place } from '../base/span.js';
import type { MemberAttributes } from '../metadata/assembly.js';
import type { SourceAttributes } from './source-attributes.js';
import type { MemberSymbol, Type, TypeParameterSymbol, TypeSymbol } from './symbol.js';

export function typeParameterSymbol<T>(
  declared: TypeParameter<T> & { readonly variance?: 'in' | 'out' },
  resolve: (type: T) => Type,
  owner?: TypeSymbol,
): TypeParameterSymbol {
  const { name, mustBe, needsConstructor, isUnmanaged, allowsRefStruct, variance } = declared;
  let constraints: readonly Type[] | undefined;
  return {
    kind: 'type-parameter',
    name,
    mustBe,
    needsConstructor,
    isUnmanaged,
    allowsRefStruct,
    variance,
    owner,
    get constraints() {
      return (constraints ??= declared.constraints.map((type) => resolve(type)));
    },
  };
}

/** For one whose constraints are found only when they are asked for. */
export function lazyTypeParameter(name: string, find: () => TypeParameter<Type>): TypeParameterSymbol {
  const found = once(find);
  const lazily = (key: keyof TypeParameter<Type>) => [key, { enumerable: true, get: () => found()[key] }];
  const keys = ['constraints', 'mustBe', 'needsConstructor', 'isUnmanaged', 'allowsRefStruct'] as const;
  return Object.defineProperties(
    { kind: 'type-parameter', name, constraints: [] },
    Object.fromEntries(keys.map(lazily)),
  );
}

export interface MemberSource<T> {
  readonly resolve: (type: T) => Type;
  readonly typeParameters: readonly TypeParameterSymbol[];
  readonly place?: Place;
  /** In source, where an attribute is known only once its name is bound. */
  readonly attributes?: SourceAttributes;
}

export class LazyMember<T> implements MemberSymbol {
  readonly kind = 'member';
  readonly memberKind: MemberKind;
  readonly name: string;
  readonly access: Access;
  readonly isStatic: boolean;
  readonly isConstant: boolean;
  readonly isOverride: boolean;
  readonly typeParameters: readonly TypeParameterSymbol[];
  readonly place: Place | undefined;
  private readonly resolve: (type: T) => Type;
  private resolvedType?: Type;
  private resolvedParameters?: readonly Parameter<Type>[];
  private resolvedExtension?: MemberSymbol['extension'];

  constructor(
    readonly container: TypeSymbol,
    private readonly declared: Member<T> & MemberAttributes,
    private readonly source: MemberSource<T>,
  ) {
    this.memberKind = declared.memberKind;
    this.name = declared.name;
    this.access = declared.access;
    this.isStatic = declared.isStatic;
    this.isConstant = declared.isConstant;
    this.isOverride = declared.isOverride;
    this.typeParameters = source.typeParameters;
    this.place = source.place;
    this.resolve = source.resolve;
  }

  get priority(): number | undefined {
    return this.source.attributes ? this.source.attributes.priority() : this.declared.priority;
  }

  get isObsoleteError(): boolean | undefined {
    return this.source.attributes ? this.source.attributes.isObsoleteError() : this.declared.isObsoleteError;
  }

  get setsRequired(): boolean | undefined {
    return this.declared.setsRequired ?? this.source.attributes?.setsRequired();
  }

  get isSealed(): MemberSymbol['isSealed'] {
    return this.declared.isSealed;
  }

  get getter(): MemberSymbol['getter'] {
    return this.declared.getter;
  }

  get isInitOnly(): MemberSymbol['isInitOnly'] {
    return this.declared.isInitOnly;
  }

  get resultPassing(): MemberSymbol['resultPassing'] {
    return this.declared.resultPassing;
  }

  get isFixedBuffer(): MemberSymbol['isFixedBuffer'] {
    return this.declared.isFixedBuffer;
  }

  get hasField(): MemberSymbol['hasField'] {
    return this.declared.hasField;
  }

  get hasReadOnlySetter(): MemberSymbol['hasReadOnlySetter'] {
    return this.declared.hasReadOnlySetter;
  }

  get isVirtual(): boolean | undefined {
    return this.declared.isVirtual;
  }

  get setter(): MemberSymbol['setter'] {
    return this.declared.setter;
  }

  get isRequired(): boolean | undefined {
    return this.declared.isRequired;
  }

  get isAbstract(): boolean | undefined {
    return this.declared.isAbstract;
  }

  get integer(): string | undefined {
    return this.declared.integer;
  }

  get type(): Type | undefined {
    const { type } = this.declared;
    return type === undefined ? undefined : (this.resolvedType ??= this.resolve(type));
  }

  get parameters(): readonly Parameter<Type>[] {
    return (this.resolvedParameters ??= this.declared.parameters.map((parameter) => this.parameterOf(parameter)));
  }

  get extension(): MemberSymbol['extension'] {
    const { extension } = this.declared;
    if (typeof extension !== 'object') return extension;
    return (this.resolvedExtension ??= { ...extension, receiver: this.parameterOf(extension.receiver) });
  }

  private parameterOf(parameter: Parameter<T>): Parameter<Type> {
    const { resolve } = this;
    let type: Type | undefined;
    const resolved = {
      ...parameter,
      get type() {
        return (type ??= resolve(parameter.type));
      },
    };
    const given = this.source.attributes?.ofParameter(parameter);
    // Spreading would run the getters.
    return given ? Object.defineProperties(resolved, Object.getOwnPropertyDescriptors(given)) : resolved;
  }
}
