/** The using directives of a Razor file. The compiler puts them inside the namespace of the file's class. */
import { posix } from 'node:path';
import { ancestorsOf, childOf, folderOf, isWithin } from '../../io/paths.js';
import type { MarkupContext } from '../language.js';
import type { ProjectionWriter, WrittenFile } from '../writer.js';
import { textAt } from './document.js';
import type { PlacedDirective, RazorDocument } from './document.js';
import type { Dialect } from './scan/nodes.js';

const SYSTEM = ['System', 'System.Collections.Generic', 'System.Linq'];
const MVC = 'Microsoft.AspNetCore.Mvc';

const DEFAULT_IMPORTS: Readonly<Record<Dialect, readonly string[]>> = {
  component: [...SYSTEM, 'System.Threading.Tasks', 'Microsoft.AspNetCore.Components'],
  view: [...SYSTEM, 'System.Threading.Tasks', MVC, `${MVC}.Rendering`, `${MVC}.ViewFeatures`],
  classic: [
    ...SYSTEM,
    ...['IO', 'Net', 'Web', 'Web.Helpers', 'Web.Security', 'Web.UI', 'Web.WebPages'].map((name) => `System.${name}`),
  ],
};

/** A directive as it was written into the C#. */
export interface ProjectedUsing {
  /** What follows `using`, without `global::`. Only a namespace that is spelled in full brings its components. */
  readonly target: string;
  readonly start: number;
  /** Absent for a default import. */
  readonly directive?: PlacedDirective;
}

/** Where several files import the same, only the nearest counts, so that no directive is doubled. */
export function writeUsings(out: ProjectionWriter, document: RazorDocument, context: MarkupContext): ProjectedUsing[] {
  const { file } = document;
  const targetOf = ({ value }: PlacedDirective): string => value.replace(/^global::/, '');
  const all = [...(file.dialect === 'classic' ? configuredUsings(file, context) : []), ...document.all('using')];
  const nearest = new Map(all.map((directive) => [targetOf(directive), directive]));
  const usings: ProjectedUsing[] = [];
  for (const target of DEFAULT_IMPORTS[file.dialect].filter((each) => !nearest.has(each))) {
    usings.push({ target, start: out.text.length });
    out.write(`using global::${target};\n`);
  }
  for (const directive of all.filter((each) => each.file === file || nearest.get(targetOf(each)) === each)) {
    const { start, argument } = directive;
    usings.push({ target: targetOf(directive), start: out.text.length, directive });
    if (start === argument.start) out.write('using ').copy(directive.file, argument);
    else out.copy(directive.file, { start: start + '@'.length, end: argument.end });
    out.write(';\n');
  }
  return usings;
}

/** The `system.web.webPages.razor` section of each `Web.config` above a view of MVC 5, outermost first, comments blanked. */
export function razorConfigurations(
  view: WrittenFile,
  context: MarkupContext,
): { file: WrittenFile; section: string; offset: number }[] {
  const folders = ancestorsOf(folderOf(view.path)).filter((folder) =>
    isWithin(posix.dirname(context.project.path), folder),
  );
  return folders.toReversed().flatMap((folder) => {
    const path = ['Web.config', 'web.config', 'Web.Config']
      .map((name) => childOf(folder, name))
      .find((each) => context.text(each));
    const text = (path && context.text(path)?.text) ?? '';
    const plain = text.replace(/<!--[^]*?-->/g, (comment) => ' '.repeat(comment.length));
    const match = /<system\.web\.webPages\.razor\b[^]*?<\/system\.web\.webPages\.razor/.exec(plain);
    return path && match ? { file: { path, text }, section: match[0], offset: match.index } : [];
  });
}

/** `<add namespace="Shop.Models" />`. */
function configuredUsings(view: WrittenFile, context: MarkupContext): PlacedDirective[] {
  return razorConfigurations(view, context).flatMap(({ file, section, offset }) =>
    [...section.matchAll(/(<add\s+namespace\s*=\s*["'])([^"']+)/g)].map(({ 1: lead, 2: name, index }) => {
      const start = offset + index + lead.length;
      const argument = { start, end: start + name.length };
      return { name: 'using', ...argument, argument, file, value: textAt(file, argument) };
    }),
  );
}
