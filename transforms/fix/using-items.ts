import type { Edit } from '../../src/engine/proposal.js';
import type { Diagnosed } from '../../src/diagnostics/index.js';
import { usingItemAt } from '../../src/edit/index.js';
import type { Workspace } from '../../src/edit/index.js';

/** `<Using Include="System.Math" />` gets `Static="true"`, where the item names that type alone. */
export function staticItemEdit(workspace: Workspace, { binder, span, cure }: Diagnosed): Edit | undefined {
  const place = cure.kind === 'add-static' ? usingItemAt(binder.compilation.project, span.start) : undefined;
  if (!place) return undefined;
  const { text } = workspace.text(place.path);
  const quote = text[place.start - 1];
  const element = text.slice(text.lastIndexOf('<', place.start), text.indexOf('>', place.end) + 1);
  if (!`"'`.includes(quote) || text[place.end] !== quote || /\sStatic\s*=|[^/]>$/i.test(element)) return undefined;
  return { path: place.path, start: place.end + 1, end: place.end + 1, insert: ` Static=${quote}true${quote}` };
}
