/** The compiler's error for a use that is ambiguous, or that no candidate takes. */
import { displaySignature, displayType } from '../../symbols/display.js';
import type { Context } from '../types/context.js';
import type { OverloadCandidate, Rejection, Use } from '../use.js';

/** The compiler speaks of the candidate that came nearest to applying. Those come first. */
const FAILURES: readonly (readonly [Rejection, code: string, reason: string])[] = [
  ['lambda-body', 'CS1662', 'does not take the lambda'],
  ['needs-instance', 'CS0120', 'needs an instance'],
  ['needs-type', 'CS0176', 'is static'],
  ['constraint', 'CS0311', 'has a constraint that a type argument does not meet'],
  ['return-type', 'CS0407', 'has the wrong return type'],
  ['argument-passing', 'CS1620', 'takes an argument with another `ref`, `out` or `in`'],
  ['argument-type', 'CS1503', 'does not take the type of an argument'],
  ['inference', 'CS0411', 'has type arguments that cannot be inferred'],
  ['receiver', 'CS1929', 'extends another type'],
  ['argument-name', 'CS1739', 'has no parameter for a named argument'],
  ['type-argument-count', 'CS0305', 'takes another number of type arguments'],
  ['missing-argument', 'CS7036', 'needs another argument'],
  ['too-many-arguments', 'CS1501', 'takes fewer arguments'],
  ['inaccessible', 'CS0122', 'is inaccessible'],
];

const quoted = ({ member }: OverloadCandidate): string => `\`${displaySignature(member)}\``;

export function reportResolution(c: Context, use: Use): void {
  const [code, message] = use.status === 'ambiguous' ? ambiguityOf(use) : failureOf(use);
  c.error(code, use.span, message, use);
}

function ambiguityOf({ kind, candidates }: Use): [string, string] {
  const ambiguous = candidates.filter(({ outcome }) => outcome === 'ambiguous');
  const isExtension = ambiguous[0].extensionScope !== undefined;
  const isMethod = ambiguous.every(({ member }) => member.memberKind === 'method');
  const asOperator = isExtension ? 'CS9342' : 'CS0034';
  const asMember = kind === 'access' || (isExtension && !isMethod) ? (isExtension ? 'CS9339' : 'CS0229') : 'CS0121';
  return [kind === 'operator' ? asOperator : asMember, `${ambiguous.map(quoted).join(' and ')} are ambiguous`];
}

function failureOf({ kind, name, span, receiver, candidates, arguments: list }: Use): [string, string] {
  for (const [rejection, code, reason] of FAILURES) {
    const nearest = candidates.find(({ outcome }) => outcome === rejection);
    if (!nearest) continue;
    const isOfCount = rejection === 'too-many-arguments' && kind === 'creation';
    const isOfDelegate = kind === 'method-group' && rejection.includes('argument');
    const argument = rejection === 'argument-type' ? list[nearest.argument ?? -1]?.type : undefined;
    const said = argument && argument.kind !== 'unknown' ? `does not take \`${displayType(argument)}\`` : reason;
    return [isOfCount ? 'CS1729' : isOfDelegate ? 'CS0123' : code, `${quoted(nearest)} ${said}`];
  }
  const owner = receiver ? `\`${displayType(receiver.type)}\`` : 'the type';
  if (kind === 'creation') return ['CS1729', `${owner} has no such constructor`];
  if (kind === 'index') return ['CS0021', `${owner} has no indexer`];
  // The receiver of `B` in `new A { B = 1 }` is not written.
  const isInitialized = receiver?.span.start === span.start;
  return [
    receiver?.isType || (isInitialized && kind === 'access') ? 'CS0117' : 'CS1061',
    `${owner} has no \`${name}\``,
  ];
}
