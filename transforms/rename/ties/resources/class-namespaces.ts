import type { Edit } from '../../../../src/engine/proposal.js';
import type { NameDependency } from '../tie.js';

const METADATA =
  /(?<=<(?:CustomTool|StronglyTyped)Namespace>\s*|\s(?:CustomTool|StronglyTyped)Namespace\s*=\s*")[\p{L}\p{N}_.]+/gu;

/** An item may say in which namespace the class of its `.resx` is written, by the build or by Visual Studio. */
export const classNamespaces: NameDependency = ({ solution: { workspace }, renaming }) => ({
  edits: [...new Set(workspace.projects.flatMap(({ projectFiles }) => projectFiles))].flatMap((path) =>
    [...workspace.text(path).text.matchAll(METADATA)].flatMap(({ 0: name, index }): Edit[] => {
      const insert = renaming.newNamespace(name);
      return insert === undefined ? [] : [{ path, start: index, end: index + name.length, insert }];
    }),
  ),
});
