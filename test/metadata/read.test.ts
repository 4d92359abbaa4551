import type { MetadataMember, MetadataType, TypeSignature } from '../../src/metadata/assembly.js';
import { readAssembly } from '../../src/metadata/read.js';
import { SAMPLE_PATH, sampleBytes } from './support.js';

const sample = readAssembly(SAMPLE_PATH, sampleBytes());

function typeNamed(name: string, arity = 0, namespace = 'Sample'): MetadataType {
  return sample.typesIn(namespace).find((type) => type.name === name && type.arity === arity)!;
}

function show(type: TypeSignature | undefined): string {
  switch (type?.kind) {
    case undefined:
      return 'void';
    case 'named':
      return type.path.join('/') + (type.arguments.length > 0 ? `<${type.arguments.map(show).join(', ')}>` : '');
    case 'array':
      return `${show(type.element)}[${','.repeat(type.rank - 1)}]`;
    case 'pointer':
      return `${show(type.element)}*`;
    case 'parameter':
      return `${type.owner}${type.index}`;
    default:
      return type!.kind;
  }
}

function signatureOf({ type, parameters }: MetadataMember): string {
  const list = parameters.map(({ name, type, passing, isOptional, isParams }) =>
    [isParams && 'params', passing !== 'value' && passing, show(type), name, isOptional && '= …'].filter(Boolean),
  );
  return `${show(type)} (${list.map((words) => words.join(' ')).join(', ')})`;
}

describe('an assembly', () => {
  test('has a name, and friends without their keys', () => {
    expect(sample.name).toBe('Sample');
    expect(sample.friends).toEqual(['Sample.Tests', 'Signed']);
  });

  test('lists every namespace that holds a type', () => {
    const names = ['', 'Microsoft.CodeAnalysis', 'Sample', 'Sample.Größe', 'Sample.OnlyInternal'];
    expect(sample.namespaces().toSorted()).toEqual(names);
  });

  test('leaves out the types that C# cannot spell', () => {
    const namesIn = (namespace: string) => sample.typesIn(namespace).map((type) => type.name);
    expect(namesIn('')).toEqual(['Global']);
    expect(namesIn('Sample.OnlyInternal')).toEqual(['Hidden', 'Invisible']);
    expect(namesIn('Sample.Größe')).toEqual(['箱']);
    expect(namesIn('Missing')).toEqual([]);
    expect(typeNamed('Extensions').nestedTypes()).toEqual([]);
  });

  test('follows forwarders', () => {
    expect(sample.forwardedTo('System.Collections.Generic', 'List`1')).toBe('System.Collections');
    expect(sample.forwardedTo('System', 'Uri')).toBe('System.Runtime');
    expect(sample.forwardedTo('System', 'String')).toBeUndefined();
  });
});

describe('a type', () => {
  test.each([
    ['Level', 0, { typeKind: 'enum', access: 'public' }],
    ['Map', 2, { typeKind: 'delegate' }],
    ['IShape', 0, { typeKind: 'interface' }],
    ['Point', 0, { typeKind: 'struct', isRefLike: false }],
    ['Window', 0, { typeKind: 'struct', isRefLike: true }],
    ['Shape', 0, { typeKind: 'class', isAbstract: true, isSealed: false, isStatic: false }],
    ['Square', 0, { isAbstract: false, isSealed: true, isStatic: false, hasExtensions: false }],
    ['Extensions', 0, { isAbstract: false, isSealed: false, isStatic: true, hasExtensions: true }],
  ])('%s has its kind and modifiers', (name, arity, traits) => {
    expect(typeNamed(name, arity)).toMatchObject(traits);
  });

  test('may be embedded', () => {
    expect(typeNamed('Invisible', 0, 'Sample.OnlyInternal').isEmbedded).toBe(true);
    expect(typeNamed('Hidden', 0, 'Sample.OnlyInternal')).toMatchObject({ isEmbedded: false, access: 'internal' });
  });

  test('has bases, which name their assemblies', () => {
    const box = typeNamed('Box', 1);
    expect(show(box.baseType())).toBe('List`1<type0[]>');
    expect(box.baseType()).toMatchObject({ assembly: 'System.Collections', namespace: 'System.Collections.Generic' });
    expect(box.interfaces().map(show)).toEqual(['IComparable`1<Box`1<type0>>']);
    expect(typeNamed('Square').baseType()).toMatchObject({ assembly: 'Sample', path: ['Shape'] });
    expect(typeNamed('IShape').baseType()).toBeUndefined();
  });

  test('has type parameters with constraints and variance', () => {
    expect(typeNamed('Box', 1).typeParameters()).toMatchObject([
      { name: 'T', mustBe: 'reference', needsConstructor: true, constraints: [{ path: ['IShape'] }] },
    ]);
    expect(typeNamed('Map', 2).typeParameters()).toMatchObject([{ variance: 'in' }, { variance: 'out' }]);
  });

  test('has nested types, whose arity is their own', () => {
    const nested = typeNamed('Box', 1).nestedTypes();
    expect(nested.map(({ name, arity, access }) => `${access} ${name} ${arity}`)).toEqual([
      'public Lid 1',
      'protected internal Wide 0',
      'private protected Narrow 0',
      'private Secret 0',
    ]);
    expect(nested[0].typeParameters()).toEqual([{ name: 'U', mustBe: 'value', constraints: [] }]);
    const [walk] = nested[0].membersNamed('Walk');
    expect(signatureOf(walk)).toBe('Dictionary`2/Enumerator<type0, type1> (method0[,] grid)');
  });
});

describe('a member', () => {
  const member = (name: string, type = 'Members') => typeNamed(type).membersNamed(name)[0];

  test('is listed unless it is private, an accessor or the runtime’s own', () => {
    expect(typeNamed('Members').memberNames().join(' ')).toBe(
      'Limit Rate Counter Inner Size this[] Changed .ctor Pass Spread Check Raw Loose Late',
    );
    expect(typeNamed('Level').memberNames()).toEqual(['Low', 'High']);
    expect(typeNamed('Box', 1).memberNames()).toEqual(['.ctor']);
  });

  test.each([
    ['.ctor', 'void (Int32 size)', { memberKind: 'constructor' }],
    ['Limit', 'Int32 ()', { memberKind: 'field', isStatic: true, isConstant: true }],
    ['Rate', 'Decimal ()', { isConstant: true }],
    ['Counter', 'Int32 ()', { isStatic: true, isConstant: false }],
    ['Inner', 'String ()', { access: 'internal' }],
    ['Changed', 'EventHandler`1<Int32> ()', { memberKind: 'event', access: 'protected' }],
    ['Size', 'Int32 ()', { memberKind: 'property', access: 'public' }],
    ['this[]', 'String (Int32 row, params String[] names)', { memberKind: 'indexer' }],
    ['Pass', 'void (ref Int32 a, out Int32 b, in Int32 c, in Int32 d, Int32 e = …)', { memberKind: 'method' }],
    ['Spread', 'void (params ReadOnlySpan`1<Int32> items)', {}],
    ['Check', 'void (Boolean condition, String text = …)', { parameters: [{}, { capturesTextOf: 'condition' }] }],
    ['Raw', 'Int32* (other callback, Void* state)', {}],
    ['Loose', 'dynamic (ref Dictionary`2<Object, dynamic[]> map)', {}],
    ['Late', 'void ()', { priority: -1 }],
  ])('%s is %s', (name, signature, traits) => {
    expect(signatureOf(member(name))).toBe(signature);
    expect(member(name)).toMatchObject(traits);
  });

  test('knows whether it overrides', () => {
    expect(['Copy', 'Sides', 'ToString'].map((name) => member(name, 'Square').isOverride)).toEqual([true, true, false]);
    expect(member('Copy', 'Shape').isOverride).toBe(false);
    expect(member('Make', 'IShape').isOverride).toBe(false);
  });

  test('may be an operator', () => {
    expect(member('op_Addition', 'Point').memberKind).toBe('operator');
  });
});

describe('an extension', () => {
  const extensions = (name: string) =>
    typeNamed('Extensions')
      .membersNamed(name)
      .filter((member) => member.extension);

  test('is told from a plain static method', () => {
    expect(extensions('Plain')).toEqual([]);
  });

  test('of a block counts once, and takes the block’s type parameters first', () => {
    const [inBlock, classic, ...others] = extensions('Classic');
    expect(others).toEqual([]);
    expect(classic).toMatchObject({ extension: 'this', isStatic: true });
    expect(signatureOf(inBlock)).toBe('method1 (Func`2<method0, method1> map)');
    expect(inBlock).toMatchObject({
      isStatic: false,
      typeParameters: [{ name: 'T', mustBe: 'reference' }, { name: 'U' }],
      extension: { blockArity: 1, receiver: { name: 'items', type: { arguments: [{ owner: 'method', index: 0 }] } } },
    });
  });

  test('may be a property, an operator, static, or take its receiver by reference', () => {
    expect(extensions('IsEmpty')).toMatchObject([{ memberKind: 'property', isStatic: false }]);
    expect(extensions('op_Addition')).toMatchObject([{ memberKind: 'operator', isStatic: true }]);
    expect(extensions('Origin')).toMatchObject([{ isStatic: true, extension: { receiver: { passing: 'value' } } }]);
    expect(extensions('Move')).toMatchObject([{ extension: { receiver: { passing: 'ref' } } }]);
  });
});
