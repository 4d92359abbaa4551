/** What a transform edits with: the solution and its files, spellings, using directives and project files. */
export { type SourceText } from '../io/file-source.js';
export { UNSEEN_PART } from '../binder/lookup/incomplete-scopes.js';
export { isWithin, relativePath, resolvePath } from '../io/paths.js';
export { type WrittenFile } from '../markup/writer.js';
export { sourceDefinitionsOf } from '../markup/xaml/definitions.js';
export { xamlDocumentOf } from '../markup/xaml/index.js';
export { type XamlToken, type XamlTypeName, type Xmlns } from '../markup/xaml/model.js';
export { PrefixChooser } from '../markup/xaml/prefixes.js';
export { splitClassName } from '../markup/xaml/project.js';
export { type XamlHome, XamlScope } from '../markup/xaml/scope.js';
export { spelledPath } from '../io/spelling.js';
export { excludeFromCompilation, removeItem, setItemMetadata, setProperty } from '../project/msbuild/edit.js';
export { isProjectUsingsPath, projectUsingsText, usingItemAt } from '../project/project-usings.js';
export { type Project, type Resource, type UnityHome } from '../project/project.js';
export { mappingAt, sourceOf, textOriginAt } from '../project/projection.js';
export { searchableText } from '../project/search.js';
export { unityFilesOf } from '../project/unity/files.js';
export { type Workspace } from '../project/workspace.js';
export { descendantsOf, markupOf, parseXmlFile, type XmlElement } from '../project/xml.js';
export { type Solution } from '../solution/solution.js';
export { unreadFilesOf } from '../solution/unread.js';
export { scanDirectives } from '../syntax/preprocess/directives.js';
export { testedSymbolsIn } from '../syntax/preprocess/preprocess.js';
export { type Conditional, conditionalsIn, POLYFILL_COMMENT } from './conditionals.js';
export { Draft, editedCopy } from './draft.js';
export {
  afterBlankLines,
  endsLine,
  indentAt,
  isBlank,
  lineBefore,
  lineStart,
  nextLineStart,
  restOfLine,
  startsLine,
} from './lines.js';
export { alwaysHasOneOf, neverMeet } from './names/borrowed-references.js';
export { parseFullName, splitArity, symbolsNamed, typesNamed } from './names/full-names.js';
export { conditionFor, conditionForNamespace, negated, wants } from './names/guards.js';
export {
  chainTo,
  endsNameof,
  headOf,
  isBroken,
  implicitCallsOf,
  lastOfChain,
  nameAt,
  namesExplicitInterface,
  namesOf,
  nodesOf,
  rootOf,
  usingScopesAround,
} from './names/names.js';
export { allNamespaces, extendingNamespaces } from './names/namespaces.js';
export { isAnnotatedAt, isTargetAnnotated } from './names/nullable-context.js';
export {
  editablePaths,
  isCaptured,
  isPolyfill,
  lacksOnlyGenerators,
  type Occurrence,
  occurrencesIn,
  type Sighting,
} from './names/occurrences.js';
export { needlessParentheses } from './names/parentheses.js';
export { respell, withoutRepeats } from './names/respell.js';
export { isSpellable, partsOf, spell, textOf, type View } from './names/speller.js';
export { aliasSpelledOut, needsSpellingOut, replaceAlias } from './names/spelling-out.js';
export { needlessDelimiters } from './projected/delimiters.js';
export { markupEdit, writtenEdits } from './projected/edits.js';
export {
  aliasClashes,
  keepsUsingsInside,
  movableImport,
  namespaceImport,
  scopesOf,
  targetText,
  usingContainersAround,
} from './usings/directive-places.js';
export {
  addDirectives,
  type Addition,
  editDirectives,
  FILE,
  hasCode,
  type NewDirective,
  type ParsedFile,
  parsedFile,
  removeDirectives,
  scopeOf,
  type UsingContainer,
  usingContainerOf,
} from './usings/editor.js';
export { addGlobalUsings, globalUsingsPath, hasGlobalUsings } from './usings/global-usings.js';
export { brings, bringsExtension, importedFrom, mayBring } from './usings/imported-names.js';
export { missingOperators } from './usings/missing-operators.js';
export { type Comment, moveDirectivesIn, moveDirectivesOut, takeDirectives } from './usings/move.js';
export { type ImpliedNaming } from '../project/projection.js';
export { isOptionalImport, leansOnOptionalImport } from './usings/optional-imports.js';
