/**
 * A XAML file as C#: a `typeof` for each type that it names, and the part of its class that the build would write.
 *
 *     <Grid x:Class="Desk.Pad"><l:Badge x:Name="First" /></Grid>
 *
 *     [assembly: Uses(new object[] { typeof(global::System.Windows.Controls.Grid), typeof(global::Desk.Badge) })]
 *     namespace Desk { public partial class Pad : System.Windows.Controls.Grid { internal Desk.Badge First; } }
 */
import { uniqueBy } from '../../base/collections.js';
import { escapeName } from '../../base/language.js';
import { isProjectedPath } from '../../base/paths.js';
import type { MarkupLookup, Projection } from '../../project/projection.js';
import { findNamespace } from '../../symbols/namespace.js';
import type { TypeSymbol } from '../../symbols/symbol.js';
import { ProjectionWriter } from '../writer.js';
import type { WrittenFile } from '../writer.js';
import { slice } from './model.js';
import type { XamlToken, XamlTypeName } from './model.js';
import { PrefixChooser } from './prefixes.js';
import type { XamlScope } from './scope.js';

/** No program has this namespace, so a name in it is unresolved, or unknown where a library is missing. */
const NOWHERE = '__Unresolved';

const MEMBERS = {
  wpf: 'private bool _contentLoaded;',
  avalonia: '',
  maui: '',
  winui: 'private bool _contentLoaded; private dynamic Bindings; private void UnloadObject(object element) { }',
} as const;

export function projectXaml(file: WrittenFile, scope: XamlScope): Projection {
  const { code } = scope.document;
  const { text, mappings } = new Projector(file, scope).write();
  const unread = code ? [{ start: code.start, end: code.end, reason: 'the C# in `x:Code` is not read' }] : [];
  return { path: file.path, text, mappings, unread };
}

/** `Desk` and `Pad` of `x:Class="Desk.Pad"`. */
export function splitClassName(className: XamlToken): { namespace: XamlToken; name: XamlToken } {
  const dot = className.text.lastIndexOf('.');
  return { namespace: slice(className, 0, Math.max(dot, 0)), name: slice(className, dot + 1) };
}

class Projector {
  private readonly out = new ProjectionWriter();
  private readonly prefixes: PrefixChooser;

  constructor(
    private readonly file: WrittenFile,
    private readonly scope: XamlScope,
  ) {
    this.prefixes = new PrefixChooser(file, scope);
  }

  write(): ProjectionWriter {
    const { className } = this.scope.document;
    this.out.write('[assembly: global::System.ComponentModel.DefaultValue(new object[] {\n');
    for (const name of this.scope.names()) this.writeUse(name);
    this.out.write('})]\n');
    if (className) this.writeClass(className);
    return this.out;
  }

  private writeUse(name: XamlTypeName): void {
    const { out, file, scope } = this;
    const chain = scope.chainOf(name);
    const [first] = chain;
    // `assembly=` picks one of two types of a full name, which C# could do only with an extern alias.
    if (
      first?.container
        .typesNamed(first.name)
        .some((other) => other !== first && other.arity === first.arity && other.access === 'public')
    )
      return;
    const namespace = first?.container.fullName ?? name.xmlns?.namespaces?.[0].text ?? NOWHERE;
    out.write(name.member ? '' : 'typeof(');
    const start = out.text.length;
    out.write(`global::${qualifierOf(namespace)}`);
    name.parts.forEach((part, at) => {
      const type = chain.at(at);
      const lookup: MarkupLookup = { start, spell: (fullName) => (at === 0 ? this.spell(name, fullName) : undefined) };
      out.write(at > 0 ? '.' : '').write(escapeName(part.text) === part.text ? '' : '@');
      out.copy(file, part, { lookup }).write(type?.name.slice(part.text.length) ?? '');
      if (type?.arity)
        out.write(
          `<${Array(type.arity)
            .fill(name.member ? 'object' : '')
            .join()}>`,
        );
    });
    if (name.member)
      out
        .write('.')
        .write(escapeName(name.member.text) === name.member.text ? '' : '@')
        .copy(file, name.member, { lookup: { start, spell: () => undefined } });
    out.write(name.member ? ',\n' : '),\n');
  }

  private spell(
    { start, separator, parts: [part] }: XamlTypeName,
    fullName: string,
  ): ReturnType<MarkupLookup['spell']> {
    const [, namespace = '', text] = /^(?:(.*)\.)?([^.]+)$/.exec(fullName.replace(/@|<.*/g, '')) ?? [];
    const type = findNamespace(this.scope.compilation.global, namespace)?.typesNamed(text).at(0);
    if (!type) return undefined;
    const { prefix, edit } = this.prefixes.prefixFor({ namespace, assembly: type.assembly.name });
    const written = { path: this.file.path, start, end: part.start, insert: prefix && prefix + separator };
    return { text, edits: edit ? [written, edit] : [written] };
  }

  private writeClass(className: XamlToken): void {
    const { out, file, scope } = this;
    const { framework, document, compilation } = scope;
    const { namespace, name } = splitClassName(className);
    const symbol = findNamespace(compilation.global, namespace.text)
      ?.typesNamed(name.text)
      .find(({ assembly }) => assembly === compilation.assembly);
    if (namespace.text) out.write('namespace ').copy(file, namespace).write(' {\n');
    const isPublic = framework === 'wpf' && !/^(internal|notpublic)$/i.test(document.classAccess ?? '');
    out.write(`${isPublic && !hasCodeBehind(symbol) ? 'public ' : ''}partial class `).copy(file, name);
    if (document.root && framework !== 'avalonia') this.writeType(' : ', document.root, symbol);
    out.write(' {\n');
    const isFree = (member: string): boolean => !symbol?.membersNamed(member).length;
    for (const field of uniqueBy(scope.fields(), (each) => each.name.text).filter((each) => isFree(each.name.text))) {
      const usual = framework === 'wpf' || framework === 'avalonia' ? 'internal' : 'private';
      const access = /^(public|private|protected|internal)$/.exec(field.access?.toLowerCase() ?? '')?.[0] ?? usual;
      this.writeElementType(`${access} `, field.type, symbol);
      out
        .write(escapeName(field.name.text) === field.name.text ? ' ' : ' @')
        .copy(file, field.name)
        .write(';\n');
    }
    if (framework === 'wpf' && symbol) this.writeWpfLocals(symbol);
    const parameters = framework === 'avalonia' ? 'bool loadXaml = true, bool attachDevTools = true' : '';
    const written = symbol?.membersNamed('InitializeComponent') ?? [];
    // Avalonia's has parameters, so that older code may keep its own beside it.
    if (written.every((each) => parameters && each.parameters.length === 0))
      out.write(`public void InitializeComponent(${parameters}) { }\n`);
    out.write(`${isFree('_contentLoaded') ? MEMBERS[framework] : ''}\n}\n${namespace.text ? '}\n' : ''}`);
  }

  /** `Desk.App app = new Desk.App();` in `Main`, and `((Desk.Pad)(target)).Loaded += …` for a handler. */
  private writeWpfLocals(owner: TypeSymbol): void {
    const { out, file, scope } = this;
    const { document, compilation } = scope;
    const isApplication = compilation.project.markup.some((each) => each.path === file.path && each.isApplication);
    const hasMain = isApplication && owner.membersNamed('Main').length === 0;
    const handled = scope
      .handledElements()
      .filter((each) => each !== document.root || each.parts[0].text !== 'Application');
    const hidden = [...new Set([...(isApplication && document.root ? [document.root] : []), ...handled])].filter(
      (each) => isHidden((each === document.root ? owner : scope.chainOf(each).at(0))?.fullName, owner),
    );
    if (hasMain) out.write('public static void Main() { }\n');
    hidden.forEach((element, at) => {
      this.writeElementType('private ', element, owner);
      out.write(` __target${at};\n`);
    });
  }

  /** The root element is of the file's own class. */
  private writeElementType(lead: string, element: XamlTypeName, owner: TypeSymbol | undefined): void {
    const { framework, document } = this.scope;
    const own = element === document.root && framework !== 'maui' ? document.className : undefined;
    if (own) this.writeName(lead, globalName(own.text), own, owner);
    else this.writeType(lead, element, owner);
  }

  private writeType(lead: string, name: XamlTypeName, owner: TypeSymbol | undefined): void {
    this.writeName(lead, this.typeText(name), name.parts[0], owner);
  }

  /** WPF leaves out `global::`, so within `Cockpit` a namespace `Cockpit.Gauges` hides the `Gauges` of `Gauges.Dial`. */
  private writeName(lead: string, text: string, span: XamlToken, owner: TypeSymbol | undefined): void {
    const { out, scope } = this;
    if (scope.framework !== 'wpf' || !owner || !isHidden(text.slice('global::'.length), owner))
      return void out.write(lead + text);
    out.write(lead);
    for (const part of text.slice('global::'.length).split(/([.<>,].*?(?=[\p{L}_@]|$))/u)) {
      if (/^[\p{L}_]/u.test(part) && !part.startsWith('global::')) out.imply(part, this.file, span);
      else out.write(part);
    }
  }

  private typeText(name: XamlTypeName): string {
    const fullName = this.scope.typeOf(name)?.fullName ?? `${NOWHERE}.${name.parts[0].text}`;
    const list = name.arguments.map((argument) => this.typeText(argument)).join(', ');
    return `${globalName(fullName)}${list && `<${list}>`}`;
  }
}

function globalName(fullName: string): string {
  return `global::${qualifierOf(fullName.replace(/`\d+/g, '')).slice(0, -1)}`;
}

function qualifierOf(namespace: string): string {
  const isValid = /^[\p{L}_][\p{L}\p{N}_]*(\.[\p{L}_][\p{L}\p{N}_]*)*$/u.test(namespace);
  return namespace && `${isValid ? namespace.split('.').map(escapeName).join('.') : NOWHERE}.`;
}

function hasCodeBehind(type: TypeSymbol | undefined): boolean {
  return type?.origins().some(({ place }) => place && !isProjectedPath(place.path)) ?? false;
}

/** Whether something nearer than the global namespace has the first part of this name, seen from within a class. */
function isHidden(fullName: string | undefined, owner: TypeSymbol): boolean {
  const name = fullName?.split(/[.<`]/)[0];
  if (name === undefined) return false;
  if (owner.typesNamed(name).length > 0) return true;
  for (let space = owner.container; space.kind === 'namespace' && space.parent; space = space.parent) {
    if (space.namespaceNamed(name) || space.typesNamed(name).some(({ arity }) => arity === 0)) return true;
  }
  return false;
}
