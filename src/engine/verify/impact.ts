/** Which words an edit can give another meaning in a file that is not bound, and so can be neither edited nor checked. */
import type { Compilation } from '../../binder/binding.js';
import type { Import, NamespaceSymbol, TypeSymbol } from '../../symbols/symbol.js';
import { projectUsingsPath } from '../../project/project-usings.js';
import { symbolsNamed } from '../../edit/names/full-names.js';
import { allNamespaces } from '../../edit/names/namespaces.js';
import { brings } from '../../edit/usings/imported-names.js';
import type { SymbolKeys } from './symbol-keys.js';
import type { VerificationContext } from './comparison.js';

type Declared = NamespaceSymbol | TypeSymbol;

/** What the edits did to one project's declarations and global usings. */
export class Impact {
  /** The names that left their namespace or type. `Cart` is not among them where its whole namespace is renamed. */
  readonly lost = new Set<string>();
  /** The names that came into a namespace or type. */
  readonly gained = new Set<string>();
  private readonly lostImports: readonly Import[];
  private readonly gainedImports: readonly Import[];

  constructor(
    readonly was: Compilation,
    readonly now: Compilation,
    { oldKeys, newKeys }: VerificationContext,
  ) {
    const followers = new Set<string>();
    for (const symbol of declaredIn(was, now)) {
      const fullName = oldKeys.fullName(symbol);
      const home = oldKeys.fullName(containerOf(symbol));
      const isInPlace = fullName === (home && `${home}.`) + symbol.fullName.replace(/.*\./, '');
      if (!isInPlace || symbolsNamed(now, fullName).length === 0)
        this.addTo(this.lost, symbol, fullName.replace(/\.?[^.]*$/, '') !== home);
      else if (fullName === symbol.fullName || symbolsNamed(was, home).length === 0) followers.add(fullName);
    }
    for (const symbol of declaredIn(now, was)) {
      const isNew = !followers.has(symbol.fullName) && symbolsNamed(was, symbol.fullName).length === 0;
      if (isNew) this.addTo(this.gained, symbol, true);
    }
    const [olds, news] = [globalImports(was, oldKeys), globalImports(now, newKeys)];
    this.lostImports = [...olds].filter(([key]) => !news.has(key)).map(([, each]) => each);
    this.gainedImports = [...news].filter(([key]) => !olds.has(key)).map(([, each]) => each);
  }

  get changesDeclarations(): boolean {
    return this.lost.size + this.gained.size > 0;
  }

  get changesImports(): boolean {
    return this.lostImports.length + this.gainedImports.length > 0;
  }

  /** The namespaces of the source that every file now imports. A generator may declare more in them. */
  get importedFromSource(): Import[] {
    return this.gainedImports.filter(
      ({ target }) =>
        target?.kind === 'namespace' && target.origins().some(({ assembly }) => assembly.kind === 'source'),
    );
  }

  /** Whether the project's own files lose a name, or get a second `Timer` beside the one that they use. */
  rebindsByImport(name: string): boolean {
    if (this.lostImports.some((each) => brings(each, name))) return true;
    const bringing = this.gainedImports.filter((each) => brings(each, name));
    if (bringing.length === 0) return false;
    return declarersOf(this.now, name) > (bringing.every(({ target }) => target?.kind === 'namespace') ? 1 : 0);
  }

  /** `amount.Money()` never spells the class whose move takes `Money` out of scope. */
  private addTo(names: Set<string>, symbol: Declared, withExtensions: boolean): void {
    names.add(symbol.name);
    if (symbol.kind !== 'type' || !symbol.isStatic || !withExtensions) return;
    for (const name of symbol.memberNames())
      if (symbol.membersNamed(name).some(({ extension }) => extension)) names.add(name);
  }
}

/** How many namespaces have a type, a namespace or an extension of that name. With one, nothing can be ambiguous. */
export function declarersOf(compilation: Compilation, name: string): number {
  const isVisible = ({ access, assembly }: TypeSymbol): boolean => access === 'public' || assembly.kind === 'source';
  return allNamespaces(compilation).filter(
    (space) =>
      space.typesNamed(name).some(isVisible) || space.extensionsNamed(name).length > 0 || space.namespaceNamed(name),
  ).length;
}

/** What the files declare that differ in the other compilation, and what markup declares. */
function declaredIn(compilation: Compilation, other: Compilation): Set<Declared> {
  const declared = new Set<Declared>();
  const add = (symbol: Declared | undefined): void => {
    for (let at = symbol; at && at.fullName !== ''; at = containerOf(at)) declared.add(at);
  };
  for (const [path, syntax] of compilation.files) {
    if (other.files.get(path) === syntax) continue;
    const binder = compilation.binderOf(path);
    for (const { scope } of syntax.data.namespaces) add(binder.namespaceAt(scope));
    for (const { scope, isFileLocal } of syntax.data.types) if (!isFileLocal) add(binder.typeAt(scope));
  }
  for (const { className } of compilation.project.markup)
    if (className) add(symbolsNamed(compilation, className).at(0));
  return declared;
}

function containerOf(symbol: Declared): Declared {
  return symbol.kind === 'type' ? symbol.container : (symbol.parent ?? symbol);
}

function globalImports(compilation: Compilation, keys: SymbolKeys): Map<string, Import> {
  const imports = compilation.binderOf(projectUsingsPath(compilation.project)).importsOf(0);
  return new Map(
    imports.map((each) => [`${each.directive.alias?.name} ${each.target && keys.symbol(each.target)}`, each]),
  );
}
