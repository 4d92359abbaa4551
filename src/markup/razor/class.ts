/** Writes the class that a Razor file becomes, from its directives. */
import { uniqueBy } from '../../base/collections.js';
import type { Span } from '../../base/span.js';
import type { MarkupContext } from '../language.js';
import type { ProjectionWriter } from '../writer.js';
import { ANY_VALUE } from './body.js';
import type { BodyWriter } from './body.js';
import { isImportsFile } from './document.js';
import type { PlacedDirective, RazorDocument } from './document.js';
import { typeEnd } from './scan/directives.js';
import { razorConfigurations } from './usings.js';

const COMPONENTS = 'global::Microsoft.AspNetCore.Components';
const MVC = 'global::Microsoft.AspNetCore.Mvc';

/** What every view of ASP.NET Core has injected, unless it injects something else by that name. */
const DEFAULT_INJECTIONS = {
  ModelExpressionProvider: `${MVC}.ViewFeatures.IModelExpressionProvider`,
  Url: `${MVC}.IUrlHelper`,
  Component: `${MVC}.IViewComponentHelper`,
  Json: `${MVC}.Rendering.IJsonHelper`,
  Html: `${MVC}.Rendering.IHtmlHelper<TModel>`,
};

export class ClassWriter {
  private readonly out: ProjectionWriter;
  private readonly isPage: boolean;
  private isModelCopied = false;

  constructor(
    private readonly document: RazorDocument,
    private readonly body: BodyWriter,
    private readonly context: MarkupContext,
  ) {
    this.out = body.out;
    this.isPage = document.file.dialect === 'view' && document.directives.some(({ name }) => name === 'page');
  }

  write(): void {
    this.writeAttributes();
    this.writeHeader();
    this.body.block(() => {
      this.out.write(`private static object ${ANY_VALUE};\n`);
      this.writeProperties();
      this.writeRenderMethod();
      this.writeMembers();
    });
  }

  private writeAttributes(): void {
    const { document, out } = this;
    for (const { file, argument } of document.all('attribute')) out.copy(file, argument).write('\n');
    const layout = document.nearest('layout');
    if (layout) out.write(`[${COMPONENTS}.LayoutAttribute(typeof(`).copy(layout.file, layout.argument).write('))]\n');
  }

  private writeHeader(): void {
    const { document, out } = this;
    const { file, className } = document;
    out.write(`${file.dialect === 'component' ? 'public partial' : 'internal'} class ${className}`);
    // `@typeparam T where T : class` has the name twice.
    const parameters = document.all('typeparam').map(({ argument: { start, end } }) => {
      const nameEnd = Math.min(typeEnd(file.text, start), end);
      return { name: { start, end: nameEnd }, constraint: { start: nameEnd, end } };
    });
    parameters.forEach(({ name }, at) => out.write(at === 0 ? '<' : ', ').copy(file, name));
    out.write(parameters.length > 0 ? '> : ' : ' : ');
    const inherits = document.nearest('inherits');
    if (inherits) this.writeType(inherits, inherits.argument);
    else this.writeWithModel(this.defaultBase());
    for (const each of document.all('implements')) out.write(', ').copy(each.file, each.argument);
    for (const { constraint } of parameters) out.copy(file, constraint);
    out.write('\n');
  }

  private defaultBase(): string {
    const { file } = this.document;
    if (file.dialect === 'component') return isImportsFile(file) ? 'object' : `${COMPONENTS}.ComponentBase`;
    if (file.dialect === 'view') return this.isPage ? `${MVC}.RazorPages.Page` : `${MVC}.Razor.RazorPage<TModel>`;
    const configured = razorConfigurations(file, this.context)
      .flatMap(({ section }) => /\bpageBaseType\s*=\s*["']([\w.]+)/.exec(section)?.[1] ?? [])
      .at(-1);
    return `global::${configured ?? 'System.Web.Mvc.WebViewPage'}<TModel>`;
  }

  private writeProperties(): void {
    const { document, out } = this;
    const injections = document.all('inject').map((directive) => {
      const { start, end } = directive.argument;
      const type = { start, end: typeEnd(directive.file.text, start) };
      return {
        directive,
        type,
        property: { start: type.end, end },
        name: directive.value.slice(type.end - start).trim(),
      };
    });
    const nearest = uniqueBy(
      injections.filter(({ name }) => name !== '').toReversed(),
      ({ name }) => name,
    ).toReversed();
    const access = document.file.dialect === 'component' ? 'private' : 'public';
    for (const { directive, type, property } of nearest) {
      out.write(`${access} `);
      this.writeType(directive, type);
      out.copy(directive.file, property).write(' { get; set; }\n');
    }
    if (document.file.dialect === 'view') {
      const defaults = Object.entries(DEFAULT_INJECTIONS).filter(
        ([name]) => !nearest.some((each) => each.name === name),
      );
      for (const [name, type] of defaults) this.writeWithModel(`public ${type} ${name} { get; set; }\n`);
    }
    if (this.isPage) {
      this.writeWithModel(
        `public TModel Model => default;\npublic ${MVC}.ViewFeatures.ViewDataDictionary<TModel> ViewData => default;\n`,
      );
    }
    const mode = document.nearest('rendermode');
    if (!mode) return;
    // The directive takes a dotted name, or else `@(…)`.
    const delimitersFor = (edited: string): readonly [string, string] | undefined =>
      /^@\(|^[^:]*$/.test(edited) ? undefined : ['@(', ')'];
    this.body.bareExpressions.push({ ...mode.argument, delimitersFor });
    const start = mode.argument.start + (mode.value.startsWith('@') ? 1 : 0);
    out
      .write(`private static ${COMPONENTS}.IComponentRenderMode __Mode => `)
      .copy(mode.file, { ...mode.argument, start })
      .write(';\n');
  }

  private writeRenderMethod(): void {
    const { file } = this.document;
    const signature =
      file.dialect === 'component'
        ? `private void __Render(${COMPONENTS}.Rendering.RenderTreeBuilder __builder)`
        : 'private async global::System.Threading.Tasks.Task __Render()';
    this.out.write(`${signature}\n`);
    this.body.block(() => this.body.nodes(file.tree.nodes));
  }

  private writeMembers(): void {
    const { document, out, body } = this;
    for (const { name, file, argument, body: parts } of document.directives) {
      if (!parts) continue;
      if (name !== 'helper') body.statements(parts);
      else {
        out.write('public global::System.Web.WebPages.HelperResult ').copy(file, argument);
        body.block(() => body.statements(parts));
      }
    }
    // A member that does not parse tells the binder that the class may have more than it sees.
    if (document.file.tree.hasUnreadMembers) out.write('private __Unread(;\n');
  }

  /** In a view's `@inherits Base<TModel>` and `@inject`, that word stands for the type of its `@model`. */
  private writeType({ file }: PlacedDirective, { start, end }: Span): void {
    const isView = this.document.file.dialect !== 'component';
    const at = isView ? file.text.slice(start, end).search(/(?<=<)TModel>$/) : -1;
    if (at < 0) return void this.out.copy(file, { start, end });
    this.out.copy(file, { start, end: start + at });
    this.writeWithModel('TModel>');
  }

  /** The first `TModel` becomes the name that `@model` spells, and each later one a copy that nobody edits. */
  private writeWithModel(text: string): void {
    const { document, out } = this;
    const model = document.nearest('model');
    const [first, ...rest] = text.split('TModel');
    out.write(first);
    for (const after of rest) {
      if (model && !this.isModelCopied) out.copy(model.file, model.argument);
      else out.write(model?.value ?? (this.isPage ? document.className : 'dynamic'));
      this.isModelCopied = true;
      out.write(after);
    }
  }
}
