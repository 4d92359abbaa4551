/** Declares the variable that stands for one use of a component. Its type gives the parameters and `context` theirs. */
import type { TypeParameterSymbol } from '../../../symbols/symbol.js';
import { selfTypeOf } from '../../../symbols/types.js';
import { ANY_VALUE } from '../body.js';
import type { BodyWriter } from '../body.js';
import type { Property } from '../properties.js';
import type { TagAttribute } from '../scan/nodes.js';
import { mentions, qualifierOf, typeText } from '../type-text.js';
import type { TypeArgumentTexts } from '../type-text.js';
import type { Component } from './catalog.js';

export interface Instance {
  readonly component: Component;
  readonly variable: string;
  /** Those that are spelled, here or on a component around it. */
  readonly typeArguments: TypeArgumentTexts;
  /** The attributes that were written in the course of declaring it. */
  readonly written: ReadonlySet<TagAttribute>;
}

/** An attribute whose value is C# of the parameter's own type. */
export interface Argument {
  readonly attribute: TagAttribute;
  readonly parameter: Property;
}

interface Use {
  readonly component: Component;
  readonly attributes: readonly TagAttribute[];
  readonly arguments: readonly Argument[];
  /** Innermost first. */
  readonly ancestors: readonly Instance[];
}

export function declareInstance(body: BodyWriter, use: Use): Instance {
  const { component, attributes } = use;
  const { symbol } = component;
  const variable = body.newName();
  const given = new Map(
    symbol.typeParameters().flatMap((parameter) => {
      const attribute = attributes.find(({ name, value }) => name === parameter.name && body.isCode(value));
      return attribute ? [[parameter, attribute] as const] : [];
    }),
  );
  const typeArguments = new Map([...given].map(([parameter, { value }]) => [parameter, body.plainValue(value)]));
  const written = new Set(given.values());
  if (given.size === symbol.arity) {
    body.out.write(symbol.arity === 0 ? typeText(selfTypeOf(symbol)) : qualifierOf(symbol) + symbol.name);
    [...written].forEach(({ value }, at) =>
      body.codeValue(at === 0 ? '<' : ', ', value, at === given.size - 1 ? '>' : ''),
    );
    body.out.write(` ${variable} = default;\n`);
  } else {
    for (const { value } of written) body.codeValue(`${ANY_VALUE} = default(`, value, ');\n');
    for (const attribute of infer(body, use, variable, typeArguments)) written.add(attribute);
  }
  return { component, variable, typeArguments, written };
}

/**
 * For `<Each Items="words">`, writes `Each<T> Infer<T>(T[] items) => default; var each = Infer(words);`, so that C#
 * infers `T`. Returns the attributes that it passed.
 */
function infer(body: BodyWriter, use: Use, variable: string, known: Map<TypeParameterSymbol, string>): TagAttribute[] {
  const { component, ancestors } = use;
  const { out } = body;
  const parameters = component.symbol.typeParameters();
  const isSettledHere = (parameter: TypeParameterSymbol): boolean =>
    use.arguments.some(
      ({ attribute, parameter: { type } }) =>
        mentions(type, parameter) && !body.plainValue(attribute.value).includes('=>'),
    );
  const providers = new Set<Instance>();
  for (const parameter of parameters.filter((each) => !known.has(each) && !isSettledHere(each))) {
    const provider = ancestors.find((ancestor) => ancestor.component.cascades(parameter.name));
    const spelled = [...(provider?.typeArguments ?? [])].find(([{ name }]) => name === parameter.name);
    if (spelled) known.set(parameter, spelled[1]);
    else if (provider) providers.add(provider);
  }

  const open = parameters.filter((each) => !known.has(each));
  const inherited = [...providers].flatMap((provider) => provider.component.symbol.typeParameters());
  const texts = new Map([
    ...[...open, ...inherited].map((each) => [each, `${variable}_${each.name}`] as const),
    ...known,
  ]);
  const variables = new Set([...open, ...inherited].filter((each) => !known.has(each)).map((each) => texts.get(each)));
  const passed = use.arguments.filter(({ parameter }) => open.some((each) => mentions(parameter.type, each)));
  const types = [
    ...[...providers].map((provider) => selfTypeOf(provider.component.symbol)),
    ...passed.map(({ parameter }) => parameter.type),
  ];
  const signature = types.map((type, at) => `${typeText(type, texts)} __a${at}`).join(', ');
  const list = variables.size > 0 ? `<${[...variables].join(', ')}>` : '';
  out.write(`${typeText(selfTypeOf(component.symbol), texts)} ${variable}_Infer${list}(${signature}) => default;\n`);
  out.write(`var ${variable} = ${variable}_Infer(${[...providers].map((provider) => provider.variable).join(', ')}`);
  passed.forEach(({ attribute }, at) => body.codeValue(at + providers.size > 0 ? ', ' : '', attribute.value, ''));
  out.write(');\n');
  return passed.map(({ attribute }) => attribute);
}
