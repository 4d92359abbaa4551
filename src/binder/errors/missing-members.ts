/** `A.B`, where the namespace or type `A` has no `B`. */
import type { NamespaceSymbol, TypeSymbol } from '../../symbols/symbol.js';
import { Role } from '../../syntax/lowered.js';
import type { NodeId } from '../../syntax/lowered.js';
import type { FileBinder } from '../binding.js';
import { extensionScopesOf, mayHaveMoreExtensions } from '../overloads/extension-scopes.js';
import { membersOf } from '../lookup/members.js';
import type { BindingError } from './binding-error.js';
import { isFullyKnown, mayDeriveFrom } from './type-facts.js';

const EXTENSION_BLOCKS_SINCE = 14;

/** For a name that lookup does not find in its qualifier. */
export function missingMemberError(
  binder: FileBinder,
  node: NodeId,
  qualifier: NamespaceSymbol | TypeSymbol,
): BindingError | undefined {
  const { syntax } = binder;
  const name = syntax.name(node);
  if (qualifier.kind === 'type' && (!isFullyKnown(qualifier) || mayBeStaticExtension(binder, node, qualifier))) {
    return undefined;
  }
  const namesakes = qualifier.kind === 'type' ? membersOf(qualifier, name) : qualifier.typesNamed(name);
  if (namesakes.length > 0 && namesakes.every((each) => !binder.isAccessible(each, syntax.scope(node)))) {
    return { code: 'CS0122', reason: `has no accessible \`${name}\`` };
  }
  if (qualifier.kind === 'namespace') return { code: 'CS0234', reason: `has no \`${name}\`` };
  return isInExpression(binder, node)
    ? { code: 'CS0117', reason: `has no member \`${name}\`` }
    : { code: 'CS0426', reason: `has no nested type \`${name}\`` };
}

/** Whether `extension(Order) { public static … }` may give `type` a member with the name at `node`. */
export function mayBeStaticExtension(binder: FileBinder, node: NodeId, type: TypeSymbol): boolean {
  const { languageVersion, gaps } = binder.compilation.project;
  if (languageVersion < EXTENSION_BLOCKS_SINCE || !isInExpression(binder, node)) return false;
  // Libraries put extensions into namespaces that are not theirs, so any that could not be read may have one.
  if (gaps.some(({ kind }) => kind !== 'markup' && kind !== 'generator')) return true;
  if (mayHaveMoreExtensions(binder, binder.syntax.scope(node))) return true;
  return extensionScopesOf(binder, node)
    .flatMap(({ members }) => members)
    .some(({ isStatic, extension }) => {
      const receiver = isStatic && typeof extension === 'object' ? extension.receiver.type : undefined;
      if (!receiver || receiver.kind === 'array') return false;
      return receiver.kind !== 'named' || mayDeriveFrom(type, receiver.symbol);
    });
}

function isInExpression({ syntax }: FileBinder, node: NodeId): boolean {
  return syntax.role(node) === Role.Expression || syntax.role(node) === Role.ConstantOrType;
}
