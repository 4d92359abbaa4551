/** What a name or a call means now, in the form that a snapshot keeps. */
import { UNSEEN_PART } from '../binder/lookup/incomplete-scopes.js';
import { uniqueBy } from '../base/collections.js';
import type { Binding, FileBinder } from '../binder/binding.js';
import type { CallBinding } from '../binder/call.js';
import { mayHaveMoreExtensions } from '../binder/overloads/extension-scopes.js';
import { callAt } from '../binder/extension-calls.js';
import { typeOf } from '../binder/checker.js';
import { inheritanceOf } from '../binder/lookup/members.js';
import { describe, displayType } from '../symbols/display.js';
import { assemblyOf, meaningOf } from '../symbols/meaning.js';
import type { Import, MemberSymbol, Symbol, Type } from '../symbols/symbol.js';
import { substitute } from '../symbols/types.js';
import { NodeFlag, NodeKind, NONE } from '../syntax/lowered.js';
import type { NodeId } from '../syntax/lowered.js';
import type { RecordedAnswer, NameAnswer, Referent } from './snapshot.js';
import { word } from './words.js';

const MEMBER: RecordedAnswer = { kind: 'member' };
const KEYWORD: RecordedAnswer = { kind: 'keyword' };

const nameAnswers = new WeakMap<Binding, NameAnswer>();

/** Whether no scope is searched for the name: only the receiver's type and the extensions can answer. */
export function isOnValue(binder: FileBinder, node: NodeId): boolean {
  return !binder.syntax.isName(node) || binder.bind(node).status === 'of-value';
}

/** Undefined where a reference has no one meaning, or none that we can tell. */
export function answerAt(binder: FileBinder, node: NodeId): RecordedAnswer | undefined {
  if (isOnValue(binder, node)) return answerOnValue(binder, node);
  const binding = binder.bind(node);
  if (binding.status !== 'found') return binding.status === 'keyword' ? KEYWORD : undefined;
  // In a class that a generator adds to, `Title` may have been a property and not the type that we find.
  if (binding.incompleteScopes.includes(UNSEEN_PART)) return undefined;
  let answer = nameAnswers.get(binding);
  if (!answer) nameAnswers.set(binding, (answer = nameAnswerOf(binder, node, binding)));
  return answer;
}

function nameAnswerOf(binder: FileBinder, node: NodeId, { symbols, alias, via, scope }: Binding): NameAnswer {
  const declarations = symbols.map(firstDeclarationOf);
  const [first] = declarations;
  // `get => field;` meant a member named `field` until C# 14. That is no change that the author made.
  const isOwn =
    first.kind === 'local' || first.kind === 'type-parameter'
      ? !binder.syntax.has(node, NodeFlag.FieldKeyword)
      : first.kind === 'member' && via === 'type' && first.container === binder.typeAt(scope);
  return {
    kind: 'name',
    referents: uniqueBy(declarations.map(referentOf), ({ id }) => id),
    ...(isOwn && { isOwn }),
    ...(alias && { isAliased: true }),
  };
}

/** An override is the member that it overrides. */
function firstDeclarationOf(symbol: Symbol): Symbol {
  if (symbol.kind !== 'member' || !symbol.isOverride) return symbol;
  const namesakes = inheritanceOf(symbol.container).types.flatMap((type) => type.membersNamed(symbol.name));
  return namesakes.find(({ isOverride }) => !isOverride) ?? symbol;
}

function answerOnValue(binder: FileBinder, node: NodeId): RecordedAnswer | undefined {
  const call = callAt(binder, node);
  const members = candidatesOf(call);
  if (members.length === 0) {
    const isCall = !binder.syntax.isName(node) || binder.syntax.callOf(node) !== NONE;
    return call.ownMember === 'yes' || (isCall && !mayHaveMoreExtensions(binder, binder.syntax.scope(node)))
      ? MEMBER
      : undefined;
  }
  const certain = call.target && {
    referent: referentOf(call.target),
    overloads: members.map(overloadOf),
    operands: operandsAt(binder, node),
  };
  const candidates = [...new Set(members.map((member) => meaningOf(member).id))];
  return { kind: 'extension', candidates, ...(certain && { certain }) };
}

export function candidatesOf({ groups }: CallBinding): MemberSymbol[] {
  return groups.flatMap(({ candidates }) => candidates.map(({ member }) => member));
}

/** The same for two extensions that apply to the same calls, whatever they call their type parameters. */
export function overloadOf({ parameters, typeParameters, extension }: MemberSymbol): number {
  const numbered = new Map(
    typeParameters.map((symbol, at) => [symbol, { kind: 'parameter', symbol: { ...symbol, name: `${at}` } } as const]),
  );
  const textOf = (type: Type): string => displayType(substitute(type, numbered));
  const all = typeof extension === 'object' ? [extension.receiver, ...parameters] : parameters;
  return word(
    JSON.stringify([
      all.map(({ type, passing, isOptional, isParams }) => [textOf(type), passing, isOptional, isParams]),
      typeParameters.map((each) => [each.constraints.map(textOf), each.mustBe, each.needsConstructor === true]),
    ]),
  );
}

export function operandsAt(binder: FileBinder, node: NodeId): number {
  const { syntax } = binder;
  const call = syntax.isName(node) ? syntax.callOf(node) : NONE;
  const values = call === NONE ? [] : Array.from(syntax.list(call), (argument) => syntax.left(argument));
  const typeText = (value: NodeId): string => {
    if (value === NONE) return '';
    return syntax.kind(value) === NodeKind.Lambda ? `${syntax.extra(value)} =>` : displayType(typeOf(binder, value));
  };
  return word([syntax.left(node), ...values].map(typeText).join(';'));
}

export function referentOf(symbol: Symbol): Referent {
  const isFramework = assemblyOf(symbol)?.kind === 'framework';
  return { ...meaningOf(symbol), description: describe(symbol), ...(isFramework && { isFramework }) };
}

/** What a using directive does, wherever it stands and however it is spelled: `N:System`, `Clock=T:System.Timer`. */
export function keyOfImport({ directive, target }: Import): string {
  return `${directive.alias ? `${directive.alias.name}=` : ''}${target ? meaningOf(target).id : ''}`;
}
