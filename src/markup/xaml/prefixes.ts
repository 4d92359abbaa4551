/** Finds the prefix under which a file can name a type, and declares a new one where it has none. */
import { getOrAdd } from '../../base/collections.js';
import type { TextEdit } from '../../project/projection.js';
import type { WrittenFile } from '../writer.js';
import type { Xmlns } from './model.js';
import type { XamlHome, XamlScope } from './scope.js';

export class PrefixChooser {
  private readonly added = new Map<string, { prefix: string; edit: TextEdit }>();

  /** `homesOf` gives the namespaces that a declaration has once the edits in hand are made. */
  constructor(
    private readonly file: WrittenFile,
    private readonly scope: XamlScope,
    private readonly homesOf = (xmlns: Xmlns): readonly XamlHome[] => scope.homesOf(xmlns),
  ) {}

  /** Only a declaration on the root is sure to be in force everywhere. A URI is passed over: it may have a namesake. */
  prefixFor(home: XamlHome): { prefix: string; edit?: TextEdit } {
    const { declarations, lastXmlns } = this.scope.document;
    const known = declarations.find(
      (xmlns) =>
        xmlns.namespaces &&
        xmlns.attribute.end <= (lastXmlns?.end ?? 0) &&
        declarations.every((other) => other === xmlns || other.prefix !== xmlns.prefix) &&
        this.homesOf(xmlns).some((each) => this.isSame(each, home, xmlns)),
    );
    return known
      ? { prefix: known.prefix }
      : getOrAdd(this.added, `${home.namespace} ${home.assembly}`, () => this.declare(home));
  }

  /** `clr-namespace:Desk.Views;assembly=Desk`, or `using:Desk.Views` where the file or its framework writes that. */
  valueFor({ namespace, assembly }: XamlHome): string {
    const { framework, document, compilation } = this.scope;
    if (framework === 'winui' || document.declarations.some(({ value }) => value.text.startsWith('using:')))
      return `using:${namespace}`;
    return `clr-namespace:${namespace}${assembly && assembly !== compilation.assembly.name ? `;assembly=${assembly}` : ''}`;
  }

  private isSame(a: XamlHome, b: XamlHome, { value }: Xmlns): boolean {
    const own = this.scope.compilation.assembly.name;
    return (
      a.namespace === b.namespace && (value.text.startsWith('using:') || (a.assembly ?? own) === (b.assembly ?? own))
    );
  }

  private declare(home: XamlHome): { prefix: string; edit: TextEdit } {
    const { path, text } = this.file;
    const { declarations, lastXmlns, root } = this.scope.document;
    const taken = new Set([...declarations, ...this.added.values()].map(({ prefix }) => prefix));
    const stem = home.namespace
      .replace(/.*\./, '')
      .toLowerCase()
      .replace(/^xml|^$|^x$/, 'local');
    let prefix = stem;
    for (let count = 2; taken.has(prefix); count++) prefix = stem + count;
    const at = lastXmlns?.end ?? root?.parts[0].end ?? 0;
    const last = lastXmlns ? text.slice(lastXmlns.start, at) : ' "';
    const insert = `${/^\s+/.exec(last)?.[0]}xmlns:${prefix}=${last.at(-1)}${this.valueFor(home)}${last.at(-1)}`;
    return { prefix, edit: { path, start: at, end: at, insert } };
  }
}
