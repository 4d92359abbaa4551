/** In UXML an element is a class: `<hud:AmmoBar>` under `xmlns:hud="Hud"`. In USS so is a type selector: `AmmoBar { }`. */
import type { Place } from '../../../../src/base/index.js';
import { markupOf } from '../../../../src/edit/index.js';
import type { XmlElement } from '../../../../src/edit/index.js';
import type { Edit, Risk } from '../../../../src/engine/proposal.js';
import type { RenamedType } from '../renamed.js';
import type { DependencyContext, NameDependency } from '../tie.js';
import { countNamed, gamesOf, mayDeriveFrom, textOrRisk, typesFor } from './assets.js';
import { rootOrRisk } from './xml.js';

/** One `xmlns`, with the value that it will have. */
interface Prefix {
  readonly from: string;
  readonly to: string;
}

const XMLNS = /\sxmlns(?::([\w.-]+))?\s*=\s*(["'])(.*?)\2/dg;
const VISUAL_ELEMENT = /^UnityEngine\.UIElements\.VisualElement$/;

export const uiToolkit: NameDependency = (context) => {
  const { workspace } = context.solution;
  const explains: Place[] = [];
  const found = gamesOf(context)
    .filter(({ types }) => types.length > 0)
    .flatMap((game) =>
      game.files.flatMap((path): (Edit | Risk)[] => {
        if (/\.[ut]ss$/i.test(path)) return selectorEdits(context, path, typesFor(context, game, path));
        if (!/\.uxml$/i.test(path)) return [];
        const types = typesFor(context, game, path);
        const root = rootOrRisk(workspace, path, types);
        if (!root || 'reason' in root) return root ? [root] : [];
        return new Document(context, types, explains).follow(root, new Map());
      }),
    );
  return { edits: found.filter((each) => 'insert' in each), risks: found.filter((each) => 'reason' in each), explains };
};

class Document {
  /** By the full name of its element, the new one. */
  private readonly elements: ReadonlyMap<string, string>;

  constructor(
    private readonly context: DependencyContext,
    private readonly types: readonly RenamedType[],
    private readonly explains: Place[],
  ) {
    this.elements = new Map(types.map((type) => elementNamesOf(context, type)));
  }

  follow(element: XmlElement, inherited: ReadonlyMap<string, Prefix>): (Edit | Risk)[] {
    const { path, start, file } = element;
    const { name, attributesEnd, values } = markupOf(element);
    const prefixes = new Map(inherited);
    const found: (Edit | Risk)[] = [];
    for (const { 1: prefix = '', 3: from, indices } of file.text.slice(start, attributesEnd).matchAll(XMLNS)) {
      const to = this.context.renaming.newNamespace(from) ?? from;
      const at = start + (indices?.[3]?.[0] ?? 0);
      const place = { path, start: at, end: at + from.length };
      prefixes.set(prefix, { from, to });
      this.explains.push(place);
      if (to !== from) found.push({ ...place, insert: to });
    }
    this.explains.push({ path, start, end: start + 1 + name.length });
    for (const place of values.values()) found.push(...this.typeAttributeEdits(place, file.text));
    return [
      ...found,
      ...this.nameEdits(element, prefixes),
      ...element.children.flatMap((child) => this.follow(child, prefixes)),
    ];
  }

  /** An element that its prefix no longer leads to is written in full, as UI Builder writes it: `<Hud.AmmoBar>`. */
  private nameEdits(element: XmlElement, prefixes: ReadonlyMap<string, Prefix>): (Edit | Risk)[] {
    const { path, start } = element;
    const { name, content } = markupOf(element);
    const [, prefix = '', local] = /^(?:(.*):)?(.*)/.exec(name) ?? [];
    const { from = '', to = '' } = prefixes.get(prefix) ?? {};
    const old = from === '' ? local : `${from}.${local}`;
    const fullName = this.elements.get(old) ?? old;
    const place = { path, start: start + 1, end: start + 1 + name.length };
    const closing = content && { path, start: content.end + 2, end: content.end + 2 + name.length };
    const spell = (insert: string): Edit[] =>
      insert === name ? [] : [place, closing ?? []].flat().map((at) => ({ ...at, insert }));
    if (to === '' || fullName.startsWith(`${to}.`))
      return spell((prefix && `${prefix}:`) + fullName.slice(to === '' ? 0 : to.length + 1));
    if (!prefixes.get('')?.to) return spell(fullName);

    // Under `xmlns="UnityEngine.UIElements"` a name with no prefix is Unity's, so the element declares one.
    const [, space, last] = /^(?:(.*)\.)?(.*)/.exec(fullName) ?? [];
    if (space === undefined) {
      return [
        {
          place,
          reason: `under this file's default \`xmlns\`, no element can name ${fullName} for ${old}`,
          advice: 'Give that `xmlns` a prefix first.',
        },
      ];
    }
    let own = space.replace(/.*\./, '').toLowerCase();
    while (prefixes.has(own)) own += '_';
    const [opening, ...rest] = spell(`${own}:${last}`);
    return [{ ...opening, insert: `${own}:${last} xmlns:${own}="${space}"` }, ...rest];
  }

  /** `data-source-type="Hud.Ammo, Assembly-CSharp"` */
  private typeAttributeEdits({ path, start, end }: Place, text: string): Edit[] {
    const [, name, assembly] = /^([^\s,]+),\s*([^,]+)/.exec(text.slice(start, end)) ?? [];
    const type = this.types.find(
      ({ from, symbol }) => from.reflectionName === name && symbol.assembly.name === assembly,
    );
    return type && !this.context.renaming.isReplacement
      ? [{ path, start, end: start + name.length, insert: type.to.reflectionName }]
      : [];
  }
}

/** `[UxmlElement("Ammo")]` fixes the element's own name, and leaves it the class's namespace. */
function elementNamesOf({ solution }: DependencyContext, { from, to, places }: RenamedType): [string, string] {
  const [fixed] = places.flatMap(({ path, start }) => {
    const declaration = solution
      .bindersOf(path)
      .flatMap(({ syntax }) => syntax.data.types)
      .find(({ identifier }) => identifier.start === start);
    const head = solution.workspace.text(path).text.slice(declaration?.start ?? start, start);
    return /\bUxmlElement(?:Attribute)?\s*\(\s*(?:\w+\s*:\s*)?"([^"]+)"/.exec(head)?.[1] ?? [];
  });
  const nameIn = (namespace: string): string => (namespace === '' ? fixed : `${namespace}.${fixed}`);
  return fixed === undefined ? [from.fullName, to.fullName] : [nameIn(from.namespace), nameIn(to.namespace)];
}

/** A selector has no namespace, so it cannot follow one of two classes that share a name. */
function selectorEdits({ solution }: DependencyContext, path: string, all: readonly RenamedType[]): (Edit | Risk)[] {
  const types = all.filter((type) => type.from.name !== type.to.name && mayDeriveFrom(type, VISUAL_ELEMENT));
  const text = types.length > 0 ? textOrRisk(solution.workspace, path) : '';
  if (typeof text !== 'string') return [text];
  const selectors = text.replace(/\/\*[^]*?\*\/|\{[^}]*\}|@import[^;]*/g, (other) => ' '.repeat(other.length));
  return [...selectors.matchAll(/(?<![\p{L}\p{N}_.#:-])[\p{L}\p{N}_-]+/gu)].flatMap(
    ({ 0: name, index }): (Edit | Risk)[] => {
      const type = types.find(({ from }) => from.name === name);
      const place = { path, start: index, end: index + name.length };
      if (!type) return [];
      if (countNamed(type.compilation.global, name, VISUAL_ELEMENT) <= 1) return [{ ...place, insert: type.to.name }];
      const reason = `this selector may mean ${type.from.fullName}, or another class of that name`;
      return [{ place, reason, advice: `Add a selector for ${type.to.name}, and pass \`--allow-unknown\`.` }];
    },
  );
}
