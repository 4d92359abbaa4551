/** What an expression tree cannot hold. A type's name decides whether a lambda is one, and what its members are. */
import { covers } from '../../base/span.js';
import type { Type } from '../../symbols/symbol.js';
import { isDotted, lastChild, token } from '../../syntax/parser/tree.js';
import type { Node } from '../../syntax/parser/tree.js';
import { LocalKind } from '../../syntax/lowered.js';
import { fullNameOfType, isRefLike, isTuple, withoutNullable } from '../types/facts.js';
import type { Inspection, ResolvedUse } from './inspection.js';

type Fault = readonly [code: string, what: string];

const REFUSED: Readonly<Record<string, Fault | undefined>> = {
  anonymous_method_expression: ['CS1945', 'an anonymous method'],
  base: ['CS0831', '`base`'],
  conditional_access_expression: ['CS8072', '`?.`'],
  declaration_expression: ['CS8198', 'a declaration'],
  range_expression: ['CS8792', 'a range'],
  switch_expression: ['CS8514', 'a `switch`'],
  throw_expression: ['CS8188', '`throw`'],
  tuple_expression: ['CS8143', 'a tuple'],
  with_expression: ['CS8849', '`with`'],
};

export function reportExpressionTrees(it: Inspection): void {
  for (const node of it.trees.length > 0 ? it.nodes : []) {
    if (!it.trees.some((tree) => covers(tree, node))) continue;
    const use = it.useOf(node);
    const [code, what] = syntaxFault(it, node) ?? (use && useFault(it, use)) ?? typeFault(it, node) ?? [];
    if (code && !isOutside(it, node)) it.error(code, node, `an expression tree cannot hold ${what}`);
  }
}

/** The tree of a `join` is noted as its whole clause, though the joined sequence is no part of it. */
function isOutside(it: Inspection, node: Node): boolean {
  const join = it.around(node, ({ kind }) => kind === 'join_clause');
  const equals = join && token(join, 'on');
  return equals !== undefined && node.start < equals.start;
}

function syntaxFault(it: Inspection, node: Node): Fault | undefined {
  const { kind, children, tokens } = node;
  switch (kind) {
    case 'lambda_expression':
      if (it.c.bodies.hasModifier(node, 'async')) return ['CS1989', 'an async lambda'];
      return lastChild(node).kind === 'block' ? ['CS0834', 'a block'] : undefined;
    case 'assignment_expression':
      if (it.parentOf(node)?.kind !== 'initializer_expression') return ['CS0832', 'an assignment'];
      return children[0].kind === 'element_binding_expression' ? ['CS8074', 'an index initializer'] : undefined;
    case 'prefix_unary_expression':
    case 'postfix_unary_expression':
      if (it.isSpelled(tokens[0], '^')) return ['CS8791', '`^`'];
      return /^(\+\+|--)$/.test(tokens[0].kind) ? ['CS0832', 'an assignment'] : undefined;
    case 'collection_expression':
      return ['CS9175', 'a collection expression'];
    case 'is_pattern_expression':
      // `a is B` may be the operator, which the grammar reads as a pattern.
      return isPattern(lastChild(node)) ? ['CS8122', 'a pattern'] : undefined;
    case 'identifier':
      return it.localOf(node)?.localKind === LocalKind.Function ? ['CS8110', 'a local function'] : undefined;
    default:
      return REFUSED[kind];
  }
}

function isPattern({ kind, children }: Node): boolean {
  if (kind === 'constant_pattern') return children[0].kind.endsWith('_literal');
  return /^(declaration|var|recursive|relational|negated|and|or|list)_pattern$/.test(kind);
}

function useFault(it: Inspection, { kind, chosen, arguments: given }: ResolvedUse): Fault | undefined {
  const { member, parameters, isExpanded } = chosen;
  const isIndexed = (type: Type | undefined): boolean =>
    /^System\.(Index|Range)$/.test(type ? fullNameOfType(type) : '');
  if (member.resultPassing && member.memberKind !== 'field') return ['CS8153', 'a result by reference'];
  if (member.isStatic && member.isAbstract) return ['CS8927', 'a static abstract member'];
  if (member.extension && member.memberKind === 'property') return ['CS9296', 'an extension property'];
  if (isExpanded && parameters.at(-1)?.type.kind === 'named') return ['CS9226', '`params` that is no array'];
  const isCounted =
    kind === 'index' && isIndexed(given.at(0)?.type) && fullNameOfType(parameters[0].type) === 'System.Int32';
  if (isCounted) return ['CS8790', 'an index that needs `Length` or `Count`'];
  const isNamed = it.c.languageVersion < 14 && given.some(({ label }) => label !== undefined);
  return isNamed ? ['CS0853', 'a named argument'] : undefined;
}

function typeFault(it: Inspection, node: Node): Fault | undefined {
  const { kind, children } = node;
  if (isRefLike(it.typeOf(node))) return ['CS8640', 'a ref struct'];
  const isBinary = kind === 'binary_expression';
  if (
    isBinary &&
    (token(node, '==') || token(node, '!=')) &&
    children.every((each) => isTuple(withoutNullable(it.typeOf(each))))
  )
    return ['CS8382', 'a comparison of tuples'];
  const isOperation = isDotted(node) || kind === 'element_access_expression' || (isBinary && !token(node, '??'));
  const isLate = isOperation && children.slice(0, isBinary ? 2 : 1).some((each) => it.typeOf(each).kind === 'dynamic');
  return isLate ? ['CS1963', 'a dynamic operation'] : undefined;
}
