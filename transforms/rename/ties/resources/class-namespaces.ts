/** An item may say in which namespace the class of its `.resx` is written, by the build or by Visual Studio. */
import { posix } from 'node:path';
import { groupBy } from '../../../../src/base/index.js';
import { setItemMetadata } from '../../../../src/edit/index.js';
import type { Edit } from '../../../../src/engine/proposal.js';
import { parentOf } from '../../renaming.js';
import type { DependencyContext, NameDependency } from '../tie.js';
import { embeddedFiles } from './names.js';

const METADATA =
  /(?<=<(?:CustomTool|StronglyTyped)Namespace>\s*|\s(?:CustomTool|StronglyTyped)Namespace\s*=\s*")[\p{L}\p{N}_.]+/gu;

export const classNamespaces: NameDependency = (context) => {
  const { workspace } = context.solution;
  const renamed = [...new Set(workspace.projects.flatMap(({ projectFiles }) => projectFiles))].flatMap((path) =>
    [...workspace.text(path).text.matchAll(METADATA)].flatMap(({ 0: name, index }): Edit[] => {
      const insert = context.renaming.newNamespace(name);
      return insert === undefined ? [] : [{ path, start: index, end: index + name.length, insert }];
    }),
  );
  return { edits: [...renamed, ...forStrayClasses(context, renamed)] };
};

/** With no such metadata, `Texts.Designer.cs` is written again in the namespace of its folder. */
function forStrayClasses(context: DependencyContext, renamed: readonly Edit[]): Edit[] {
  const { workspace } = context.solution;
  const designed = context.types.filter(
    ({ from, to, places }) =>
      from.namespace !== to.namespace && places.some(({ path }) => /\.Designer\.cs$/i.test(path)),
  );
  const strays = (designed.length > 0 ? embeddedFiles(context) : []).flatMap(({ path, project, name, next }) => {
    const designer = path.replace(/\.resx$/i, '.Designer.cs');
    const type = designed.find(({ places }) => places.some((place) => place.path === designer));
    if (!type || !workspace.text(designer).text.includes('StronglyTypedResourceBuilder')) return [];
    const { from, to } = type;
    const isGiven = renamed.some(({ path, insert }) => project.projectFiles.includes(path) && insert === to.namespace);
    if (isGiven || (from.namespace === parentOf(name) && to.namespace === parentOf(next))) return [];
    const outputs = workspace.text(project.path).text.match(/(?<=StronglyTypedFileName(>|\s*=\s*"))[^<"]+/g) ?? [];
    const isBuilt = outputs.some((output) => output.endsWith(posix.basename(designer)));
    return { path, project, metadata: isBuilt ? 'StronglyTypedNamespace' : 'CustomToolNamespace', value: to.namespace };
  });
  return [...groupBy(strays, ({ project, metadata }) => `${project.path} ${metadata}`).values()].flatMap((own) => {
    const values = new Map(own.map(({ path, value }) => [path, value]));
    return setItemMetadata(workspace, own[0].project, 'EmbeddedResource', own[0].metadata, values);
  });
}
