/** Members are most of a file's declarations, and a run that binds few files needs few of them. */
import type { MemberDeclaration, TypeDeclaration } from './lowered.js';

export type TypeHeader = Omit<TypeDeclaration, 'members'>;

/** Spreading the type would load its members. */
export function headerOf(type: TypeDeclaration): TypeHeader {
  const keys = Object.keys(type).filter((key) => key !== 'members') as (keyof TypeHeader)[];
  return Object.fromEntries(keys.map((key) => [key, type[key]])) as unknown as TypeHeader;
}

export function withLazyMembers(header: TypeHeader, load: () => readonly MemberDeclaration[]): TypeDeclaration {
  let members: readonly MemberDeclaration[] | undefined;
  const get = (): readonly MemberDeclaration[] => (members ??= load());
  return Object.defineProperty(header, 'members', { enumerable: true, get }) as TypeDeclaration;
}
