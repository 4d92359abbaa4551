/** Names that lookup does not find, and types that are not valid where they are named. */
import type { Span } from '../../base/span.js';
import { describe, displayType } from '../../symbols/display.js';
import type { Symbol } from '../../symbols/symbol.js';
import { substitutionOf } from '../../symbols/types.js';
import { NodeFlag, NodeKind, NONE, Role, Usage } from '../../syntax/lowered.js';
import type { NodeId } from '../../syntax/lowered.js';
import { constraintChecks } from '../overloads/constraints.js';
import type { Context } from '../types/context.js';
import type { BindingError } from './binding-error.js';
import { nameErrorAt } from './names.js';
import { reportObsolete } from './obsolete.js';

export function reportNames(c: Context, span: Span): void {
  const { binder } = c;
  const { syntax } = binder;
  for (const node of c.bodies.namesWithin(span)) {
    const { status, symbol, incompleteScopes } = binder.bind(node);
    if (incompleteScopes.length > 0) continue;
    if (status === 'unresolved') reportMissing(c, node);
    if (status !== 'found' || !symbol) continue;
    if (symbol.kind === 'type' && !syntax.has(node, NodeFlag.InUsing | NodeFlag.InNameof)) {
      reportObsolete(c, symbol, syntax.nameSpan(node));
      reportConstraints(c, node);
    }
    const { code, reason } = usageErrorAt(c, node, symbol) ?? {};
    if (code) c.error(code, syntax.nameSpan(node), `${describe(symbol)} ${reason}`);
  }
}

/** In an expression, a member that a type lacks may be an extension, and is for `accessMember` to report. */
function reportMissing(c: Context, node: NodeId): void {
  const { binder } = c;
  const { syntax } = binder;
  const isValue = syntax.role(node) === Role.Expression || syntax.role(node) === Role.ConstantOrType;
  const [span, name] = [syntax.nameSpan(node), syntax.name(node)];
  if (syntax.kind(node) === NodeKind.Name)
    return c.error(isValue ? 'CS0103' : 'CS0246', span, `\`${name}\` is not found`);
  const qualifier = syntax.isName(syntax.left(node)) ? binder.bind(syntax.left(node)).symbol : undefined;
  if (qualifier?.kind === 'namespace') c.error('CS0234', span, `${describe(qualifier)} has no \`${name}\``);
  else if (qualifier && !isValue) c.error('CS0426', span, `${describe(qualifier)} has no type \`${name}\``);
}

/** §8.4.5. */
function reportConstraints(c: Context, node: NodeId): void {
  const { binder, compilation } = c;
  const written = binder.syntax.list(node);
  const type = written.length > 0 ? binder.resolveType(node) : undefined;
  if (type?.kind !== 'named' || type.symbol.arity !== written.length) return;
  const substitution = substitutionOf(type);
  type.symbol.typeParameters().forEach((parameter, at) => {
    const failed = constraintChecks(compilation, parameter, substitution).find(({ holds }) => holds === 'no');
    const span = { start: binder.syntax.start(written[at]), end: binder.syntax.end(written[at]) };
    if (failed)
      c.error(
        failed.code,
        span,
        `\`${displayType(binder.resolveType(written[at]))}\` does not meet the constraints of \`${type.symbol.name}\``,
      );
  });
}

/** The checker itself reports what `new` cannot create, what `catch` cannot catch, and a name that is no value. */
function usageErrorAt({ binder }: Context, node: NodeId, symbol: Symbol): BindingError | undefined {
  const { syntax } = binder;
  const isJudged =
    [Usage.Created, Usage.Caught, Usage.TypeArgument].includes(syntax.usage(node)) && symbol.kind === 'type';
  if (isJudged || syntax.next(node) !== NONE || syntax.role(node) === Role.Expression) return undefined;
  return symbol.kind === 'type' || symbol.kind === 'namespace' ? nameErrorAt(binder, node, [symbol]) : undefined;
}
