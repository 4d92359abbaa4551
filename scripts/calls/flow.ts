/** Statements through which values flow: operators, conversions, constructors, indexers, lambdas and method groups. */
import type { Dice } from './dice.js';

export interface Material {
  readonly types: readonly string[];
  /** A random expression of one of the types, or one that may convert to them. */
  value(): string;
  /** A random variable. */
  variable(): string;
}

const BINARY = '+ - * / % & | ^ << == != < >= && ??'.split(' ');

/** `E` is a value, `V` a variable, `T` a type, `@` a binary operator. Each stands on a line of its own. */
const STATEMENTS = [
  '{ var x = ‹V› ‹@› ‹E›; Box.Of(x); }',
  '{ var x = ‹E› ‹@› ‹V›; }',
  '{ var x = -‹V›; var y = ~x; }',
  '{ var x = ‹V›; x += ‹E›; }',
  '{ var x = ‹V›; x ??= ‹E›; }',
  '{ ‹T› x = ‹E›; }',
  '{ var x = (‹T›)(‹E›); Box.Of(x); }',
  '{ var x = ‹V› as ‹T›; }',
  '{ if (‹V› is ‹T› x) Box.Of(x); }',
  '{ var x = any is null ? ‹E› : ‹E›; Box.Of(x); }',
  '{ ‹T› x = any is null ? ‹E› : ‹E›; }',
  'Box.Of(any is null ? ‹E› : ‹E›);',
  '{ var x = Limit switch { 1 => ‹E›, _ => ‹E› }; Box.Of(x); }',
  'Box.Of(Limit switch { 1 => ‹E›, _ => ‹E› });',
  '{ var x = new[] { ‹E›, ‹E› }; foreach (var y in x) Box.Of(y); }',
  'Box.Of(‹E›);',
  'Box.Of(default);',
  '_ = new Box(‹E›);',
  '{ Box x = new(‹E›); }',
  '_ = box[‹E›];',
  '_ = box + ‹E›;',
  '_ = ‹E› + box;',
  '{ Box x = ‹E›; }',
  '{ ‹T› x = box; }',
  '_ = (‹T›)box;',
  '_ = new Box { ‹E›, ‹E› };',
  '{ var x = Same(‹E›, ‹E›); Box.Of(x); }',
  'Box.All([‹E›, ‹E›]);',
  'Box.All(‹E›, ‹E›);',
  'Box.All([.. new[] { ‹V› }]);',
  'Box.Run(x => Box.Of(x));',
  'Box.Run(x => { if (any is null) return ‹E›; return x; });',
  'Box.Run(x => x ‹@› ‹E›);',
  'Box.Run(x => { Box.Of(x); });',
  'Box.Run(Box.Of);',
  '{ var x = Map(‹V›, y => { if (any is null) return ‹E›; return y; }); Box.Of(x); }',
  '{ var x = Map(‹V›, Box.Of); }',
  '{ var x = Map(‹V›, async y => await Task.FromResult(y)); }',
  '{ Func<‹T›, object> x = Box.Of; }',
  '{ var (x, y) = (‹V›, ‹E›); Box.Of(y); }',
  '{ (‹T› a, ‹T› b) x = (‹E›, ‹E›); Box.Of(x.b); }',
  '{ var x = new { A = ‹V› }; Box.Of(x.A); }',
  '{ var x = from a in new[] { ‹V› } let b = Box.Of(a) where b != null orderby b select Same(a, ‹E›); }',
  '{ foreach (var x in ‹V›) Box.Of(x); }',
  '{ ‹T› Local(‹T› x) => x; Box.Of(Local(‹E›)); }',
];

export const FLOW_HELPERS = 'static T Same<T>(T a, T b) => a; static R Map<T, R>(T a, Func<T, R> f) => f(a);';

/** A class with random overloads of each kind of member. */
export function boxClass(dice: Dice, { types }: Material, languageVersion: number): string {
  const plain = types.filter((type) => !/Span|Peek/.test(type));
  const some = (from: readonly string[], count: number, write: (type: string) => string): string[] =>
    [...new Set(Array.from({ length: from.length > 0 ? count : 0 }, () => dice.pick(from)))].map(write);
  const result = (): string => dice.pick(['string', 'Dog', ...plain]);
  const convertible = plain.filter((type) => !/^(object|I[A-Z])/.test(type));
  const collections = plain.flatMap((type) => [
    `${type}[]`,
    `List<${type}>`,
    `IEnumerable<${type}>`,
    `ReadOnlySpan<${type}>`,
  ]);
  const delegates = plain.flatMap((a) => [`Action<${a}>`, ...plain.map((b) => `Func<${a}, ${b}>`)]);
  const members = [
    ...some(
      [...types, 'T'],
      3,
      (type) => `public static ${result()} Of${type === 'T' ? '<T>' : ''}(${type} x) => default;`,
    ),
    ...some(types, 3, (type) => `public Box(${type} x) { }`),
    ...some(types, 3, (type) => `public ${result()} this[${type} x] => default;`),
    ...some(types, 3, (type) => `public void Add(${type} x) { }`),
    ...some(types, 2, (type) => `public static ${result()} operator +(Box a, ${type} b) => default;`),
    ...some(convertible, 1, (type) => `public static implicit operator Box(${type} x) => null;`),
    ...some(
      convertible,
      1,
      (type) => `public static ${dice.pick(['im', 'ex'])}plicit operator ${type}(Box x) => default;`,
    ),
    ...some(
      collections,
      3,
      (type) => `public static void All(${languageVersion >= 13 || type.endsWith('[]') ? 'params ' : ''}${type} x) { }`,
    ),
    ...some(delegates, 3, (type) => `public static void Run(${type} x) { }`),
  ];
  return `public class Box : IEnumerable {\npublic Box() { } IEnumerator IEnumerable.GetEnumerator() => null;\n${members.join('\n')}\n}`;
}

export function flowStatement(dice: Dice, material: Material): string {
  const parts: Record<string, () => string> = {
    E: () => material.value().replace(/^.*(=>| \? | \+ ).*$/, '($&)'),
    V: () => material.variable(),
    T: () => dice.pick(material.types),
    '@': () => dice.pick(BINARY),
  };
  return dice.pick(STATEMENTS).replace(/‹(.)›/g, (_, key: string) => parts[key]());
}
