/** What a transform may ask of the program: its syntax, its symbols, and what each name means. */
export { describe } from '../symbols/display.js';
export { meaningOf, sameMeaning } from '../symbols/meaning.js';
export { findNamespace } from '../symbols/namespace.js';
export {
  type AssemblySymbol,
  type Import,
  type Meaning,
  type MemberSymbol,
  type NamespaceSymbol,
  type Symbol,
  type TypeSymbol,
} from '../symbols/symbol.js';
export { sameType } from '../symbols/types.js';
export { isIdentifier, tokenize } from '../syntax/lexer.js';
export {
  LocalKind,
  type NamespaceDeclaration,
  NodeFlag,
  type NodeId,
  NodeKind,
  NONE,
  Role,
  type TypeDeclaration,
  Usage,
  type UsingDirective,
} from '../syntax/lowered.js';
export { directiveLines } from '../syntax/preprocess/directives.js';
export { applyRespellings } from '../syntax/respelling.js';
export { type Syntax } from '../syntax/syntax.js';
export { type Binding, type Compilation, type FileBinder, type Spelling } from './binding.js';
export { type ExtensionGroup } from './call.js';
export { isEvidentlyExtension, plausibleExtensionsAt } from './evident-types.js';
export { callAt, receiverTypesAt } from './extension-calls.js';
export { extensionOperatorsAt, extensionScopesOf } from './overloads/extension-scopes.js';
export { typeOf } from './checker.js';
export { nameErrorAt } from './errors/names.js';
export { allImports } from './imports.js';
export { unreadImports, writtenTarget } from './lookup/incomplete-scopes.js';
export { derivesFrom, inheritanceOf, membersOf } from './lookup/members.js';
export { isWritten, markupLookupOf, originOfName } from './written.js';
export { type Type } from '../symbols/symbol.js';
export { substitute, substitutionOf } from '../symbols/types.js';
export { errorsIn, suppose, useAt } from './checker.js';
