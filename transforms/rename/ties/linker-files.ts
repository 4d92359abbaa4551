/** `link.xml` keeps types from being stripped out of a player: `<type fullname="Saves.Slot" preserve="all" />`. */
import type { Place } from '../../../../src/base/index.js';
import { descendantsOf, markupOf } from '../../../../src/edit/index.js';
import type { XmlElement } from '../../../../src/edit/index.js';
import type { Edit, Risk } from '../../../../src/engine/proposal.js';
import type { RenamedType, TypeName } from '../renamed.js';
import type { DependencyContext, NameDependency } from '../tie.js';
import { gamesOf, typesFor } from './assets.js';
import { rootOrRisk } from './xml.js';

const TYPE_NAME = /[\p{L}\p{N}_.`/+]+/gu;

export const linkXml: NameDependency = (context) => {
  const result = { edits: [] as Edit[], explains: [] as Place[], risks: [] as Risk[] };
  for (const game of gamesOf(context).filter(({ types }) => types.length > 0)) {
    for (const path of game.files.filter((file) => /\/link\.xml$/i.test(file))) {
      const types = typesFor(context, game, path);
      const root = rootOrRisk(context.solution.workspace, path, types);
      if (root && 'reason' in root) result.risks.push(root);
      else if (root) {
        for (const assembly of descendantsOf(root, 'assembly')) {
          const name = assembly.attributes.get('fullname')?.split(',')[0] ?? '';
          const own = types.filter(({ symbol }) => matches(name, symbol.assembly.name));
          result.explains.push(assembly);
          for (const found of assembly.children.flatMap((entry) => followEntry(context, entry, own))) {
            if ('reason' in found) result.risks.push(found);
            else result.edits.push(found);
          }
          result.edits.push(...signatureEdits(assembly, types));
        }
      }
    }
  }
  return result;
};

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
  const insert = isOneType ? linkerName(kept[0].to) : (renaming.newNamespace(prefix) ?? prefix) + (rest ?? '');
  const lost = kept.find(({ to }) => renaming.isReplacement || !keeps(insert, to));
  if (lost) {
    const reason = `this entry would no longer keep ${lost.from.fullName} from being stripped`;
    return [{ place, reason, advice: `Add an entry for ${lost.to.fullName}, and pass \`--allow-unknown\`.` }];
  }
  return [...(insert === written ? [] : [{ ...place, insert }]), ...nested];
}

/** `<method signature="System.Void Load(Saves.Slot)" />`. A member's own name is followed by `(` or by nothing. */
function signatureEdits(element: XmlElement, types: readonly RenamedType[]): Edit[] {
  const place = element.attributes.has('signature') ? markupOf(element).values.get('signature') : undefined;
  if (!place) return element.children.flatMap((child) => signatureEdits(child, types));
  const text = element.file.text.slice(place.start, place.end);
  return [...text.matchAll(TYPE_NAME)].flatMap(({ 0: name, index }) => {
    const type = /^(\(|$)/.test(text.slice(index + name.length))
      ? undefined
      : types.find(({ from }) => linkerName(from) === name);
    const start = place.start + index;
    return type ? { path: place.path, start, end: start + name.length, insert: linkerName(type.to) } : [];
  });
}

function linkerName({ reflectionName }: TypeName): string {
  return reflectionName.replaceAll('+', '/');
}

function matches(pattern: string, name: string): boolean {
  const parts = pattern.replaceAll('+', '/').split('*');
  return new RegExp(`^${parts.map((part) => part.replace(/[\\^$.?()[\]{}|]/g, '\\$&')).join('.*')}$`).test(name);
}
