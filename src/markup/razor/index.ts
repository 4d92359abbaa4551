/**
 * Razor: components (`.razor`), and views and pages (`.cshtml`). Each file becomes the class that the Razor compiler
 * would make of it, with the same scopes and none of the code that renders.
 *
 *     @using Shop.Models                  namespace Shop.Pages { using Shop.Models;
 *     <Badge Size="Size.Wide" />    →       public partial class Cart : ComponentBase { void __Render(…) {
 *                                             global::Shop.Badge __v1 = default; __v1.Size = Size.Wide; } } }
 */
import { getOrAdd } from '../../base/collections.js';
import type { Compilation } from '../../binder/binding.js';
import type { Projection } from '../../project/projection.js';
import type { MarkupContext, MarkupDocument, MarkupLanguage } from '../language.js';
import { ProjectionWriter } from '../writer.js';
import { AttributeReader } from './attributes.js';
import { BodyWriter } from './body.js';
import { ClassWriter } from './class.js';
import { ComponentCatalog } from './components/catalog.js';
import { ComponentElements } from './components/elements.js';
import { TagResolver } from './components/tags.js';
import { directiveInsertion, directiveRemoval } from './directive-edits.js';
import { isImportsFile, RazorDocument, readRazorFile } from './document.js';
import { lacksLibraries } from './properties.js';
import { TagHelperCatalog } from './tag-helpers/catalog.js';
import { tagHelperScope, writeTagHelperNames } from './tag-helpers/directives.js';
import { ViewElements } from './tag-helpers/elements.js';
import { writeUsings } from './usings.js';

interface Catalogs {
  readonly components: ComponentCatalog;
  readonly tagHelpers: TagHelperCatalog;
}

export const razor: MarkupLanguage = {
  kind: 'razor',
  read(markup, context) {
    const files = markup.flatMap((each) => readRazorFile(each, context) ?? []);
    const importsFiles = files.filter(isImportsFile);
    const known = new WeakMap<Compilation, Catalogs>();
    const catalogsOf = (compilation: Compilation): Catalogs =>
      getOrAdd(known, compilation, () => {
        const attributes = new AttributeReader(compilation, context);
        return {
          components: new ComponentCatalog(compilation, attributes),
          tagHelpers: new TagHelperCatalog(compilation, attributes),
        };
      });
    return new Map(
      files.map((file): [string, MarkupDocument] => {
        const document = new RazorDocument(file, importsFiles, context.project.rootNamespace);
        const declarations = project(document, context).text;
        return [
          file.path,
          {
            declarations,
            project: (compilation, parses) => project(document, context, catalogsOf(compilation), parses),
          },
        ];
      }),
    );
  },
};

/** Without `catalogs`, the markup is left out. */
function project(
  document: RazorDocument,
  context: MarkupContext,
  catalogs?: Catalogs,
  parses?: (code: string) => boolean,
): Projection {
  const { file, namespace, naming } = document;
  const out = new ProjectionWriter();
  const own = document.nearest('namespace');
  out.write('namespace ');
  if (own?.file === file) out.copy(file, own.argument);
  else out.write(namespace);
  out.write('\n{\n');
  const usings = writeUsings(out, document, context);
  writeTagHelperNames(out, document);

  const body = new BodyWriter(out, file, parses);
  const neededUsings = new Set<number>();
  if (catalogs && file.dialect === 'component') {
    const tags = new TagResolver(catalogs.components, namespace, usings, neededUsings);
    body.elements = new ComponentElements(body, tags, lacksLibraries(catalogs.components.compilation));
  } else if (catalogs) body.elements = new ViewElements(body, tagHelperScope(document, catalogs.tagHelpers));
  new ClassWriter(document, body, context).write();
  out.write('}\n');

  return {
    path: file.path,
    text: out.text,
    mappings: out.mappings,
    bareExpressions: body.bareExpressions,
    unread: [...file.tree.unread, ...body.unread],
    usings: usings.flatMap(({ start, directive }) =>
      directive?.file === file ? { start, removal: directiveRemoval(file, directive) } : [],
    ),
    neededUsings,
    addUsing: (directive) =>
      directiveInsertion(file, `@${directive.replace(/;$/, '')}`, ['using', 'namespace', 'page']),
    naming,
  };
}
