/** What a generated program declares. It is settled first, so that references can aim at things that exist. */
import type { Random } from './random.js';

/** Few, so that they collide. */
export const NAMES = ['A', 'B', 'C', 'D', 'E'];
export const EXTENSION_NAMES = ['Ex', 'Fx'];

/** The one name that stands left of `::`. Where `using static` brings a field of such a name, Roslyn crashes. */
export const NAMESPACE_ALIAS = 'Q';

export type Kind = 'class' | 'static class' | 'struct' | 'interface' | 'enum' | 'record' | 'attribute';

export interface PlannedMember {
  readonly name: string;
  readonly kind: 'constant' | 'static field' | 'property' | 'method' | 'static method' | 'own type';
}

export interface PlannedType {
  /** With its namespace and outer types. */
  readonly path: readonly Segment[];
  readonly name: string;
  readonly typeParameter?: string;
  readonly kind: Kind;
  readonly access: string;
  readonly members: readonly PlannedMember[];
  readonly nested: readonly PlannedType[];
}

export interface Segment {
  readonly name: string;
  readonly isGeneric?: boolean;
}

export interface PlannedNamespace {
  /** As written: empty for the file itself. */
  readonly names: readonly string[];
  readonly path: readonly Segment[];
  readonly types: readonly PlannedType[];
  readonly children: readonly PlannedNamespace[];
}

const KINDS: Kind[] = [
  'class',
  'class',
  'class',
  'class',
  'static class',
  'struct',
  'interface',
  'enum',
  'record',
  'attribute',
];
const MEMBER_KINDS = ['constant', 'static field', 'property', 'method', 'static method', 'own type'] as const;
const NESTED_ACCESS = ['public', 'public', 'public', 'internal', 'protected', 'private', 'private protected'];

/** Plans one assembly, in which no full name is declared twice. */
export class Planner {
  readonly types: PlannedType[] = [];
  readonly namespaces: (readonly Segment[])[] = [];
  private readonly taken = new Map<string, 'namespace' | 'type'>();

  constructor(private readonly random: Random) {}

  file(): PlannedNamespace {
    return this.namespace([], [], 0);
  }

  private namespace(outer: readonly Segment[], names: readonly string[], depth: number): PlannedNamespace {
    const { random } = this;
    const path = [...outer, ...names.map((name) => ({ name }))];
    const children = random.some(depth === 0 ? 1 : 0, Math.max(0, 2 - depth), () => {
      const inner = random.some(1, depth === 0 ? 2 : 1, () => random.pick(NAMES));
      return this.claimNamespace(path, inner) ? [this.namespace(path, inner, depth + 1)] : [];
    });
    const count = depth === 0 ? Number(random.chance(0.3)) : random.between(1, 3);
    const types = random.some(count, count, () => this.type(path, undefined, 0));
    return { names, path, types: types.flat(), children: children.flat() };
  }

  private claimNamespace(outer: readonly Segment[], names: readonly string[]): boolean {
    const paths = names.map((_, at) => [...outer, ...names.slice(0, at + 1).map((name) => ({ name }))]);
    if (paths.some((path) => this.taken.get(keyOf(path)) === 'type')) return false;
    for (const path of paths) this.taken.set(keyOf(path), 'namespace');
    this.namespaces.push(...paths);
    return true;
  }

  private type(outer: readonly Segment[], outerKind: Kind | undefined, depth: number, given?: string): PlannedType[] {
    const { random } = this;
    const kind = random.pick(KINDS);
    const name = (given ?? random.pick(NAMES)) + (kind === 'attribute' && random.chance(0.6) ? 'Attribute' : '');
    const isGeneric = kind !== 'enum' && kind !== 'attribute' && random.chance(0.15);
    const path = [...outer, { name, isGeneric }];
    if (this.taken.has(keyOf(path)) || (outerKind && outer.at(-1)?.name === name)) return [];
    this.taken.set(keyOf(path), 'type');
    const free = NAMES.filter((each) => each !== name);
    const take = (): string[] => free.splice(random.between(0, free.length - 1), 1);
    const typeParameter = isGeneric ? (random.chance(0.4) ? take()[0] : 'T') : undefined;
    const members = random
      .some(0, 2, take)
      .flatMap((names) => names.map((name) => ({ name, kind: random.pick(MEMBER_KINDS) })));
    const nested = kind === 'enum' || depth > 1 || random.chance(0.5) ? [] : random.some(1, 2 - depth, take).flat();
    const type: PlannedType = {
      path,
      name,
      typeParameter,
      kind,
      access: this.accessIn(outerKind),
      members,
      nested: nested.flatMap((each) => this.type(path, kind, depth + 1, each)),
    };
    this.types.push(type);
    return [type];
  }

  private accessIn(outer: Kind | undefined): string {
    const { random } = this;
    if (!outer) return random.chance(0.06) ? 'file' : random.chance(0.15) ? 'internal' : 'public';
    return outer === 'class' || outer === 'record' ? random.pick(NESTED_ACCESS) : 'public';
  }
}

function keyOf(path: readonly Segment[]): string {
  return path.map(({ name, isGeneric }) => (isGeneric ? `${name}\`1` : name)).join('.');
}
