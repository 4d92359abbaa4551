/** Resolves the names of one XAML file in one compilation. */
import { getOrAdd, groupBy } from '../../base/collections.js';
import type { Compilation } from '../../binder/binding.js';
import { inheritanceOf } from '../../binder/lookup/members.js';
import { findNamespace } from '../../symbols/namespace.js';
import type { MemberSymbol, Type, TypeSymbol } from '../../symbols/symbol.js';
import { definitionsOf } from './definitions.js';
import type { CodeOf, Definition } from './definitions.js';
import { XAML_LANGUAGE } from './model.js';
import type { NamedElement, ValueTarget, XamlTypeName, XamlDocument, Xmlns } from './model.js';

export type Framework = 'wpf' | 'avalonia' | 'maui' | 'winui';

/** A namespace that a prefix stands for. */
export type XamlHome = Pick<Definition, 'namespace' | 'assembly' | 'place'>;

/** What an element with no prefix means in MAUI, where the file declares nothing. */
const MAUI_DEFAULT = 'http://schemas.microsoft.com/dotnet/maui/global';

const TEXT =
  /^(Text|Content|Header|Title|ToolTip|Tip|Tag|Key|ResourceKey|Name|Watermark|Placeholder(Text)?|(Command|Converter)Parameter|StringFormat)$/;
const TAKES_MEMBER = /^(Dependency|Avalonia|Bindable)Property$|^(RoutedEvent|ICommand|PropertyPath)$/;
const OWN_NAME_SCOPE =
  /^(FrameworkTemplate|ElementTemplate|\w*(Data|Control|Panel|Adorner)Template|Template|Style|ControlTheme)$/;

const definitions = new WeakMap<Compilation, Map<string, Definition[]>>();

export class XamlScope {
  readonly framework: Framework;
  private readonly found = new Map<Xmlns | undefined, Map<string, readonly TypeSymbol[]>>();

  constructor(
    readonly compilation: Compilation,
    readonly document: XamlDocument,
    private readonly codeOf: CodeOf,
  ) {
    this.framework = frameworkOf(compilation, document);
  }

  /** Every name of a type, with each type argument by itself. */
  names(): XamlTypeName[] {
    const withArguments = (name: XamlTypeName): XamlTypeName[] => [name, ...name.arguments.flatMap(withArguments)];
    return this.document.uses
      .filter(({ name, target }) => !target || (this.typeOf(name) && this.takes(target, name)))
      .flatMap(({ name }) => withArguments(name))
      .filter(({ xmlns }) => !XAML_LANGUAGE.test(xmlns?.value.text ?? ''))
      .filter(onceEach());
  }

  /** The type of each part, `Outer` and `Inner`, as far as they resolve. */
  chainOf(name: XamlTypeName): TypeSymbol[] {
    const chain = this.candidatesFor(name).slice(0, 1);
    for (const { text } of name.parts.slice(1)) {
      const nested = chain.at(-1)?.typesNamed(text).at(0);
      if (!nested) break;
      chain.push(nested);
    }
    return chain;
  }

  typeOf(name: XamlTypeName): TypeSymbol | undefined {
    return this.chainOf(name).at(name.parts.length - 1);
  }

  /** The outermost types that a name finds, the source's first. Several have no sure winner. */
  candidatesFor({
    xmlns,
    parts: [{ text }],
    arguments: { length: count },
    suffix,
  }: XamlTypeName): readonly TypeSymbol[] {
    const known = getOrAdd(this.found, xmlns, () => new Map<string, readonly TypeSymbol[]>());
    return getOrAdd(known, `${text} ${count} ${suffix}`, () => {
      const extension = `${text}Extension`;
      const names = suffix === 'first' ? [extension, text] : suffix === 'last' ? [text, extension] : [text];
      const homes = this.homesOf(xmlns);
      const [types = []] = names
        .map((name) => homes.flatMap((home) => this.typesIn(home, name)))
        .filter((all) => all.length);
      // `{x:Type l:Box`1}` and `l:Box(l:Pen)+Lid` do not count their arguments here.
      const fitting = types.filter(({ arity }) => arity === count);
      return [...new Set(fitting.length > 0 ? fitting : types)];
    });
  }

  homesOf(xmlns: Xmlns | undefined): XamlHome[] {
    if (xmlns?.namespaces) return xmlns.namespaces.map(({ text }) => ({ namespace: text, assembly: xmlns.assembly }));
    const uri = xmlns?.value.text.trim().replace(/\?.*/, '') ?? MAUI_DEFAULT;
    if (XAML_LANGUAGE.test(uri)) return [{ namespace: 'System' }];
    const { compilation, codeOf } = this;
    const byUri = getOrAdd(definitions, compilation, () =>
      groupBy(definitionsOf(compilation, codeOf), (each) => each.uri),
    );
    // MAUI lets one URI take in another, and WPF does not heed the definitions of the assembly that it compiles.
    return (byUri.get(uri) ?? [])
      .flatMap((each) => byUri.get(each.namespace) ?? each)
      .filter(({ assembly }) => this.framework !== 'wpf' || assembly !== compilation.assembly.name);
  }

  /** The elements for which the build gives the class a field. */
  fields(): NamedElement[] {
    const hasOwnNames = (name: XamlTypeName): boolean => {
      const type = this.typeOf(name);
      return (type ? inheritanceOf(type).types.map((each) => each.name) : [name.parts[0].text]).some((each) =>
        OWN_NAME_SCOPE.test(each),
      );
    };
    const isFrameworkName = ({ type }: NamedElement): boolean => {
      const symbol = this.typeOf(type);
      if (!symbol || inheritanceOf(symbol).missing.length > 0) return true;
      return /^(System\.Windows|Avalonia|\w+\.UI\.Xaml)\./.test(
        membersOf(symbol, 'Name').at(-1)?.container.fullName ?? '',
      );
    };
    return this.document.named.filter(
      (element) =>
        (element.isDirective || (this.framework !== 'maui' && isFrameworkName(element))) &&
        !element.ancestors.some(hasOwnNames),
    );
  }

  /** The elements that WPF casts to attach a handler. It attaches those of the project's own types at run time. */
  handledElements(): XamlTypeName[] {
    const handlers = this.document.members.filter(({ owner, name, mayBeHandler }) => {
      const type = mayBeHandler ? this.typeOf(owner) : undefined;
      if (!type || type.assembly === this.compilation.assembly) return false;
      return membersOf(type, name.text).some(({ memberKind }) => memberKind === 'event');
    });
    return [...new Set(handlers.map(({ owner }) => owner))];
  }

  /** `View="l:Home"` names a type where `View` is a `Type`, and `Text="l:Home"` does not. */
  private takes({ owner, property, form }: ValueTarget, { xmlns }: XamlTypeName): boolean {
    const symbol = owner && this.typeOf(owner);
    const types = symbol ? valueTypesOf(symbol, property) : [];
    const names = types.flatMap((type) => (type.kind === 'named' ? type.symbol.name : []));
    if (names.some((name) => (form === 'type' ? name === 'Type' : TAKES_MEMBER.test(name)))) return true;
    // `{DataTemplate l:Home}` takes a string, and resolves it itself.
    const isResolvedLater = /^(TypeName)?$/.test(property) && !owner?.parts[0].text.endsWith('Resource');
    if (property === 'DataType' || (isResolvedLater && xmlns?.prefix)) return true;
    const isText =
      names.length > 0 ? names.every((name) => /^(String|Object)$/.test(name)) : property === '' || TEXT.test(property);
    return !isText && Boolean(xmlns?.prefix);
  }

  private typesIn({ namespace, assembly }: XamlHome, name: string): readonly TypeSymbol[] {
    const types = (findNamespace(this.compilation.global, namespace)?.typesNamed(name) ?? []).filter(
      (type) => !type.localTo && (type.access === 'public' || type.assembly.kind === 'source'),
    );
    const wanted = (assembly ?? this.compilation.assembly.name).toLowerCase();
    const own = types.filter((type) => type.assembly.name.toLowerCase() === wanted);
    // `assembly=mscorlib` is forwarded to whichever assembly has the type.
    return own.length > 0 ? own : types.filter((type) => !assembly || type.assembly.kind !== 'source');
  }
}

function frameworkOf({ global }: Compilation, { declarations }: XamlDocument): Framework {
  const values = declarations.map(({ value }) => value.text).join(' ');
  if (/\/\/github\.com\/avaloniaui\b/.test(values)) return 'avalonia';
  if (/\/maui\b|\/\/xamarin\.com\//.test(values) || !values.includes('/winfx/')) return 'maui';
  const has = (name: string): boolean => findNamespace(global, name) !== undefined;
  return /\busing:/.test(values) ||
    (!has('System.Windows.Controls') && (has('Microsoft.UI.Xaml') || has('Windows.UI.Xaml')))
    ? 'winui'
    : 'wpf';
}

function membersOf(type: TypeSymbol, name: string): MemberSymbol[] {
  return inheritanceOf(type).types.flatMap((each) => each.membersNamed(name));
}

/** Of a property, of an attached one, or of the constructors' parameters. */
function valueTypesOf(owner: TypeSymbol, property: string): Type[] {
  if (property === '')
    return owner.membersNamed('.ctor').flatMap(({ parameters }) => parameters.map(({ type }) => type));
  const type = (membersOf(owner, property).at(0) ?? membersOf(owner, `Get${property}`).at(0))?.type;
  return type ? [type] : [];
}

/** The start tag, the end tag and each property element of a generic element share its type arguments. */
function onceEach(): (name: XamlTypeName) => boolean {
  const seen = new Set<number>();
  return ({ start }) => !seen.has(start) && Boolean(seen.add(start));
}
