import type { Span } from '../../base/span.js';
import { displayName } from '../../symbols/display.js';
import type { MemberSymbol, TypeSymbol } from '../../symbols/symbol.js';
import { outerTypeOf } from '../../symbols/types.js';
import { childrenOf } from '../../syntax/parser/tree.js';
import type { Context } from '../types/context.js';

/** §22.5.4: `[Obsolete("…", true)]` is an error to use, except from code that is obsolete itself. */
export function reportObsolete(c: Context, symbol: TypeSymbol | MemberSymbol, span: Span): void {
  const isError =
    symbol.kind === 'type' ? symbol.attributes().isObsoleteError : !symbol.isOverride && symbol.isObsoleteError;
  if (isError && !mayBeInObsoleteCode(c, span)) c.error('CS0619', span, `\`${displayName(symbol)}\` is obsolete`);
}

function mayBeInObsoleteCode({ bodies, compilation, enclosingType }: Context, { start }: Span): boolean {
  const lists = bodies.pathTo(start).flatMap((node) => childrenOf(node, 'attribute_list'));
  if (lists.some((list) => bodies.textOf(list).includes('Obsolete'))) return true;
  for (let type = enclosingType; type; type = outerTypeOf(type)) {
    const isMarked = type.origins().some(({ place }) => {
      const syntax = place && compilation.files.get(place.path);
      const part = syntax?.data.types.find(({ identifier }) => identifier.start === place?.start);
      return part?.attributes.some((name) => syntax?.name(name).startsWith('Obsolete'));
    });
    if (isMarked) return true;
  }
  return false;
}
