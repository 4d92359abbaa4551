/** Which rules look at which kinds of syntax. */
import { reportAttributes } from './attributes.js';
import { reportBaseList } from './base-lists.js';
import { reportCall } from './calls.js';
import { reportSwitchExpression, reportSwitchStatement } from './cases.js';
import * as constants from './constants.js';
import { reportUnassignedLocals, reportUnassignedOut } from './definite-assignment.js';
import { reportEscape, reportReferenceType } from './escapes.js';
import { reportExpressionTrees } from './expression-trees.js';
import type { Inspection, Rule } from './inspection.js';
import * as refStructs from './ref-structs.js';
import * as signatures from './signatures.js';
import * as kinds from './type-kinds.js';
import { reportAccess } from './writes.js';

/** A function and no table, since the checker and these files import each other. */
function rulesFor(kind: string): readonly Rule[] {
  switch (kind) {
    case 'field_declaration':
      return [constants.reportConstant, refStructs.reportStored, kinds.reportFieldType, kinds.reportLayoutCycle];
    case 'property_declaration':
      return [refStructs.reportStored, kinds.reportLayoutCycle];
    case 'local_declaration_statement':
      return [constants.reportConstant, reportUnassignedLocals];
    case 'enum_member_declaration':
      return [constants.reportEnumValue];
    case 'method_declaration':
    case 'local_function_statement':
      return [signatures.reportAsyncResult];
    case 'conversion_operator_declaration':
      return [signatures.reportConversionOperator];
    case 'parameter':
      return [
        constants.reportDefaultValue,
        refStructs.reportStoredParameter,
        signatures.reportParameter,
        reportUnassignedOut,
      ];
    case 'receiver_parameter':
      return [signatures.reportParameter];
    case 'type_parameter_constraints_clause':
      return [signatures.reportConstraintList];
    case 'base_list':
      return [reportBaseList];
    case 'switch_statement':
      return [reportSwitchStatement];
    case 'switch_expression':
      return [reportSwitchExpression];
    case 'constant_pattern':
    case 'relational_pattern':
      return [constants.reportConstantPattern];
    case 'array_type':
    case 'tuple_type':
      return [refStructs.reportComposed];
    case 'nullable_type':
      return [refStructs.reportComposed, kinds.reportNullableReference];
    case 'pointer_type':
      return [kinds.reportPointer];
    case 'sizeof_expression':
      return [kinds.reportSizeof];
    case 'stackalloc_expression':
    case 'implicit_stackalloc_expression':
      return [kinds.reportStackalloc];
    case 'array_creation_expression':
      return [constants.reportArraySize];
    case 'implicit_array_creation_expression':
    case 'anonymous_object_creation_expression':
      return [refStructs.reportElements];
    case 'tuple_expression':
      return [refStructs.reportTupleElements];
    case 'interpolation':
      return [refStructs.reportInterpolated];
    case 'return_statement':
    case 'arrow_expression_clause':
      return [reportEscape];
    case 'ref_expression':
      return [reportReferenceType];
    case 'identifier':
      return [refStructs.reportCaptured];
    default:
      return [];
  }
}

export function inspect(it: Inspection): void {
  for (const node of it.nodes) {
    if (node.children[0]?.kind === 'attribute_list' || node.kind === 'global_attribute') reportAttributes(it, node);
    reportAccess(it, node);
    reportCall(it, node);
    for (const rule of rulesFor(node.kind)) rule(it, node);
  }
  reportExpressionTrees(it);
}
