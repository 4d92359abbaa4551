/** Scenes, prefabs and other assets store class names: of `[SerializeReference]` objects, and in UnityEvents. */
import { groupBy, InputError } from '../../../../src/base/index.js';
import type { Place } from '../../../../src/base/index.js';
import type { Workspace } from '../../../../src/edit/index.js';
import type { Edit, Risk } from '../../../../src/engine/proposal.js';
import type { RenamedType } from '../renamed.js';
import { startOf } from '../tie.js';
import type { NameDependency } from '../tie.js';
import { gamesOf, LFS_POINTER, pointerRisk, textOrRisk, typesFor } from './assets.js';
import { movedFrom } from './moved-from.js';
import { MARKERS, storedNamesIn } from './stored-names.js';

/** These may hold a script's data, as text or not. A file of any other kind counts if it is YAML. */
const HOLDS_SCRIPTS = /\.(unity|prefab|asset|preset|playable|controller|signal)$/i;
const NEVER_YAML =
  /\.(cs|dll|pdb|so|a|aar|jar|png|jpe?g|tga|psd|tiff?|exr|hdr|gif|bmp|fbx|obj|blend|glb|wav|mp[34]|ogg|aiff?|mov|webm|[ot]tf|bytes|bank|zip|pdf)$/i;

export const serializedAssets: NameDependency = (context) => {
  const { solution, renaming } = context;
  const edits: Edit[] = [];
  const explains: Place[] = [];
  const risks: Risk[] = [];
  const stored = new Set<RenamedType>();
  for (const game of gamesOf(context).filter(({ types }) => types.length > 0)) {
    for (const path of game.files.filter((file) => !NEVER_YAML.test(file))) {
      const types = typesFor(context, game, path);
      const text = assetText(solution.workspace, path, types);
      if (typeof text !== 'string') {
        risks.push(text);
        continue;
      }
      const names = storedNamesIn(text);
      const byName = groupBy(names.length > 0 ? types : [], ({ from }) => from.reflectionName);
      for (const name of names) {
        const place = { path, start: name.start, end: name.end };
        explains.push(place);
        const type = byName.get(name.reflectionName)?.find(({ symbol }) => symbol.assembly.name === name.assembly);
        if (!type) continue;
        if (renaming.isReplacement) {
          risks.push({
            place,
            reason: `this asset stores ${type.from.fullName} with its assembly`,
            advice: 'Change it in the editor first.',
          });
        } else edits.push(...name.rewrite(type.to).map((edit) => ({ path, ...edit })));
        if (name.isReference) stored.add(type);
      }
    }
  }
  const attributes = movedFrom(context, stored);
  return {
    edits: [...edits, ...attributes.edits],
    explains: [...explains, ...attributes.explains],
    risks: [...risks, ...attributes.risks],
  };
};

/** Empty where the file cannot hold any of these types. */
function assetText(workspace: Workspace, path: string, types: readonly RenamedType[]): string | Risk {
  const bytes = bytesOf(workspace, path);
  const storable = types.filter(({ symbol }) => symbol.typeKind === 'class' && !symbol.isStatic);
  const isAtRisk = HOLDS_SCRIPTS.test(path) && storable.length > 0;
  if (!bytes) return isAtRisk ? textOrRisk(workspace, path) : '';
  const head = bytes.toString('latin1', 0, 64);
  if (head.startsWith(LFS_POINTER)) return isAtRisk ? pointerRisk(path) : '';

  // Every form has the assembly's name, and the class's unless that is escaped.
  const isNamed = ({ from, symbol }: RenamedType): boolean =>
    /[^ -~]/.test(from.name + symbol.assembly.name) ||
    (bytes.includes(symbol.assembly.name.split(' ')[0]) && bytes.includes(from.name));
  if (/^(\xef\xbb\xbf)?(%YAML|fileFormatVersion)/.test(head) || (HOLDS_SCRIPTS.test(path) && !bytes.includes(0))) {
    if (!MARKERS.some((marker) => bytes.includes(marker))) return '';
    const text = textOrRisk(workspace, path);
    return typeof text === 'string' || types.some(isNamed) ? text : '';
  }
  const named = isAtRisk
    ? storable.find(({ from, symbol }) => bytes.includes(from.name) && bytes.includes(symbol.assembly.name))
    : undefined;
  if (!named) return '';
  const advice = 'Set Asset Serialization to Force Text in the editor, and save it again.';
  return { place: startOf(path), reason: `this asset is binary, and spells ${named.from.fullName}`, advice };
}

function bytesOf({ files }: Workspace, path: string): Buffer | undefined {
  try {
    const bytes = files.read(path);
    return bytes && Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
