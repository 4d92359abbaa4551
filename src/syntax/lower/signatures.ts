/** Type parameters, constraints and parameters. */
import type { Parameter, Passing, TypeParameter } from '../../base/language.js';
import { child, childAfter, childrenOf, lastChild, token } from '../parser/tree.js';
import type { Node } from '../parser/tree.js';
import { LocalKind, NONE, Role, Usage } from '../lowered.js';
import type { NodeId } from '../lowered.js';
import { lowerAttributes } from './attributes.js';
import type { Lowering } from './lowering.js';
import { modifiersOf, declarationPartsOf } from './modifiers.js';
import { lowerName, lowerType } from './types.js';

export interface ParameterSyntax {
  readonly node: Node;
  /** Absent for the receiver in `extension(string) { }`. */
  readonly name: Node | undefined;
  /** It gets its attributes once they are lowered. */
  parameter: Parameter<NodeId>;
}

function typeParameterNodes(declaration: Node): Node[] {
  return child(declaration, 'type_parameter_list')?.children ?? [];
}

export function declareTypeParameters(file: Lowering, declaration: Node): void {
  for (const node of typeParameterNodes(declaration)) file.declare(LocalKind.TypeParameter, lastChild(node));
}

const ALLOWS_REF_STRUCT = /\s*,\s*allows\b/y;

function lowerConstraints(file: Lowering, clause: Node): TypeParameter<NodeId> {
  const [name, ...parts] = clause.children;
  lowerName(file, name, Role.Type);
  const constraints: NodeId[] = [];
  let mustBe: TypeParameter<NodeId>['mustBe'];
  let needsConstructor = false;
  for (const part of parts) {
    const spelling = file.textOf(part);
    if (spelling === 'struct' || spelling === 'unmanaged') mustBe = 'value';
    // In `where T : notnull` and `where T : unmanaged`, a type of that name wins over the keyword.
    if (spelling === 'unmanaged' || spelling === 'notnull') lowerName(file, part, Role.Type, Usage.Constraint);
    else if (token(part, 'class')) mustBe = 'reference';
    else if (child(part, 'constructor_constraint')) needsConstructor = spelling.startsWith('new');
    else if (part.children.length > 0 && spelling !== 'default') {
      constraints.push(lowerType(file, part.children[0], Usage.Constraint));
    }
  }
  // The parser does not see `allows ref struct`: see `parser/rejections.ts`.
  ALLOWS_REF_STRUCT.lastIndex = lastChild(clause).end;
  const spellings = parts.map((part) => file.textOf(part));
  return {
    name: file.nameOf(name),
    constraints,
    mustBe,
    needsConstructor,
    ...(spellings.includes('unmanaged') && { isUnmanaged: true }),
    ...((spellings.at(-1) === 'allow' || ALLOWS_REF_STRUCT.test(file.text)) && { allowsRefStruct: true }),
  };
}

export function lowerTypeParameters(file: Lowering, declaration: Node): TypeParameter<NodeId>[] {
  const clauses = childrenOf(declaration, 'type_parameter_constraints_clause');
  const constrained = clauses.map((clause) => lowerConstraints(file, clause));
  return typeParameterNodes(declaration).map((node) => {
    const name = file.nameOf(lastChild(node));
    const parameter = constrained.find((each) => each.name === name) ?? { name, constraints: [] };
    return node.tokens.length > 0 ? { ...parameter, variance: node.tokens[0].kind } : parameter;
  });
}

export function passingOf(modifiers: readonly string[], type: Node | undefined): Passing {
  const byReference = type?.kind === 'scoped_type' ? type.children[0] : type;
  if (byReference?.kind === 'ref_type') return token(byReference, 'readonly') ? 'in' : 'ref';
  if (modifiers.includes('in') || modifiers.includes('readonly')) return 'in';
  return modifiers.includes('out') ? 'out' : modifiers.includes('ref') ? 'ref' : 'value';
}

function lowerParameter(file: Lowering, node: Node): ParameterSyntax {
  const defaultValue = childAfter(node, '=');
  const parts =
    node.kind === 'implicit_parameter' ? [node] : declarationPartsOf(node).filter((part) => part !== defaultValue);
  const [typeNode, name] = parts.length > 1 || node.kind === 'receiver_parameter' ? parts : [undefined, parts[0]];
  // In `extension(Console) { }` the receiver holds no value, so it may be a static class.
  const type = typeNode ? lowerType(file, typeNode, name ? Usage.Variable : Usage.Other) : NONE;
  if (defaultValue) file.visit(defaultValue);
  const parameter: Parameter<NodeId> = {
    name: name ? file.nameOf(name) : '',
    type,
    passing: passingOf(modifiersOf(file, node), typeNode),
    isOptional: defaultValue !== undefined,
    isParams: token(node, 'params') !== undefined,
  };
  return { node, name, parameter };
}

/** Lowers their types and default values, which do not see the parameters. */
export function lowerParameters(file: Lowering, declaration: Node): ParameterSyntax[] {
  const list = child(declaration, 'parameter_list') ?? child(declaration, 'bracketed_parameter_list') ?? declaration;
  return list.children.filter(({ kind }) => kind.endsWith('parameter')).map((node) => lowerParameter(file, node));
}

export function declareParameters(file: Lowering, parameters: readonly ParameterSyntax[]): void {
  for (const { name, parameter } of parameters) if (name) file.declare(LocalKind.Parameter, name, parameter.type);
}

/** The attributes on a declaration's type parameters and parameters. */
export function lowerParameterAttributes(file: Lowering, node: Node, parameters: readonly ParameterSyntax[]): void {
  const declare = (): void => declareParameters(file, parameters);
  for (const typeParameter of typeParameterNodes(node)) lowerAttributes(file, typeParameter, declare);
  for (const each of parameters) {
    const attributes = lowerAttributes(file, each.node, declare);
    if (attributes.length > 0) each.parameter = { ...each.parameter, attributes };
  }
}
