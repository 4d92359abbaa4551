/** Finds the component that a tag names, and its parameters. */
import { getOrAdd, groupBy } from '../../../base/collections.js';
import type { Compilation } from '../../../binder/binding.js';
import { findNamespace } from '../../../symbols/namespace.js';
import type { NamespaceSymbol, TypeSymbol } from '../../../symbols/symbol.js';
import { baseTypesOf, selfTypeOf } from '../../../symbols/types.js';
import type { AttributeReader } from '../attributes.js';
import { classesOf, implementsInterface, propertiesOf } from '../properties.js';
import type { Property } from '../properties.js';

export const COMPONENTS = 'Microsoft.AspNetCore.Components';

export class Component {
  /** A base class could not be read, so it may have more parameters, or be no component at all. */
  readonly isOpen: boolean;
  private readonly namesByLowerCase;
  private readonly parameters = new Map<string, Property | undefined>();

  constructor(
    readonly symbol: TypeSymbol,
    private readonly attributes: AttributeReader,
  ) {
    this.isOpen = baseTypesOf(selfTypeOf(symbol)).some(({ kind }) => kind === 'unknown');
    const names = classesOf(symbol).flatMap((owner) => owner.symbol.memberNames().map((name) => ({ owner, name })));
    this.namesByLowerCase = groupBy(names, ({ name }) => name.toLowerCase());
  }

  /** An attribute finds its parameter in any case. An override has the `[Parameter]` of what it overrides. */
  parameter(attribute: string): Property | undefined {
    return getOrAdd(this.parameters, attribute, () =>
      (this.namesByLowerCase.get(attribute.toLowerCase()) ?? [])
        .flatMap(({ owner, name }) => propertiesOf(owner, name))
        .find(({ member }) => this.attributes.on(member, `${COMPONENTS}.Parameter`)?.length !== 0),
    );
  }

  /** Whether `@attribute [CascadingTypeParameter(nameof(T))]` hands that type argument to the components within. */
  cascades(typeParameter: string): boolean {
    const applied = this.attributes.on(this.symbol, `${COMPONENTS}.CascadingTypeParameter`) ?? [];
    return applied.some((values) => values.get('') === typeParameter);
  }
}

export class ComponentCatalog {
  private readonly components = new Map<TypeSymbol, Component | undefined>();
  private readonly bySimpleName = new Map<string, Component[]>();

  constructor(
    readonly compilation: Compilation,
    private readonly attributes: AttributeReader,
  ) {}

  named(namespace: string, name: string): Component[] {
    return this.componentsAmong(findNamespace(this.compilation.global, namespace)?.typesNamed(name) ?? []);
  }

  /** In whatever namespace. */
  anywhere(name: string): Component[] {
    const below = (space: NamespaceSymbol): TypeSymbol[] => [
      ...space.typesNamed(name),
      ...space.namespaces().flatMap(below),
    ];
    return getOrAdd(this.bySimpleName, name, () => this.componentsAmong(below(this.compilation.global)));
  }

  /** `<Inner>` finds `Shop.Outer.Inner` as if it stood in the namespace `Shop`. */
  nested(namespace: string, name: string): Component[] {
    const outers = findNamespace(this.compilation.global, namespace)?.types() ?? [];
    return this.componentsAmong(
      outers.flatMap((outer) => (outer.assembly.kind === 'framework' ? [] : outer.typesNamed(name))),
    );
  }

  /** The class of that name in a namespace, where Razor looks for the events and bindings of HTML elements. */
  provider(namespace: string, name: string): TypeSymbol | undefined {
    return findNamespace(this.compilation.global, namespace)?.typesNamed(name).at(0);
  }

  private componentsAmong(types: readonly TypeSymbol[]): Component[] {
    return types.flatMap((symbol) => this.componentOf(symbol) ?? []);
  }

  private componentOf(symbol: TypeSymbol): Component | undefined {
    return getOrAdd(this.components, symbol, () =>
      implementsInterface(symbol, `${COMPONENTS}.IComponent`) === 'no'
        ? undefined
        : new Component(symbol, this.attributes),
    );
  }
}
