/** Unity's `link.xml` and ILLink's descriptors, substitutions and attributes name types: `<type fullname="Saves.Slot" preserve="all" />`. */
import type { Place } from '../../../src/base/index.js';
import { descendantsOf, markupOf, searchableText } from '../../../src/edit/index.js';
import type { XmlElement } from '../../../src/edit/index.js';
import type { Edit, Risk } from '../../../src/engine/proposal.js';
import { parentOf } from '../renaming.js';
import type { RenamedType, TypeName } from './renamed.js';
import type { DependencyContext, NameDependency } from './tie.js';
import { gamesOf, typesFor } from './unity/assets.js';
import { rootOrRisk } from './unity/xml.js';

const TYPE_NAME = /[\p{L}\p{N}_.`/+]+/gu;

export const linkerFiles: NameDependency = (context) => {
  const result = { edits: [] as Edit[], explains: [] as Place[], risks: [] as Risk[] };
  for (const [path, types] of typesByFile(context)) {
    const root = rootOrRisk(context.solution.workspace, path, types);
    if (root && 'reason' in root) result.risks.push(root);
    else if (root) {
      // In a file that is embedded, an entry may stand in no `<assembly>`.
      for (const parent of [root, ...descendantsOf(root, 'assembly')]) {
        const name = parent.attributes.get('fullname')?.split(',')[0] ?? '*';
        const own = types.filter(({ symbol }) => matches(name, symbol.assembly.name));
        const entries = parent.children.filter((entry) => /^(type|namespace)$/.test(entry.name));
        for (const found of entries.flatMap((entry) => followEntry(context, entry, own))) {
          if ('reason' in found) result.risks.push(found);
          else result.edits.push(found);
        }
        result.explains.push(...entries.flatMap((entry) => markupOf(entry).values.get('fullname') ?? []));
      }
      result.explains.push(...descendantsOf(root, 'assembly').flatMap((each) => [...markupOf(each).values.values()]));
      result.edits.push(...signatureEdits(root, types));
      result.explains.push(...signaturesIn(root));
    }
  }
  return result;
};

/** A file of any name is the linker's if its root is `<linker>`. */
function typesByFile(context: DependencyContext): Map<string, readonly RenamedType[]> {
  const { workspace } = context.solution;
  const isLinkers = (path: string): boolean =>
    /\.xml$/i.test(path) && /<linker[\s>]/.test(searchableText(workspace, path) ?? '');
  const whole = context.types.filter(({ isSplit }) => !isSplit);
  const files = new Map<string, readonly RenamedType[]>(
    workspace
      .inventory()
      .files.filter(isLinkers)
      .map((path) => [path, whole]),
  );
  for (const game of gamesOf(context)) {
    for (const path of game.files.filter((file) => /\/link\.xml$/i.test(file) || files.has(file)))
      files.set(path, typesFor(context, game, path));
  }
  return new Map([...files].filter(([, types]) => types.length > 0));
}

/** `<type fullname="Saves.Slot/Header" />`, `<type fullname="Saves.*" />` or `<namespace fullname="Saves" />`. */
function followEntry(
  { renaming }: DependencyContext,
  entry: XmlElement,
  types: readonly RenamedType[],
): (Edit | Risk)[] {
  const place = markupOf(entry).values.get('fullname');
  const written = entry.attributes.get('fullname');
  if (!place || written === undefined) return [];
  const keeps = (pattern: string, name: TypeName): boolean =>
    entry.name === 'namespace' ? pattern === name.namespace : matches(pattern, linkerName(name));
  const kept = types.filter(({ from }) => keeps(written, from));
  // `<type name="Header" />` within a type is a nested one.
  const nested = descendantsOf(entry, 'type').flatMap((child) => {
    const type = types.find(({ from }) => linkerName(from) === `${written}/${child.attributes.get('name')}`);
    const name = markupOf(child).values.get('name');
    return type && name && type.from.name !== type.to.name ? { ...name, insert: type.to.name } : [];
  });
  if (kept.length === 0) return nested;

  const [, prefix, rest] = /^(.*?)(\.?\*.*)?$/.exec(written) ?? [];
  const isOneType = entry.name === 'type' && rest === undefined;
  // `Saves.Slot*` goes on from a namespace with the start of a name.
  const space = rest === undefined || renaming.newNamespace(prefix) !== undefined ? prefix : parentOf(prefix);
  const insert = isOneType
    ? linkerName(kept[0].to)
    : (renaming.newNamespace(space) ?? space) + written.slice(space.length);
  const lost = kept.find(({ to }) => renaming.isReplacement || !keeps(insert, to));
  if (lost) {
    const reason = `this entry would no longer keep ${lost.from.fullName} from being stripped`;
    return [{ place, reason, advice: `Add an entry for ${lost.to.fullName}, and pass \`--allow-unknown\`.` }];
  }
  return [...(insert === written ? [] : [{ ...place, insert }]), ...nested];
}

/** `<method signature="System.Void Load(Saves.Slot)" />`. A member's own name is followed by `(` or by nothing. */
function signatureEdits(root: XmlElement, types: readonly RenamedType[]): Edit[] {
  return signaturesIn(root).flatMap((place) => {
    const text = root.file.text.slice(place.start, place.end);
    return [...text.matchAll(TYPE_NAME)].flatMap(({ 0: name, index }) => {
      const type = /^(\(|$)/.test(text.slice(index + name.length))
        ? undefined
        : types.find(({ from }) => linkerName(from) === name);
      const start = place.start + index;
      return type ? { path: place.path, start, end: start + name.length, insert: linkerName(type.to) } : [];
    });
  });
}

function signaturesIn(element: XmlElement): Place[] {
  return [markupOf(element).values.get('signature') ?? [], ...element.children.map(signaturesIn)].flat();
}

function linkerName({ reflectionName }: TypeName): string {
  return reflectionName.replaceAll('+', '/');
}

function matches(pattern: string, name: string): boolean {
  const parts = pattern.replaceAll('+', '/').split('*');
  return new RegExp(`^${parts.map((part) => part.replace(/[\\^$.?()[\]{}|]/g, '\\$&')).join('.*')}$`).test(name);
}
