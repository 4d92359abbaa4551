/** Where tree-sitter-c-sharp accepts valid code, but reads it otherwise than the compiler does. */
import type { Tree } from '../tree.js';
import {
  argumentsAsParameters,
  awaitAsDeclaration,
  callAsDeclaration,
  externAliasAsField,
  gatherParams,
  methodAsConstructor,
  modifierAsType,
  productAsDeclaration,
  terminatorAsStatement,
} from './declarations.js';
import {
  aliasAsQualifier,
  aliasInHole,
  castOfValue,
  declarationAsArgument,
  holeAsText,
  tupleCastAsCall,
} from './expressions.js';
import { angleBrackets } from './generics.js';
import { endAtOperator, regroup, sinkSuffix, spreadAsRange, switchOnTest } from './grouping.js';
import {
  endPatternAtOperator,
  patternAsCast,
  patternAsConstant,
  patternAsDeclaration,
  patternAsLabel,
  patternAsType,
} from './patterns.js';
import type { TreeCorrection, ReparseHints, Reading } from './reading.js';

const pass = (corrections: Record<string, TreeCorrection>): Map<string, TreeCorrection> =>
  new Map(Object.entries(corrections));

/** The shape of expressions decides what a pattern holds, and patterns decide which lists hold arguments. */
const PASSES = [
  pass({
    binary_expression: angleBrackets,
    relational_pattern: angleBrackets,
    qualified_name: aliasAsQualifier,
    member_access_expression(node, reading) {
      aliasAsQualifier(sinkSuffix(node), reading);
    },
    conditional_access_expression: sinkSuffix,
    invocation_expression(node, reading) {
      tupleCastAsCall(sinkSuffix(node), reading);
    },
    element_access_expression: sinkSuffix,
    postfix_unary_expression: sinkSuffix,
    cast_expression(node, reading) {
      if (!patternAsCast(node, reading)) castOfValue(node, reading);
    },
    variable_declaration: callAsDeclaration,
    using_statement: productAsDeclaration,
    local_declaration_statement: awaitAsDeclaration,
    interpolated_string_expression: holeAsText,
    interpolation: aliasInHole,
    compilation_unit: terminatorAsStatement,
    field_declaration: externAliasAsField,
    class_declaration(node, reading) {
      methodAsConstructor(node, reading);
      argumentsAsParameters(node);
    },
    struct_declaration: methodAsConstructor,
    record_declaration: methodAsConstructor,
    interface_declaration: methodAsConstructor,
    parameter: modifierAsType,
    parameter_list: gatherParams,
    bracketed_parameter_list: gatherParams,
  }),
  pass({
    is_pattern_expression: endPatternAtOperator,
    switch_section: patternAsLabel,
    is_expression: patternAsType,
    type_pattern: patternAsConstant,
    constant_pattern: patternAsConstant,
    declaration_pattern: patternAsDeclaration,
    recursive_pattern: patternAsDeclaration,
    switch_expression: switchOnTest,
    with_expression: switchOnTest,
  }),
  pass({
    argument_list: declarationAsArgument,
    bracketed_argument_list: declarationAsArgument,
    element_binding_expression: declarationAsArgument,
    tuple_expression: declarationAsArgument,
    cast_expression: endAtOperator,
    await_expression: endAtOperator,
    binary_expression: regroup,
    is_expression: regroup,
    is_pattern_expression: regroup,
    as_expression: regroup,
    switch_expression: regroup,
    with_expression: regroup,
    expression_element: spreadAsRange,
  }),
];

/** Corrects the tree in place, and returns what takes another parse. */
export function correctMisreadings(tree: Tree, text: string): ReparseHints {
  const reading: Reading = { tree, text, respellings: [], typeArguments: [], parenthesized: [] };
  for (const corrections of PASSES) for (const node of tree.branches) corrections.get(node.kind)?.(node, reading);
  return reading;
}
