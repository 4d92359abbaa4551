/** `List<string>` holds strings that are never null where annotations are on, and says nothing of null elsewhere. */
import type { FileBinder } from '../../binder/binding.js';
import { argumentsOf, isReferenceType, mentionsType } from '../../binder/types/facts.js';
import type { Import } from '../../symbols/symbol.js';
import { isProjectUsingsPath } from '../../project/project-usings.js';

export function isAnnotatedAt({ compilation, path, syntax }: FileBinder, offset: number): boolean {
  const isOn = syntax.data.annotationSwitches.findLast(({ start }) => start < offset)?.isOn;
  // The build writes the project's usings into a generated file, which starts with annotations off.
  return isOn ?? (compilation.project.isAnnotated === true && !isProjectUsingsPath(path));
}

/** Whether the types within a directive's target are annotated. Undefined where none of them can be. */
export function isTargetAnnotated({ compilation }: FileBinder, { path, directive, type }: Import): boolean | undefined {
  const inner = type?.kind === 'array' ? [type.element] : type ? argumentsOf(type) : [];
  if (!inner.some((each) => mentionsType(each, (part) => isReferenceType(part) !== 'no'))) return undefined;
  return isAnnotatedAt(compilation.binderOf(path), directive.start);
}
