/** The edits of one XAML file. An `xmlns` follows its types where they go together, and a stray one gets another prefix. */
import { groupBy } from '../../../../src/base/index.js';
import { findNamespace } from '../../../../src/binder/index.js';
import type { TypeSymbol } from '../../../../src/binder/index.js';
import { PrefixChooser, splitClassName, symbolsNamed } from '../../../../src/edit/index.js';
import type { XamlHome, XamlToken, WrittenFile, XamlScope, XamlTypeName, Xmlns } from '../../../../src/edit/index.js';
import type { Edit, Risk } from '../../../../src/engine/proposal.js';
import { newNameOf } from '../renamed.js';
import type { DependencyContext } from '../tie.js';
import { counterpartOf } from './counterparts.js';

interface Use {
  readonly name: XamlTypeName;
  readonly scope: XamlScope;
  readonly chain: readonly TypeSymbol[];
  /** What `replace` puts in the place of its outermost type. */
  readonly counterpart?: TypeSymbol;
}

export class XamlRenamer {
  private readonly scope: XamlScope;
  private readonly uses: readonly Use[];
  private readonly homes: ReadonlyMap<Xmlns | undefined, readonly XamlHome[]>;
  private readonly prefixes: PrefixChooser;

  /** One scope for each target framework. A name is taken from the first in which it resolves. */
  constructor(
    private readonly context: DependencyContext,
    private readonly file: WrittenFile,
    scopes: readonly XamlScope[],
  ) {
    [this.scope] = scopes;
    const all = scopes.flatMap((scope) => scope.names().map((name) => ({ name, scope, chain: scope.chainOf(name) })));
    this.uses = [...groupBy(all, ({ name }) => name.start).values()]
      .map((own) => own.find(({ chain }) => chain.length > 0) ?? own[0])
      .map((use) => ({ ...use, counterpart: counterpartOf(context.renaming, use.scope, use.name) }));
    const byXmlns = groupBy(this.uses, ({ name }) => name.xmlns);
    const declarations = [undefined, ...this.scope.document.declarations];
    this.homes = new Map(declarations.map((xmlns) => [xmlns, this.newHomesOf(xmlns, byXmlns.get(xmlns) ?? [])]));
    this.prefixes = new PrefixChooser(file, this.scope, (xmlns) => this.homes.get(xmlns) ?? []);
  }

  edits(): Edit[] {
    const { declarations } = this.scope.document;
    const uses = this.uses.flatMap((use) => this.useEdits(use));
    return [...this.classEdits(), ...declarations.flatMap((xmlns) => this.xmlnsEdits(xmlns)), ...uses];
  }

  /** A name that may mean a renamed type, and cannot be shown to. */
  risks(): Risk[] {
    const { types, renaming } = this.context;
    return this.uses.flatMap(({ name, scope, chain }) => {
      const [{ text, start, end }] = name.parts;
      const candidates = scope.candidatesFor(name);
      const isUnsure = candidates.length > 1 && candidates.some((each) => renaming.newName(each) !== undefined);
      // A definition that the project file gives, or that computes its namespace, is not seen.
      const isUnknown =
        chain.length === 0 &&
        !name.xmlns?.namespaces &&
        types.some(({ from, places }) => places.length > 0 && [text, `${text}Extension`].includes(from.name));
      if (!isUnsure && !isUnknown) return [];
      const reason = `\`${text}\` may mean a type that is renamed, and its \`xmlns\` does not say which`;
      return {
        place: { path: this.file.path, start, end },
        reason,
        advice: 'Give it a prefix of `clr-namespace:` first.',
      };
    });
  }

  private newHomeOf({ chain: [type], counterpart }: Use): XamlHome {
    if (counterpart) return homeOf(counterpart);
    return { namespace: newNameOf(type, this.context.renaming).namespace, assembly: type.assembly.name };
  }

  /** Under `replace` the old types are still there, so an `xmlns` changes only where none of them needs it. */
  private replacedHome(home: XamlHome, uses: readonly Use[]): XamlHome {
    const own = uses.filter(({ chain }) => chain.length === 0 || chain[0].container.fullName === home.namespace);
    const namespace = own.length === 0 ? this.context.renaming.newNamespace(home.namespace) : undefined;
    const types = namespace ? findNamespace(this.scope.compilation.global, namespace)?.types() : undefined;
    const type = own.every(({ counterpart }) => counterpart) ? (own.at(0)?.counterpart ?? types?.at(0)) : undefined;
    return type ? homeOf(type) : home;
  }

  /** Empty where nothing is left for the declaration to name. */
  private newHomesOf(xmlns: Xmlns | undefined, uses: readonly Use[]): XamlHome[] {
    const { renaming } = this.context;
    const { compilation } = this.scope;
    return this.scope.homesOf(xmlns).flatMap((home) => {
      if (renaming.isReplacement) return xmlns?.namespaces ? this.replacedHome(home, uses) : home;
      const space = findNamespace(compilation.global, home.namespace);
      const isOfSource = space
        ?.origins()
        .some(({ assembly }) => assembly.kind === 'source' && (home.assembly ?? assembly.name) === assembly.name);
      const mayMove = space && (xmlns?.namespaces ? isOfSource : home.place);
      if (!mayMove) return home;
      const followed = { ...home, namespace: renaming.newName(space) ?? home.namespace };
      if (!xmlns?.namespaces) return followed;
      const own = uses.filter(({ chain }) => chain.length === 0 || chain[0].container.fullName === home.namespace);
      const wanted = own.map((use) => (use.chain.length > 0 ? this.newHomeOf(use) : followed));
      const chosen = wanted.find(({ namespace }) => namespace === followed.namespace) ?? wanted.at(0);
      if (chosen) return { namespace: chosen.namespace, assembly: home.assembly };
      // WPF writes a `using` for each `xmlns` of its own project, which must still resolve.
      const isGone = renaming.vanishes(space) && renaming.newName(space) === undefined;
      if (!isGone || !xmlns.prefix || xmlns.namespaces.length > 1) return followed;
      const successor = this.context.types.find(({ from }) => from.namespace === home.namespace)?.to.namespace;
      const isListed = this.scope.document.ignorablePrefixes.includes(xmlns.prefix);
      return isListed ? { ...home, namespace: successor ?? home.namespace } : [];
    });
  }

  private xmlnsEdits(xmlns: Xmlns): Edit[] {
    const { path } = this.file;
    const { namespaces, attribute, assembly, value } = xmlns;
    const homes = this.homes.get(xmlns) ?? [];
    if (!namespaces) return [];
    if (homes.length === 0) return [{ path, ...attribute, insert: '' }];
    const isElsewhere = homes[0].assembly !== assembly && !value.text.startsWith('using:');
    if (isElsewhere) return [{ path, start: value.start, end: value.end, insert: this.prefixes.valueFor(homes[0]) }];
    return namespaces.flatMap(({ text, start, end }, at) =>
      homes[at].namespace === text ? [] : { path, start, end, insert: homes[at].namespace },
    );
  }

  private useEdits(use: Use): Edit[] {
    const { name, chain, counterpart } = use;
    const { renaming } = this.context;
    const edits = (chain.length === 0 && counterpart ? [counterpart] : chain).flatMap((type, at) => {
      const { text } = name.parts[at];
      const newName = newNameOf(type, renaming).name;
      // `{l:Loc}` goes on leaving out the `Extension` of its class.
      const isShort = name.suffix !== undefined && text !== type.name;
      return this.renamed(name.parts[at], isShort ? newName.replace(/(?<=.)Extension$/, '') : newName);
    });
    if (renaming.isReplacement ? !counterpart : chain.length === 0) return edits;
    const home = this.newHomeOf(use);
    const { xmlns } = name;
    // A `clr-namespace:` names one assembly, and a URI may stand for namespaces of several.
    const mayBeElsewhere = xmlns?.namespaces
      ? counterpart && !xmlns.value.text.startsWith('using:')
      : home.namespace !== chain.at(0)?.container.fullName;
    const unnamed = xmlns?.namespaces ? this.scope.compilation.assembly.name : home.assembly;
    const isThere = (this.homes.get(xmlns) ?? []).some(
      ({ namespace, assembly = unnamed }) =>
        namespace === home.namespace && (!mayBeElsewhere || assembly === home.assembly),
    );
    if (isThere) return edits;
    const { prefix, edit } = this.prefixes.prefixFor(home);
    const written = {
      path: this.file.path,
      start: name.start,
      end: name.parts[0].start,
      insert: prefix && prefix + name.separator,
    };
    return [written, ...edits, ...(edit ? [edit] : [])];
  }

  private classEdits(): Edit[] {
    const { document, compilation } = this.scope;
    const { className } = document;
    const type = className && symbolsNamed(compilation, className.text).find((each) => each.kind === 'type');
    if (!className || !type) return [];
    const { namespace, name } = splitClassName(className);
    const to = newNameOf(type, this.context.renaming);
    const qualifier = {
      path: this.file.path,
      start: className.start,
      end: name.start,
      insert: to.namespace && `${to.namespace}.`,
    };
    return [...(to.namespace === namespace.text ? [] : [qualifier]), ...this.renamed(name, to.name)];
  }

  private renamed({ text: old, start, end }: XamlToken, text: string): Edit[] {
    return text === old ? [] : [{ path: this.file.path, start, end, insert: [{ text, replaces: start }] }];
  }
}

function homeOf({ container, assembly }: TypeSymbol): XamlHome {
  return { namespace: container.fullName, assembly: assembly.name };
}
