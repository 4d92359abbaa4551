/** Follows a string literal, through constants, variables and parameters, to the methods that it is passed to. */
import type { Place } from '../../../src/base/index.js';
import { LocalKind, NodeKind, NONE, useAt } from '../../../src/binder/index.js';
import type { FileBinder, NodeId, Syntax } from '../../../src/binder/index.js';
import { namesOf, nodesOf } from '../../../src/edit/index.js';
import type { Solution } from '../../../src/edit/index.js';

/** A parameter, as `System.IO.Path.Combine(path1)`. Empty for any other use of the string. */
export type Destination = string;

const ELSEWHERE: readonly Destination[] = [''];

/** Of the literal that has just the text at `place`. It is followed into each method of the source but those that are sought. */
export function destinationsOf(
  solution: Solution,
  { path, start, end }: Place,
  isSought: (destination: Destination) => boolean,
): readonly Destination[] {
  for (const binder of solution.bindersOf(path)) {
    const { syntax } = binder;
    // `"Shop.Cart"` or `@"Shop.Cart"`.
    const isIt = (node: NodeId): boolean => syntax.end(node) === end + 1 && start - syntax.start(node) <= 2;
    const literal = [...nodesOf(syntax, NodeKind.Literal)].find(isIt);
    if (literal !== undefined) return new Flow(solution, isSought).from(binder, literal);
  }
  return ELSEWHERE;
}

class Flow {
  private readonly followed = new Set<string>();

  constructor(
    private readonly solution: Solution,
    private readonly isSought: (destination: Destination) => boolean,
  ) {}

  from(binder: FileBinder, value: NodeId): readonly Destination[] {
    const { syntax, path } = binder;
    const parent = syntax.parent(value);
    if (parent !== NONE && syntax.kind(parent) === NodeKind.Argument) return this.ofArgument(binder, parent);
    const local = localsOf(syntax).find((each) => each.value === value && each.kind !== LocalKind.Element);
    if (local) return this.ofVariable(local.name, path, local.start, [path]);
    const field = syntax.data.types.flatMap(({ members }) => members).find((each) => each.value === value);
    return field ? this.ofVariable(field.name, path, field.nameStart, this.solution.paths) : ELSEWHERE;
  }

  private ofArgument(binder: FileBinder, argument: NodeId): readonly Destination[] {
    const call = binder.syntax.parent(argument);
    const chosen = useAt(binder, call)?.chosen;
    const at = binder.syntax.list(call).indexOf(argument) + (chosen?.takesReceiver ? 1 : 0);
    const parameter = chosen?.parameters[chosen.parameterOfArgument[at]];
    if (!chosen || !parameter) return ELSEWHERE;
    const { container, name, place } = chosen.member;
    const destination = `${container.fullName}.${name}(${parameter.name})`;
    if (!place || this.isSought(destination)) return [destination];
    const local = this.solution
      .bindersOf(place.path)
      .flatMap(({ syntax }) => localsOf(syntax))
      .filter((each) => each.kind === LocalKind.Parameter && each.name === parameter.name && each.start > place.start)
      .sort((a, b) => a.start - b.start)
      .at(0);
    return local ? this.ofVariable(local.name, place.path, local.start, [place.path]) : ELSEWHERE;
  }

  private ofVariable(name: string, path: string, start: number, usedIn: readonly string[]): readonly Destination[] {
    const key = `${path} ${start}`;
    if (this.followed.has(key)) return [];
    this.followed.add(key);
    return usedIn
      .flatMap((each) => this.solution.bindersOf(each))
      .filter(({ syntax }) => syntax.data.names.includes(name))
      .flatMap((binder) =>
        [...namesOf(binder.syntax)]
          .filter((node) => binder.syntax.name(node) === name)
          .flatMap((node) => {
            const { status, symbol } = binder.bind(node);
            // `options.Name` may be this field, or another's.
            if (status === 'of-value') return usedIn.length > 1 ? ELSEWHERE : [];
            const place = symbol?.kind === 'local' || symbol?.kind === 'member' ? symbol.place : undefined;
            return place?.path === path && place.start === start ? this.from(binder, node) : [];
          }),
      );
  }
}

function localsOf(syntax: Syntax): { name: string; kind: LocalKind; start: number; value: NodeId }[] {
  return Array.from({ length: syntax.localCount }, (_, local) => ({
    name: syntax.data.names[syntax.localNameId(local)],
    kind: syntax.localKind(local),
    start: syntax.localStart(local),
    value: syntax.localValue(local),
  }));
}
