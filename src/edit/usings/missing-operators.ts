/** `a + b` that does not compile, and the extension operators with which it would. It has no name to suppose a meaning for. */
import { getOrAdd } from '../../base/collections.js';
import type { Span } from '../../base/span.js';
import type { Compilation, FileBinder } from '../../binder/binding.js';
import { errorsIn, typeOfSpan } from '../../binder/checker.js';
import { extensionSets, resolve, setOf } from '../../binder/overloads/resolve.js';
import { checkedAt } from '../../binder/types/checked-file.js';
import { withoutNullable } from '../../binder/types/facts.js';
import { byValue } from '../../binder/types/value.js';
import type { MemberSymbol } from '../../symbols/symbol.js';
import { bodiesOf } from '../../syntax/bodies.js';
import { BINARY_OPERATORS, UNARY_OPERATORS } from '../../syntax/lower/operators.js';
import type { NodeId } from '../../syntax/lowered.js';
import type { Node } from '../../syntax/parser/tree.js';
import { allNamespaces } from '../names/namespaces.js';

export interface MissingOperator extends Span {
  readonly sign: string;
  /** Some node of the same member, which tells the scope. */
  readonly node: NodeId;
  /** Never empty. */
  readonly fitting: readonly MemberSymbol[];
}

const FIRST_WITH_EXTENSION_OPERATORS = 14;
const NO_SUCH_OPERATOR = ['CS0019', 'CS0023'];

export function missingOperators(binder: FileBinder): MissingOperator[] {
  const { syntax, compilation } = binder;
  if (compilation.project.languageVersion < FIRST_WITH_EXTENSION_OPERATORS) return [];
  const operators = extensionOperatorsOf(compilation);
  const errors = operators.length > 0 ? errorsIn(binder).filter(({ code }) => NO_SUCH_OPERATOR.includes(code)) : [];
  return errors.flatMap(({ span }) => {
    const bodies = bodiesOf(syntax);
    const path = bodies.pathTo(span.start);
    const operation = path.findLast(({ start, end }) => start === span.start && end === span.end);
    const token = operation?.tokens.at(0);
    const node = Array.from({ length: syntax.nodeCount }, (_, each) => each).find(
      (each) => path[0].start <= syntax.start(each) && syntax.end(each) <= path[0].end,
    );
    if (!operation || !token || node === undefined) return [];
    const [sign, scope] = [bodies.textOf(token), syntax.scope(node)];
    const names = namesOf(sign, operation.children.length);
    const fitting = operators.filter(
      (each) =>
        names.includes(each.name) &&
        binder.isAccessible(each.container, scope) &&
        binder.isAccessible(each, scope) &&
        applies(binder, each, operation),
    );
    return fitting.length > 0 ? { start: token.start, end: token.end, sign, node, fitting } : [];
  });
}

const byCompilation = new WeakMap<Compilation, readonly MemberSymbol[]>();

function extensionOperatorsOf(compilation: Compilation): readonly MemberSymbol[] {
  return getOrAdd(byCompilation, compilation, () =>
    allNamespaces(compilation).flatMap((space) =>
      space.extensionNames().flatMap((name) => (name.startsWith('op_') ? space.extensionsNamed(name) : [])),
    ),
  );
}

/** `a += b` and `a++` may call a static operator or an instance one. */
function namesOf(sign: string, operandCount: number): string[] {
  const own = (operandCount === 1 ? UNARY_OPERATORS : BINARY_OPERATORS)[sign.replace(/^([&|])\1$/, '$1')];
  const name = `op_${own ?? BINARY_OPERATORS[sign.slice(0, -1)]}`;
  return own && operandCount > 1 ? [name] : [name, `${name.replace('Multiply', 'Multiplication')}Assignment`];
}

function applies(binder: FileBinder, member: MemberSymbol, { start, children }: Node): boolean {
  const c = checkedAt(binder, start)?.context;
  if (!c) return false;
  const scope = { scope: 0, via: 'import', members: [member], isIncomplete: false } as const;
  return c.aside(() => {
    const [first, ...rest] = children.map((each) => c.typed(each, withoutNullable(typeOfSpan(binder, each))));
    const site = {
      c,
      arguments: (member.isStatic ? [first, ...rest] : rest).map(byValue),
      typeArguments: [],
      open: [],
    };
    const receiver = { value: first, type: first.type, is: 'value' } as const;
    const sets = member.isStatic ? [{ site, ...setOf(scope) }] : extensionSets(site, receiver, [scope]);
    return resolve(c, sets, false).left.length > 0;
  });
}
