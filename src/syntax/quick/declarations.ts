/** Directives, namespaces and types. */
import { attributeLists, attributes, seesGlobalAttributes } from './attributes.js';
import { constraintClauses, parameters, signature, typeParameters } from './functions.js';
import { giveUp } from './give-up.js';
import { member } from './members.js';
import { argumentList } from './operands.js';
import { expression } from './operators.js';
import { END } from './reader.js';
import type { Reader } from './reader.js';
import { declaredType, name, type } from './types.js';
import { wordsOf } from './words.js';

const MODIFIERS = wordsOf(
  `abstract const extern internal new override private protected public readonly sealed static unsafe virtual volatile
   async file partial required`,
);
/** After one of these, what seems a constructor may be a method that returns a type of that name. */
const CONTEXTUAL_MODIFIERS = wordsOf('async file partial required');

/** Top-level statements are left to tree-sitter. */
export function compilationUnit(reader: Reader): void {
  while (!reader.sees(END)) {
    if (seesGlobalAttributes(reader)) reader.node('global_attribute', attributes);
    else namespaceMember(reader, true);
  }
}

function namespaceMember(reader: Reader, isOutermost = false): void {
  const { start } = reader;
  if (reader.sees('using') || reader.sees('global')) return reader.node('using_directive', using);
  if (reader.sees('extern') && reader.peek() === 'alias') return reader.node('extern_alias_directive', externAlias);
  if (!reader.accept('namespace')) return declaration(reader, giveUp);
  name(reader);
  if (isOutermost && reader.accept(';')) return reader.close('file_scoped_namespace_declaration', start);
  reader.braced('declaration_list', namespaceMember);
  terminator(reader);
  reader.close('namespace_declaration', start);
}

function using(reader: Reader): void {
  reader.accept('global');
  reader.expect('using');
  if (reader.peek() === '=') {
    reader.identifier();
    reader.token();
    type(reader);
  } else {
    reader.accept('static');
    name(reader);
  }
  reader.expect(';');
}

function externAlias(reader: Reader): void {
  reader.token();
  reader.token();
  reader.identifier();
  reader.expect(';');
}

/** The semicolon that may follow a closing brace. */
function terminator(reader: Reader): void {
  if (reader.sees(';') && reader.isJoinedAt(reader.at)) reader.token();
}

/** `otherwise` reads what is no type, and returns its kind. */
function declaration(reader: Reader, otherwise: (reader: Reader) => string = member): void {
  const { start } = reader;
  attributeLists(reader);
  for (; MODIFIERS.has(reader.word); reader.leaf('modifier')) {
    if (CONTEXTUAL_MODIFIERS.has(reader.word) && reader.peek(2) === '(' && reader.isNameAt(reader.at + 1)) giveUp();
  }
  reader.close(typeDeclaration(reader) ?? otherwise(reader), start);
}

/** Returns its kind, or reads nothing. */
function typeDeclaration(reader: Reader): string | undefined {
  if (reader.sees('ref') && reader.peek(reader.peek() === 'partial' ? 2 : 1) === 'struct') {
    reader.token();
    reader.accept('partial');
  }
  if (reader.accept('class')) return typeWithMembers(reader, 'class_declaration');
  if (reader.accept('struct')) return typeWithMembers(reader, 'struct_declaration');
  if (reader.accept('interface')) return typeWithMembers(reader, 'interface_declaration');
  if (reader.accept('enum')) return enumeration(reader);
  if (reader.accept('delegate')) return delegate(reader);
  if (!reader.accept('record')) return undefined;
  if (!reader.accept('class')) reader.accept('struct');
  return typeWithMembers(reader, 'record_declaration');
}

function typeWithMembers(reader: Reader, kind: string): string {
  reader.identifier();
  typeParameters(reader);
  if (reader.sees('(') && kind !== 'interface_declaration') parameters(reader);
  if (reader.sees(':')) reader.node('base_list', bases);
  constraintClauses(reader);
  if (reader.accept(';')) return kind;
  reader.braced('declaration_list', declaration);
  terminator(reader);
  return kind;
}

function bases(reader: Reader): void {
  reader.token();
  type(reader);
  if (reader.sees('(')) argumentList(reader);
  while (reader.accept(',')) type(reader);
}

function enumeration(reader: Reader): string {
  reader.identifier();
  if (reader.sees(':')) reader.node('base_list', bases);
  reader.node('enum_member_declaration_list', () => reader.looseList('{', enumMember, '}'));
  terminator(reader);
  return 'enum_declaration';
}

function enumMember(reader: Reader): void {
  const { start } = reader;
  attributeLists(reader);
  reader.identifier();
  if (reader.accept('=')) expression(reader);
  reader.close('enum_member_declaration', start);
}

function delegate(reader: Reader): string {
  declaredType(reader);
  reader.identifier();
  signature(reader);
  reader.expect(';');
  return 'delegate_declaration';
}
