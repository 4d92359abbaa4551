/** The wording that the rules about broken names share. */
import { compareText } from '../base/collections.js';
import { nameErrorAt } from '../binder/errors/names.js';
import { describe, describeOverload, kindWord } from '../symbols/display.js';
import type { MemberSymbol, Symbol } from '../symbols/symbol.js';
import { NodeFlag, Role } from '../syntax/lowered.js';
import { isValid, nameOf, spanOf } from './collisions/collision.js';
import type { Collision, Hidden, Option, AmbiguousName } from './collisions/collision.js';
import type { Survey } from './collisions/survey.js';
import type { Mention, Problem } from './rule.js';

/** Codes that a rule of their own takes, whatever hides what. */
export const WRONG_KIND_OF_USING = ['CS0138', 'CS7007'];
export const NO_ATTRIBUTE = 'CS0616';

export function ambiguitiesOf({ collisions }: Survey): readonly AmbiguousName[] {
  return collisions.filter((each) => each.kind === 'ambiguous');
}

export function hidingsOf({ collisions }: Survey): readonly Hidden[] {
  return collisions.filter((each) => each.kind === 'hidden');
}

/** Those in which the answer is one of the given kinds of symbol. */
export function hidingsBy(survey: Survey, ...kinds: Symbol['kind'][]): readonly Hidden[] {
  return hidingsOf(survey).filter(
    ({ found, code = '' }) =>
      kinds.includes(found.symbol.kind) && ![...WRONG_KIND_OF_USING, NO_ATTRIBUTE].includes(code),
  );
}

export function hidesOnlyNamespaces(collision: Hidden): boolean {
  return meantBy(collision).every(({ symbol }) => symbol.kind === 'namespace');
}

/** Where none of the hidden options compiles, the message still names those that only fail elsewhere. */
function meantBy(collision: Hidden): readonly Option[] {
  const { binder, node, hidden } = collision;
  const contenders = hidden.filter(isValid);
  return contenders.length > 0
    ? contenders
    : hidden.filter(({ symbol, group }) => !nameErrorAt(binder, node, group ?? [symbol]));
}

export function isAttribute({ binder, node, use }: Collision): boolean {
  return !use && binder.syntax.role(node) === Role.Attribute;
}

export function hidingProblem(collision: Hidden): Problem {
  const { found } = collision;
  const meant = meantBy(collision);
  const isSameWord = meant.some(({ symbol }) => kindWord(symbol) === kindWord(found.symbol));
  const contrast =
    isSameWord || meant.length > 1
      ? `${describe(found.symbol)} here, not ${listOf(meant, 'or')}`
      : `${withArticle(kindWord(found.symbol))} here, not the ${kindWord(meant[0].symbol)}`;
  return problemOf(
    collision,
    `${quotedName(collision)} is ${contrast}`,
    `${describe(found.symbol)} hides ${listOf(meant, 'and')}`,
    [{ label: 'found first', ...found }, ...mentionsOf('hidden', meant)],
  );
}

export function ambiguityProblem(collision: AmbiguousName, complaint?: string): Problem {
  const { candidates, hidden } = collision;
  const cause = `${listOf(candidates, 'and')} ${candidates.length > 1 ? 'collide' : 'is reached in two ways'}`;
  return problemOf(
    collision,
    `${quotedName(collision)} ${complaint ?? `is ambiguous between ${listOf(candidates, 'and')}`}`,
    cause,
    [
      ...mentionsOf('candidate', candidates),
      ...mentionsOf('hidden', candidates.some(isValid) ? [] : hidden.filter(isValid)),
    ],
  );
}

export function problemOf(collision: Collision, message: string, cause: string, mentions: readonly Mention[]): Problem {
  const { binder, node, code } = collision;
  const isWarning = !collision.use && binder.syntax.has(node, NodeFlag.InCref) && collision.kind !== 'rebound';
  const cure = { kind: 'respell', collision } as const;
  return { span: spanOf(collision), code, isWarning, message, cause, mentions, cure };
}

export function mentionsOf(label: string, options: readonly Option[]): readonly Mention[] {
  return options.map((option) => ({ label, ...option }));
}

export function quotedName(collision: Collision): string {
  return `\`${nameOf(collision)}\``;
}

export function listOf(options: readonly Option[], conjunction: 'and' | 'or', others = options): string {
  return options
    .map(({ symbol }) => describeAmong(symbol, others))
    .sort(compareText)
    .join(` ${conjunction} `);
}

/** Overloads of one method are told apart by their parameters. */
function describeAmong(symbol: Symbol, options: readonly Option[]): string {
  const isOverloaded = (member: MemberSymbol): boolean =>
    options.some(
      ({ symbol: other }) => other !== member && other.kind === 'member' && other.container === member.container,
    );
  return symbol.kind === 'member' && isOverloaded(symbol) ? describeOverload(symbol) : describe(symbol);
}

function withArticle(noun: string): string {
  return `${/^[aeiou]/.test(noun) ? 'an' : 'a'} ${noun}`;
}
