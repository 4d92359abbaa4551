/** What the types in a base list must have in common with each other, and with the other parts of the type. */
import { displayType } from '../../symbols/display.js';
import type { Type } from '../../symbols/symbol.js';
import { isInterface } from '../../symbols/types.js';
import type { Node } from '../../syntax/parser/tree.js';
import { fullNameOfType, identical } from '../types/facts.js';
import type { Inspection } from './inspection.js';

const SPECIAL_CLASSES = /^System\.(Array|Delegate|Enum|MulticastDelegate|ValueType)$/;

export function reportBaseList(it: Inspection, list: Node): void {
  const { c } = it;
  const self = c.enclosingType;
  if (!self || self.typeKind === 'enum') return;
  const seen: Type[] = [];
  for (const part of list.children) {
    const type = c.typeNamed(part.kind === 'primary_constructor_base_type' ? part.children[0] : part);
    if (type.kind !== 'named') continue;
    const refuse = (code: string, reason: string): void => it.error(code, part, `\`${displayType(type)}\` ${reason}`);
    const isClass = self.typeKind === 'class' && type.symbol.typeKind === 'class';
    if (self.isStatic && fullNameOfType(type) !== 'System.Object')
      refuse(isInterface(type) ? 'CS0714' : 'CS0713', 'cannot be a base of a static class');
    else if (isInterface(type) && seen.some((each) => isInterchangeable(each, type)))
      refuse('CS0528', 'is there twice');
    else if (isClass && SPECIAL_CLASSES.test(fullNameOfType(type)) && !self.fullName.startsWith('System.'))
      refuse('CS0644', 'is a special class');
    else if (isClass && seen.length === 0 && basesOfParts(it).some((other) => identical(other, type) === 'no'))
      refuse('CS0263', 'is not the base class that another part names');
    seen.push(type);
  }
}

/** `IList<string>` beside `IList<string?>` is only a warning. */
function isInterchangeable(a: Type, b: Type): boolean {
  return a.kind === 'named' && a.arguments.length === 0 && identical(a, b) === 'yes';
}

function basesOfParts({ c: { compilation, enclosingType } }: Inspection): Type[] {
  return (enclosingType?.origins() ?? []).flatMap(({ place }) => {
    const binder = place && compilation.files.has(place.path) ? compilation.binderOf(place.path) : undefined;
    const base = binder?.syntax.data.types.find(({ identifier }) => identifier.start === place?.start)?.bases.at(0);
    const type = base === undefined ? undefined : binder?.resolveType(base);
    return type?.kind === 'named' && type.symbol.typeKind === 'class' ? type : [];
  });
}
