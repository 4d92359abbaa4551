/** Seeded projects in which overloads of one name stand in several scopes, and are called in many ways. */
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Dice } from './dice.js';
import { boxClass, FLOW_HELPERS, flowStatement } from './flow.js';

const PRELUDE = `global using System; global using System.Collections; global using System.Collections.Generic;
global using System.Linq; global using System.Linq.Expressions; global using System.Threading.Tasks;
public interface IPet { } public interface ISource<out T> { } public interface ISink<in T> { }
public class Animal { public int Legs; public string Name; } public class Dog : Animal, IPet, ISource<Dog>, ISink<Animal> { }
public abstract class Twice : ISource<int>, ISource<string> { } public record Note(string Text);
public enum Mood { Calm } public struct Spot : IPet { public string Label; } public ref struct Peek { }
public class Money { public static implicit operator Money(int value) => null; public static implicit operator string(Money value) => null; }
public delegate int Measure(Animal animal);`;

/** Types that convert to one another often, each with the expressions that may go with them. */
const FAMILIES = [
  {
    types: 'int long byte uint double decimal char int? long? Mood Mood? Money object IComparable<int> Enum',
    more: ['1', '0', '1L', "'c'", '1.5', '1 + 1', 'any is null ? 1 : 0', 'Limit', 'Mood.Calm'],
    generic: 'T T? IComparable<T>',
  },
  {
    types: 'Animal Dog IPet Spot Spot? ISource<Animal> ISink<Dog> Twice Note IEquatable<Note> ValueType object Peek',
    more: ['new Dog()', 'null', 'pet', 'any'],
    generic: 'T ISource<T> ISink<T> IEquatable<T>',
  },
  {
    types:
      'int[] Dog[] Animal[] int[,] List<int> List<Dog> IEnumerable<Animal> IEnumerable<int> IList<Animal> IReadOnlyList<Dog> IQueryable<Dog> IEnumerable Array Span<int> ReadOnlySpan<int> ReadOnlySpan<Animal> Dog int',
    more: ['new[] { 1 }', 'null', 'new List<Dog>().Select(d => d.Legs + 1)'],
    generic: 'T T[] IEnumerable<T> IList<T> List<T> Span<T> ReadOnlySpan<T> IQueryable<T>',
  },
  {
    types:
      'string object Money FormattableString ReadOnlySpan<char> IEnumerable<char> (int,Dog) (long,Animal) (object,Animal) Task<int> Task',
    more: ['"text"', '$"{Limit}"', 'null', '(1, new Dog())'],
    generic: 'T IEnumerable<T> ReadOnlySpan<T> (T,Animal) Task<T>',
  },
  {
    types:
      'Func<Animal,int> Func<Dog,long> Func<Dog,object> Func<Animal,string> Action<Dog> Expression<Func<Dog,int>> Func<int> Measure Delegate object Func<Dog,Task<int>>',
    more: [
      'a => a.Legs',
      'a => a.Name',
      '(Dog d) => d.Legs',
      'a => a.ToString()',
      '() => 1',
      'a => { }',
      'delegate { return 1; }',
      'async a => a.Legs',
      'a => null',
      'a => a.Name.Length',
      'a => Math.Sign(a.GetHashCode() + a.Legs)',
      'delegate (Dog d) { return 1; }',
    ],
    generic: 'T Func<T,int> Func<Dog,T> Func<T,T> Action<T> Expression<Func<T,int>>',
  },
].map(({ types, more, generic }) => ({ types: types.split(' '), more, generic: generic.split(' ') }));

const CONSTRAINTS = [
  '',
  '',
  '',
  'where T : class',
  'where T : struct',
  'where T : IPet',
  'where T : Animal, new()',
  'where T : unmanaged',
];
const HOMES = ['Own', 'Own', 'Inner', 'A', 'A', 'B', 'B', 'Outer', 'C', 'D'];
const CALLS_PER_FILE = 12;
const STATEMENTS_PER_FILE = 12;

type Family = (typeof FAMILIES)[number];

export function writeProject(folder: string, firstSeed: number, count: number, languageVersion: number): void {
  mkdirSync(folder, { recursive: true });
  const settings = `<TargetFramework>net10.0</TargetFramework><LangVersion>${languageVersion}</LangVersion>`;
  writeFileSync(
    join(folder, 'App.csproj'),
    `<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup>${settings}</PropertyGroup></Project>`,
  );
  writeFileSync(join(folder, 'Prelude.cs'), PRELUDE);
  for (let seed = firstSeed; seed < firstSeed + count; seed++) {
    writeFileSync(join(folder, `Seed${seed}.cs`), program(seed, languageVersion));
  }
}

function program(seed: number, languageVersion: number): string {
  const dice = new Dice(seed);
  const narrowed = ({ types, more, generic }: Family): Family => {
    const some = (items: string[], count: number) => [
      ...new Set(Array.from({ length: count }, () => dice.pick(items))),
    ];
    return { types: some(types, 5), more: some(more, 3), generic: some(generic, 2) };
  };
  const hasOwn = dice.below(4) === 0;
  const [first, second] = [narrowed(dice.pick(FAMILIES)), narrowed(dice.pick(FAMILIES))];
  const receivers = hasOwn ? { types: ['Host', 'Guest'], more: ['new Guest()'], generic: ['T'] } : first;
  const others = dice.below(2) === 0 ? first : second;
  const overloads = new Map(HOMES.map((home) => [home, new Map<string, string>()]));
  for (let left = 3 + dice.below(6); left > 0; left--) {
    const home = dice.pick(HOMES);
    const form = home === 'Own' ? 'own' : languageVersion >= 14 && dice.below(4) === 0 ? 'block' : 'classic';
    const { key, text } = overload(dice, form, receivers, others);
    overloads.get(home)?.set(key, text);
  }
  const membersOf = (home: string) => [...(overloads.get(home)?.values() ?? [])];
  const classOf = (home: string) => `public static class ${home}Extensions {\n${membersOf(home).join('\n')}\n}`;
  const types = [...new Set([...receivers.types, ...others.types])];
  const value = ({ types: own, more }: Family) =>
    dice.below(4) === 0 ? dice.pick(more) : `v${types.indexOf(dice.pick(own))}`;
  const calls = Array.from({ length: CALLS_PER_FILE }, () => {
    const list = Array.from({ length: dice.pick([0, 1, 1, 1, 2]) }, () => value(others));
    if (list.length === 1 && dice.below(10) === 0)
      list[0] = dice.pick([`p0: ${list[0]}`, `ref v${dice.below(types.length)}`]);
    const receiver = dice.below(10) === 0 ? dice.pick(['pet', 'any']) : `v${types.indexOf(dice.pick(receivers.types))}`;
    return `${receiver}.Go${dice.below(20) === 0 ? `<${dice.pick(others.types)}>` : ''}(${list.join(', ')});`;
  });
  const material = {
    types: others.types,
    value: () => value(others),
    variable: () => `v${types.indexOf(dice.pick(others.types))}`,
  };
  const statements = Array.from({ length: STATEMENTS_PER_FILE }, () => flowStatement(dice, material));
  const root = `Seed${seed}`;
  return `using ${root}.C; using static ${root}.D.DExtensions;
namespace ${root} {
${['A', 'B', 'C', 'D'].map((home) => `namespace ${home} { ${classOf(home)} }`).join('\n')}
${classOf('Outer')}
${boxClass(dice, material, languageVersion)}
public class Host {\n${membersOf('Own').slice(1).join('\n')}\n}
public class Guest : Host {\n${membersOf('Own')[0] ?? ''}\n}
namespace Inner {
using A; using B;
${classOf('Inner')}
class Caller {
const int Limit = 300; ${FLOW_HELPERS}
void Run<P, Q>(P pet, Q any, Box box, ${types.map((type, at) => `${type} v${at}`).join(', ')}) where P : Animal, IPet {
${[...calls, ...statements].join('\n')}
} } } }
`;
}

/** `key` is the same for overloads that one class may not both declare. */
function overload(dice: Dice, form: 'own' | 'classic' | 'block', receivers: Family, others: Family) {
  const isGeneric = dice.below(2) === 0;
  const typeFrom = ({ types, generic }: Family) => dice.pick(isGeneric && dice.below(3) > 0 ? generic : types);
  const receiver = typeFrom(receivers);
  const types = Array.from({ length: dice.pick([0, 1, 1, 1, 2]) }, () => typeFrom(others));
  const parameters = types.map((type, at) => {
    const canList = at === types.length - 1 && !/Span|Peek/.test(type);
    const forms = [
      `ref ${type} p${at}`,
      `in ${type} p${at}`,
      ...(canList ? [`params ${type}[] p${at}`, `${type} p${at} = default`] : []),
    ];
    return dice.below(4) === 0 ? dice.pick(forms) : `${type} p${at}`;
  });
  const all = [...(form === 'own' ? [] : [receiver]), ...types];
  const usesT = all.some((type) => /\bT\b/.test(type));
  const generic = usesT ? '<T>' : '';
  const constraint = !usesT ? '' : all.includes('T?') ? 'where T : struct' : dice.pick(CONSTRAINTS);
  const result = usesT ? dice.pick(['T', 'List<T>', 'Dog']) : dice.pick(['int', 'string', 'Dog']);
  const key = all.join().replaceAll('[]', '');
  const signature = (list: string[]) => `${result} Go${generic}(${list.join(', ')}) ${constraint} => default;`;
  if (form === 'own') return { key, text: `public ${dice.below(6) === 0 ? 'static ' : ''}${signature(parameters)}` };
  if (form === 'block' && /\bT\b/.test(receiver)) {
    return {
      key,
      text: `extension<T>(${receiver} self) ${constraint} { public ${result} Go(${parameters.join(', ')}) => default; }`,
    };
  }
  if (form === 'block') return { key, text: `extension(${receiver} self) { public ${signature(parameters)} }` };
  return { key, text: `public static ${signature([`this ${receiver} self`, ...parameters])}` };
}
