/** Random ways to spell what a program declares: mostly the tail of a true path, which may or may not reach it. */
import { NAMES } from './plan.js';
import type { Kind, PlannedType, Segment } from './plan.js';
import type { Random } from './random.js';

export class References {
  constructor(
    private readonly random: Random,
    private readonly types: readonly PlannedType[],
    private readonly namespaces: readonly (readonly Segment[])[],
  ) {}

  name(): string {
    return this.random.pick(NAMES);
  }

  namespace(): string {
    return this.namespaces.length > 0 ? this.spell(this.random.pick(this.namespaces), 0.25) : this.name();
  }

  type(kinds?: readonly Kind[], brevity = 0.55): string {
    const type = this.pickType(kinds);
    return type ? this.spell(type.path, brevity) : this.name();
  }

  attribute(): string {
    const text = this.type(['attribute']);
    if (this.random.chance(0.1)) return text.replace(/\w+$/, '@$&');
    return this.random.chance(0.75) ? text.replace(/Attribute$/, '') : text;
  }

  /** A member after its type or alone, called if it is a method. */
  value(kinds?: readonly string[]): string {
    const { random } = this;
    const members = this.types.flatMap((type) =>
      type.members.filter(({ kind }) => !kinds || kinds.includes(kind)).map((member) => ({ type, member })),
    );
    if (members.length === 0 || random.chance(0.15)) return `${this.type()}.Z`;
    const { type, member } = random.pick(members);
    const call = member.kind.endsWith('method') && type.kind !== 'enum' ? '()' : '';
    return this.spell([...type.path, member], 0.3) + call;
  }

  cref(): string {
    const text = this.random.chance(0.6) ? this.type() : this.value().replace('()', '');
    return text.replace(/<[^.]*>/g, `{${this.random.pick(['T', this.name()])}}`);
  }

  private pickType(kinds?: readonly Kind[]): PlannedType | undefined {
    const fitting = this.types.filter((type) => !kinds || kinds.includes(type.kind));
    return fitting.length === 0 || this.random.chance(0.05) ? undefined : this.random.pick(fitting);
  }

  /** `brevity` is the chance that the last name stands alone. */
  private spell(path: readonly Segment[], brevity: number): string {
    const { random } = this;
    const length = random.chance(brevity) ? 1 : Math.min(path.length, random.between(2, 4));
    const names = path.slice(-length).map(({ name, isGeneric }) => {
      return isGeneric ? `${name}<${random.chance(0.5) ? 'int' : this.name()}>` : name;
    });
    if (length === path.length && random.chance(0.12)) return `global::${names.join('.')}`;
    return names.join('.');
  }
}
