import { aliasConflict } from './alias-conflict.js';
import { ambiguousAttribute } from './ambiguous-attribute.js';
import { ambiguousExtension } from './ambiguous-extension.js';
import { ambiguousReference } from './ambiguous-reference.js';
import { duplicateType } from './duplicate-type.js';
import { fieldKeyword } from './field-keyword.js';
import { invalidUsing } from './invalid-using.js';
import { memberHidesName } from './member-hides-name.js';
import { namespaceHidesNamespace } from './namespace-hides-namespace.js';
import { namespaceHidesType } from './namespace-hides-type.js';
import { partialNamespace } from './partial-namespace.js';
import { reboundReference } from './rebound-reference.js';
import { relativeUsing } from './relative-using.js';
import type { Rule } from '../rule.js';
import { shadowedImport } from './shadowed-import.js';
import { typeHidesName } from './type-hides-name.js';
import { typeNamedLikeNamespace } from './type-named-like-namespace.js';

export const RULES: readonly Rule[] = [
  ambiguousReference,
  namespaceHidesType,
  namespaceHidesNamespace,
  typeHidesName,
  memberHidesName,
  partialNamespace,
  ambiguousAttribute,
  aliasConflict,
  invalidUsing,
  ambiguousExtension,
  duplicateType,
  fieldKeyword,
  reboundReference,
  typeNamedLikeNamespace,
  shadowedImport,
  relativeUsing,
];
