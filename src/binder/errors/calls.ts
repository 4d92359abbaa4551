/** What the compiler refuses of a call or a creation once it has chosen the member. */
import { describe, displayType } from '../../symbols/display.js';
import { child } from '../../syntax/parser/tree.js';
import type { Node } from '../../syntax/parser/tree.js';
import { isRefLike } from '../types/facts.js';
import type { Inspection } from './inspection.js';
import { missingRequired } from './required.js';

export function reportCall(it: Inspection, node: Node): void {
  const use = it.useOf(node);
  if (!use) return;
  const { kind, span, receiver, chosen, isInExpressionTree } = use;
  const { member, parameters, parameterOfArgument } = chosen;
  if (member.isAbstract && receiver && it.isSpelled(receiver.span, 'base'))
    it.error('CS0205', span, `${describe(member)} is abstract`);
  if (member.isAbstract && member.isStatic && receiver?.isType && receiver.type.kind === 'named')
    it.error('CS8926', span, `${describe(member)} is abstract`);
  if (kind === 'call' && receiver && !receiver.isType && isRefLike(receiver.type) && !member.extension) {
    if (member.container.typeKind === 'class' && !member.isStatic)
      it.error('CS0029', receiver.span, `\`${displayType(receiver.type)}\` cannot be boxed`);
  }
  if (isInExpressionTree && it.c.languageVersion < 14 && /^(call|creation|index)$/.test(kind)) {
    const isLeftOut = parameters.some((each, at) => each.isOptional && !parameterOfArgument.includes(at));
    if (isLeftOut) it.error('CS0854', span, `an expression tree cannot leave out an argument of ${describe(member)}`);
  }
  if (kind !== 'creation' || !node.kind.endsWith('object_creation_expression')) return;
  const given = (child(node, 'initializer_expression')?.children ?? []).flatMap(({ kind, children }) =>
    kind === 'assignment_expression' ? it.c.bodies.nameOf(children[0]) : [],
  );
  const message = missingRequired(member, given);
  if (message) it.error('CS9035', span, message, node);
}
