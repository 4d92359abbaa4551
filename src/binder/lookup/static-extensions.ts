import type { MemberSymbol, TypeSymbol } from '../../symbols/symbol.js';
import { baseTypesOf, selfTypeOf } from '../../symbols/types.js';
import { extensionScopesAt } from '../overloads/extension-scopes.js';
import type { FileScopes } from './file-scopes.js';
import type { Query } from './query.js';

/** Whether an extension block in scope may give `type` a static member of the name that is asked for. */
export function hasStaticExtension(file: FileScopes, query: Query, type: TypeSymbol): boolean {
  if (file.compilation.project.languageVersion < 14) return false;
  const scopes = extensionScopesAt(file.binder, query.scope, query.name);
  return scopes.some(({ members }) => members.some((member) => mayExtend(member, type)));
}

function mayExtend({ isStatic, extension }: MemberSymbol, type: TypeSymbol): boolean {
  if (!isStatic || typeof extension !== 'object') return false;
  const receiver = extension.receiver.type;
  if (receiver.kind !== 'named') return receiver.kind === 'parameter' || receiver.kind === 'unknown';
  const self = selfTypeOf(type);
  return [self, ...baseTypesOf(self)].some((base) => base.kind !== 'named' || base.symbol === receiver.symbol);
}
