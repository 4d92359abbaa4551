/** `@addTagHelper *, Shop` and `@removeTagHelper Shop.EmailTagHelper, Shop`. */
import type { ProjectionWriter } from '../../writer.js';
import type { PlacedDirective, RazorDocument } from '../document.js';
import { lacksLibraries } from '../properties.js';
import type { TagHelperCatalog } from './catalog.js';
import { matchesName } from './tag-helper.js';
import type { TagHelper } from './tag-helper.js';

export interface TagHelperScope {
  readonly helpers: readonly TagHelper[];
  /** From `@tagHelperPrefix`, in lower case. */
  readonly prefix: string;
  /** Some helper could not be read, so any attribute may be C#. */
  readonly isOpen: boolean;
}

function lookupsOf({ directives }: RazorDocument): PlacedDirective[] {
  return directives.filter(({ name }) => name === 'addTagHelper' || name === 'removeTagHelper');
}

function unquoted(value: string): string {
  return value.replace(/^"|"$/g, '');
}

export function tagHelperScope(document: RazorDocument, catalog: TagHelperCatalog): TagHelperScope {
  const helpers = new Set<TagHelper>();
  let lacksAssembly = false;
  for (const { name, value } of lookupsOf(document)) {
    const [pattern, assembly = ''] = unquoted(value)
      .split(',')
      .map((part) => part.trim());
    const all = catalog.helpersIn(assembly);
    lacksAssembly ||= !all && lacksLibraries(catalog.compilation);
    for (const helper of (all ?? []).filter(({ fullName }) => matchesName(pattern, fullName))) {
      if (name === 'addTagHelper') helpers.add(helper);
      else helpers.delete(helper);
    }
  }
  const prefix = unquoted(document.nearest('tagHelperPrefix')?.value ?? '').toLowerCase();
  return { helpers: [...helpers], prefix, isOpen: lacksAssembly || [...helpers].some(({ isOpen }) => isOpen) };
}

/** The class in `Shop.EmailTagHelper`, or the namespace in `Shop.Tags.*`, as an alias's target, so that it follows a rename. */
export function writeTagHelperNames(out: ProjectionWriter, document: RazorDocument): void {
  for (const { file, value, argument } of lookupsOf(document).filter((each) => each.file === document.file)) {
    const [, quote, name] =
      /^("?)([\p{L}_][\p{L}\p{N}_]*(?:\.[\p{L}_][\p{L}\p{N}_]*)*)(?:\s*,|\.\w*\*)/u.exec(value) ?? [];
    if (name === undefined) continue;
    const start = argument.start + quote.length;
    out.write(`using __TagHelpers${out.mappings.length} = global::`);
    const lookup = {
      start: out.text.length - 'global::'.length,
      identifierStart: start + name.lastIndexOf('.') + 1,
      spell: (text: string) => ({ text }),
    };
    out.copy(file, { start, end: start + name.length }, { lookup }).write(';\n');
  }
}
