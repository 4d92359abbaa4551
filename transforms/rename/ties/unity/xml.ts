/** The elements of an XML asset, with the places of their names and values. */
import { InputError } from '../../../../src/base/index.js';
import { parseXmlFile } from '../../../../src/edit/index.js';
import type { Workspace, XmlElement } from '../../../../src/edit/index.js';
import type { Risk } from '../../../../src/engine/proposal.js';
import type { RenamedType } from '../renamed.js';
import { startOf } from '../tie.js';
import { textOrRisk } from './assets.js';

/** Undefined where it is broken, and spells none of the types. */
export function rootOrRisk(
  workspace: Workspace,
  path: string,
  types: readonly RenamedType[],
): XmlElement | Risk | undefined {
  const text = textOrRisk(workspace, path);
  if (typeof text !== 'string') return text;
  try {
    return parseXmlFile(path, text);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const named = types.find(({ from }) => text.includes(from.name));
    return (
      named && {
        place: startOf(path),
        reason: `this file may name ${named.from.fullName}, and ${error.message}`,
        advice: 'Fix that file.',
      }
    );
  }
}
