/** Finds the tag helpers and view components of an assembly. */
import { getOrAdd, uniqueBy } from '../../../base/collections.js';
import type { Compilation } from '../../../binder/binding.js';
import type { NamespaceSymbol, Type, TypeSymbol } from '../../../symbols/symbol.js';
import { baseTypesOf } from '../../../symbols/types.js';
import type { AttributeReader } from '../attributes.js';
import { classesOf, implementsInterface, propertiesOf } from '../properties.js';
import { isNamed, typeText } from '../type-text.js';
import { BUILT_IN_ASSEMBLY, BUILT_IN_HELPERS } from './built-in.js';
import { htmlName } from './tag-helper.js';
import type { BoundAttribute, TagHelper, TagRule } from './tag-helper.js';

const TAG_HELPERS = 'Microsoft.AspNetCore.Razor.TagHelpers';
const MVC = 'Microsoft.AspNetCore.Mvc';

export class TagHelperCatalog {
  private readonly byAssembly = new Map<string, readonly TagHelper[] | undefined>();

  constructor(
    readonly compilation: Compilation,
    private readonly attributes: AttributeReader,
  ) {}

  /** Undefined where the project sees no such assembly. */
  helpersIn(assembly: string): readonly TagHelper[] | undefined {
    if (assembly === BUILT_IN_ASSEMBLY) return BUILT_IN_HELPERS;
    return getOrAdd(this.byAssembly, assembly, () => {
      const types = typesOf(this.compilation.global, assembly);
      const helpers = types.flatMap((type) =>
        type.arity > 0 ? [] : (this.tagHelperOf(type) ?? this.viewComponentOf(type) ?? []),
      );
      return types.length > 0 ? helpers : undefined;
    });
  }

  private tagHelperOf(symbol: TypeSymbol): TagHelper | undefined {
    const verdict = implementsInterface(symbol, `${TAG_HELPERS}.ITagHelper`);
    const targets = verdict === 'no' ? [] : (this.attributes.on(symbol, `${TAG_HELPERS}.HtmlTargetElement`) ?? []);
    if (verdict === 'no' || (verdict === 'maybe' && targets.length === 0 && !symbol.name.endsWith('TagHelper')))
      return undefined;
    let isOpen =
      verdict === 'maybe' ||
      targets.some((values) => ['', 'Attributes'].some((key) => values.has(key) && values.get(key) === undefined));
    const rules = targets.map((values): TagRule => ({
      tag: values.get('')?.toLowerCase() ?? '*',
      parent: values.get('ParentTag')?.toLowerCase(),
      required: (values.get('Attributes') ?? '')
        .split(',')
        .map((each) => each.trim())
        .filter(Boolean),
    }));
    const properties = classesOf(symbol).flatMap((owner) =>
      owner.symbol.memberNames().flatMap((name) => propertiesOf(owner, name)),
    );
    const attributes = uniqueBy(properties, ({ member }) => member.name).flatMap(({ member, type }) => {
      const isOfBase = member.container.fullName === `${TAG_HELPERS}.TagHelper`;
      if (isOfBase || this.attributes.on(member, `${TAG_HELPERS}.HtmlAttributeNotBound`)?.length) return [];
      const given = this.attributes.on(member, `${TAG_HELPERS}.HtmlAttributeName`)?.at(0);
      isOpen ||= [...(given?.values() ?? [])].includes(undefined);
      return boundAttributes(given?.get('') || htmlName(member.name), type, given?.get('DictionaryAttributePrefix'));
    });
    const byName = { tag: htmlName(symbol.name.replace(/TagHelper$/i, '')), required: [] };
    return { fullName: symbol.fullName, symbol, rules: rules.length > 0 ? rules : [byName], attributes, isOpen };
  }

  /** `<vc:cart-summary max-items="3">` passes `maxItems` to the `Invoke` of `CartSummaryViewComponent`. */
  private viewComponentOf(symbol: TypeSymbol): TagHelper | undefined {
    if (symbol.typeKind !== 'class' || symbol.access !== 'public' || symbol.isAbstract) return undefined;
    const classes = classesOf(symbol).map((each) => each.symbol);
    const [method] = classes.flatMap((each) => [...each.membersNamed('InvokeAsync'), ...each.membersNamed('Invoke')]);
    if (!method) return undefined;
    const marks = classes.flatMap((each) => this.attributes.on(each, `${MVC}.ViewComponent`) ?? []);
    const isMarked = marks.length > 0 || classes.some(({ fullName }) => fullName === `${MVC}.ViewComponent`);
    if (!isMarked && !symbol.name.endsWith('ViewComponent')) return undefined;
    const name = marks.at(0)?.get('Name')?.replace(/.*\./, '') ?? symbol.name.replace(/ViewComponent$/, '');
    const required = method.parameters.filter(({ isOptional, type }) => !isOptional && !dictionaryValue(type));
    return {
      fullName: `__Generated__${name}ViewComponentTagHelper`,
      symbol,
      rules: [{ tag: `vc:${htmlName(name)}`, required: required.map((parameter) => htmlName(parameter.name)) }],
      attributes: method.parameters.flatMap((parameter) => boundAttributes(htmlName(parameter.name), parameter.type)),
    };
  }
}

function typesOf(space: NamespaceSymbol, name: string): TypeSymbol[] {
  const children = space.namespaces().filter((child) => child.origins().some(({ assembly }) => assembly.name === name));
  return [
    ...space.types().filter(({ assembly }) => assembly.name === name),
    ...children.flatMap((child) => typesOf(child, name)),
  ];
}

/** A dictionary `Counts` takes `counts="…"` as a whole, and `counts-apples="3"` for one entry. */
function boundAttributes(name: string, type: Type | undefined, prefix = `${name}-`): BoundAttribute[] {
  const entry = type && dictionaryValue(type);
  return [...boundAttribute(name, type), ...(entry ? boundAttribute(`${prefix}*`, entry) : [])];
}

function boundAttribute(name: string, type: Type | undefined): BoundAttribute[] {
  if (isNamed(type, 'System.String')) return [];
  const isEnum = type?.kind === 'named' && type.symbol.typeKind === 'enum' && !name.endsWith('*');
  const kind = isNamed(type, `${MVC}.ViewFeatures.ModelExpression`) ? 'model' : isEnum ? 'enum' : 'value';
  return [{ name: name.toLowerCase(), kind, type: typeText(type) }];
}

function dictionaryValue(type: Type): Type | undefined {
  const dictionary = [type, ...baseTypesOf(type)].find((each) =>
    isNamed(each, 'System.Collections.Generic.IDictionary`2'),
  );
  return dictionary?.kind === 'named' && isNamed(dictionary.arguments[0], 'System.String')
    ? dictionary.arguments[1]
    : undefined;
}
