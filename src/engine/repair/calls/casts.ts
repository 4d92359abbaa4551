/** `cache.Put((object)html)`, `((IWriter)pipe).Close()` and `base.Show(text)`. */
import type { Span } from '../../../base/span.js';
import type { ConstructedMember } from '../../../binder/use.js';
import { typeText } from '../../../edit/names/type-text.js';
import { idOfType } from '../../../symbols/meaning.js';
import type { Type } from '../../../symbols/symbol.js';
import { isValueType } from '../../../symbols/types.js';
import { tokenize } from '../../../syntax/lexer.js';
import { NodeFlag, NodeKind, NONE } from '../../../syntax/lowered.js';
import { nameAt } from '../../../edit/names/names.js';
import type { Edit } from '../../proposal.js';
import type { Call, Rewrite } from './call.js';
import { conditionalLinkOf } from './conditional-call.js';

/** `differing`: only the arguments that a competing overload takes as another type. */
export function castArguments(call: Call, which: 'differing' | 'all'): Rewrite | undefined {
  const { use, constructed, wanted } = call;
  if (!use || !constructed || use.kind === 'implicit' || use.kind === 'method-group') return undefined;
  const competitors = use.candidates.flatMap(({ member, applies, constructed: other }) =>
    applies && other && member !== wanted ? other : [],
  );
  const differs = (at: number): boolean =>
    competitors.some((other) => idOf(parameterTypeOf(other, at)) !== idOf(parameterTypeOf(constructed, at)));
  const last = constructed.parameters.length - 1;
  const isElement = (at: number): boolean => constructed.isExpanded && constructed.parameterOfArgument[at] === last;
  const edits = use.arguments.map(({ span, type, passing }, at) => {
    const target = parameterTypeOf(constructed, at);
    const isNeeded =
      passing === 'value' && !isElement(at) && idOf(target) !== idOf(type) && (which === 'all' || differs(at));
    return isNeeded ? target && cast(call, span, target) : [];
  });
  const elements = use.arguments.filter((_, at) => isElement(at));
  const needsArray =
    elements.length > 0 && (which === 'all' || use.arguments.some((_, at) => isElement(at) && differs(at)));
  if (needsArray)
    edits.push(arrayOf(call, { start: elements[0].span.start, end: elements[elements.length - 1].span.end }));
  if (!edits.every((each) => each !== undefined) || edits.flat().length === 0) return undefined;
  return { edits: edits.flat(), summary: needsArray ? 'passes an array' : 'casts an argument' };
}

export function castReceiver(call: Call): Rewrite | undefined {
  const { binder, node, use, constructed, context } = call;
  const { syntax } = binder;
  if (!use?.receiver || use.receiver.isType || !constructed || use.kind === 'operator') return undefined;
  const target = constructed.takesReceiver
    ? constructed.parameters[0]
    : { type: constructed.containingType, passing: 'value' };
  // A cast copies a struct, so its own method would then work on the copy.
  if (target.passing !== 'value' || (isValueType(use.receiver.type) && !constructed.takesReceiver)) return undefined;
  if (idOf(target.type) === idOf(use.receiver.type)) return undefined;
  const link = use.kind === 'implicit' ? NONE : conditionalLinkOf(syntax, node);
  if ((link !== NONE && !syntax.has(node, NodeFlag.Conditional)) || syntax.has(node, NodeFlag.Arrow)) return undefined;
  if (use.kind === 'implicit' ? !canCastBehind(use.name) : !syntax.isName(node) && use.kind !== 'index')
    return undefined;
  const { span } = use.receiver;
  const edits = cast(call, span, target.type);
  if (!edits) return undefined;
  const { path } = context;
  const around: Edit[] = [
    { path, start: span.start, end: span.start, insert: '(' },
    ...edits,
    { path, start: span.end, end: span.end, insert: ')' },
  ];
  return {
    edits: use.kind === 'implicit' ? edits : around,
    summary: `casts to \`${typeText(binder, node, target.type)}\``,
  };
}

/** For a member of a base type that is named with no receiver. */
export function nameReceiver(call: Call): Rewrite | undefined {
  const { binder, node, use, wanted, constructed, context } = call;
  const { syntax } = binder;
  if (!use || wanted.isStatic || wanted.extension || !syntax.isName(node) || syntax.has(node, NodeFlag.InNameof))
    return undefined;
  const left = syntax.left(node);
  if (syntax.kind(node) !== NodeKind.Name && (left === NONE || syntax.kind(left) !== NodeKind.This)) return undefined;
  // `base.Show()` would pass over the overrides of a virtual `Show`, which one in a DLL may be.
  const isPlain =
    wanted.container.assembly.kind === 'source' &&
    wanted.container.typeKind === 'class' &&
    !wanted.isVirtual &&
    !wanted.isAbstract &&
    !wanted.isOverride;
  const type = isPlain ? undefined : constructed && typeText(binder, node, constructed.containingType);
  if (!isPlain && !type) return undefined;
  const receiver = isPlain ? 'base' : `((${type})this)`;
  const start = syntax.start(node);
  const edit =
    left === NONE ? { start, end: start, insert: `${receiver}.` } : { start, end: syntax.end(left), insert: receiver };
  return { edits: [{ path: context.path, ...edit }], summary: `writes \`${receiver}.\`` };
}

/** The edits that write `(T)` before an expression. Undefined where the type has no name here. */
export function cast({ binder, node, context }: Call, { start, end }: Span, type: Type): Edit[] | undefined {
  const { path, text } = context;
  const name = typeText(binder, node, type);
  if (name === undefined) return undefined;
  const annotation = !isValueType(type) && isDeclaredNullable(binder, { start, end }) ? '?' : '';
  const [open, close] = isPrimary(text, { start, end }) ? ['', ''] : ['(', ')'];
  return [
    { path, start, end: start, insert: `(${name}${annotation})${open}` },
    ...(close ? [{ path, start: end, end, insert: close }] : []),
  ];
}

/** `(object)name` of a `string? name` would be warning CS8600. */
function isDeclaredNullable(binder: Call['binder'], { start, end }: Span): boolean {
  const node = nameAt(binder.syntax, start);
  const symbol = node !== NONE && binder.syntax.end(node) === end ? binder.bind(node).symbol : undefined;
  if (symbol?.kind !== 'local' || symbol.id === NONE || symbol.place.path !== binder.path) return false;
  const type = binder.syntax.localType(symbol.id);
  return type !== NONE && binder.syntax.kind(type) === NodeKind.NullableType && !isValueType(binder.resolveType(type));
}

/** `a.B(c + 1)[0]`, but not `a + b`, `a?.B` or `x => x`. */
function isPrimary(text: string, span: Span): boolean {
  let depth = 0;
  const outer = tokenize(text, span).flatMap((token) => {
    const word = text.slice(token.start, token.end);
    if (/^[)\]}]$/.test(word)) depth--;
    const isOuter = depth === 0;
    if (/^[([{]$/.test(word)) depth++;
    return isOuter ? [/^[([{)\]}.]$/.test(word) ? word : /^[\p{L}\p{N}_@$"']/u.test(word) ? 'w' : '?'] : [];
  });
  return /^(w|\(\))(\.w|\(\)|\[\])*$/.test(outer.join(''));
}

function arrayOf({ binder, node, context: { path }, constructed }: Call, { start, end }: Span): Edit[] | undefined {
  const type = constructed?.parameters.at(-1)?.type;
  const name = type?.kind === 'array' ? typeText(binder, node, type) : undefined;
  if (name === undefined) return undefined;
  return [
    { path, start, end: start, insert: `new ${name} { ` },
    { path, start: end, end, insert: ' }' },
  ];
}

/** The receiver of `Add` is the object being created, and that of `MoveNext` is not written at all. */
function canCastBehind(name: string): boolean {
  return !['Add', 'MoveNext', 'MoveNextAsync', 'Current', 'GetResult', 'Dispose', 'DisposeAsync'].includes(name);
}

function parameterTypeOf({ parameters, parameterOfArgument }: ConstructedMember, argument: number): Type | undefined {
  return parameters.at(parameterOfArgument[argument])?.type;
}

function idOf(type: Type | undefined): string | undefined {
  return type && idOfType(type);
}
