/** What the parts of a signature ask of their types: modifiers of parameters, constraints, results, and operators. */
import { displayType } from '../../symbols/display.js';
import type { Type } from '../../symbols/symbol.js';
import { isInterface, isValueType, selfTypeOf } from '../../symbols/types.js';
import { declarationPartsOf } from '../../syntax/lower/modifiers.js';
import { child, childrenOf, token } from '../../syntax/parser/tree.js';
import type { Node } from '../../syntax/parser/tree.js';
import { derivesFrom } from '../lookup/members.js';
import { collectionTargetOf } from '../types/collections.js';
import { isTaskLike } from '../types/delegates.js';
import { fullNameOfType, identical, isRefLike, isVoid, mentionsType, withoutNullable } from '../types/facts.js';
import { parameterSyntaxOf } from '../types/local-functions.js';
import { isVisibleOutside } from './accessibility.js';
import type { Inspection } from './inspection.js';

const quoted = (type: Type): string => `\`${displayType(type)}\``;

export function reportParameter(it: Inspection, node: Node): void {
  const { c } = it;
  const { type: written, passing, isParams } = parameterSyntaxOf(c, node);
  const type = written && c.typeNamed(written);
  if (!type) return;
  if (it.parentOf(node) === child(it.unit.node, 'parameter_list') && it.unit.declaration?.primaryParameters)
    refuseExposed(it, 'CS0051', written, type);
  if (type.kind !== 'named') return;
  if (isParams && (c.languageVersion < 13 || !c.aside(() => collectionTargetOf(c, type))))
    it.error('CS0225', written, `${quoted(type)} is no collection`);
  const isOfBlock = node.kind === 'receiver_parameter';
  if ((isOfBlock || c.bodies.hasModifier(node, 'this')) && passing !== 'value' && !isValueType(type))
    it.error(
      isOfBlock ? 'CS9300' : passing === 'in' ? 'CS8338' : 'CS8337',
      written,
      `${quoted(type)} is no value type`,
    );
  const isScoped = written.kind === 'scoped_type' || c.bodies.hasModifier(node, 'scoped');
  if (isScoped && passing === 'value' && !isRefLike(type))
    it.error('CS9048', written, `${quoted(type)} is no ref struct`);
}

/** For a type in the header of a public type, or among the constraints of a public method in one. */
function refuseExposed(it: Inspection, code: string, node: Node, type: Type): void {
  const { c, unit } = it;
  const isPublic = unit.declaration !== undefined || c.bodies.hasModifier(unit.node, 'public');
  const isHidden = (part: Type): boolean => part.kind === 'named' && isVisibleOutside(part.symbol) === 'no';
  if (isPublic && c.enclosingType && isVisibleOutside(c.enclosingType) === 'yes' && mentionsType(type, isHidden))
    it.error(code, node, `${quoted(type)} is less accessible than the declaration`);
}

/** §15.2.5: a class comes first, and goes with neither `class` nor `struct`. */
export function reportConstraintList(it: Inspection, clause: Node): void {
  const { c } = it;
  const parts = clause.children.slice(1);
  const seen: Type[] = [];
  for (const part of parts.filter(({ children }) => children.length > 0)) {
    const type = c.typeNamed(part.children[0]);
    if (it.parentOf(clause) === it.unit.node) refuseExposed(it, 'CS0703', part, type);
    if (seen.some((each) => identical(each, type) === 'yes'))
      it.error('CS0405', part, `${quoted(type)} is there twice`);
    const isClass = type.kind === 'named' && type.symbol.typeKind === 'class' && !type.symbol.isSealed;
    if (isClass && seen.some(({ kind }) => kind !== 'unknown')) it.error('CS0406', part, `${quoted(type)} is a class`);
    const isSpecial = /^System\.(Enum|Delegate|MulticastDelegate)$/.test(fullNameOfType(type));
    if (isClass && !isSpecial && (token(parts[0], 'class') ?? token(parts[0], 'struct')))
      it.error('CS0450', part, `${quoted(type)} is a class`);
    if (/^System\.(Object|Array|ValueType)$/.test(fullNameOfType(type)))
      it.error('CS0702', part, `${quoted(type)} cannot be a constraint`);
    seen.push(type);
  }
}

/** §15.15.1. An attribute on the function may name a builder for any type. */
export function reportAsyncResult(it: Inspection, node: Node): void {
  const { c } = it;
  if (!c.bodies.hasModifier(node, 'async') || childrenOf(node, 'attribute_list').length > 0) return;
  const [written] = declarationPartsOf(node);
  const type = c.typeNamed(written);
  const isIterator = /^System\.Collections\.Generic\.IAsyncEnumera(ble|tor)`1$/.test(fullNameOfType(type));
  if (type.kind === 'named' && !type.symbol.mayHaveMore && !isVoid(type) && !isTaskLike(type) && !isIterator)
    it.error('CS1983', written, `${quoted(type)} is not a task`);
}

/** §15.10.4. */
export function reportConversionOperator(it: Inspection, node: Node): void {
  const { c } = it;
  const parameter = child(node, 'parameter_list')?.children.at(0);
  const sides = [declarationPartsOf(node)[0], parameter && parameterSyntaxOf(c, parameter).type];
  const self = c.enclosingType;
  if (!self || self.typeKind === 'interface' || child(node, 'explicit_interface_specifier')) return;
  for (const side of sides.filter((each) => each !== undefined)) {
    const type = withoutNullable(c.typeNamed(side));
    if (type.kind !== 'named' || type.symbol === self) continue;
    // `Box<T>` may convert to another construction of its base class.
    const isPlain = type.arguments.length + selfTypeOf(self).arguments.length === 0;
    if (isInterface(type)) it.error('CS0552', side, `${quoted(type)} is an interface`);
    else if (isPlain && derivesFrom(self, type.symbol)) it.error('CS0553', side, `${quoted(type)} is a base class`);
    else if (isPlain && derivesFrom(type.symbol, self)) it.error('CS0554', side, `${quoted(type)} is a derived class`);
  }
}
