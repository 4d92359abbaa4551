/** The global usings that a file has in this build, and not in every build of its project. */
import type { Binding, FileBinder } from '../../binder/binding.js';
import { isProjectUsingsPath, projectUsingsText } from '../../project/project-usings.js';
import type { Import } from '../../symbols/symbol.js';
import type { NodeId } from '../../syntax/lowered.js';
import { usingScopesAround } from '../names/names.js';
import { brings } from './imported-names.js';

/** `<Using Include="System.Text" Condition="'$(OS)' == 'Unix'" />`, or a `global using` in a file under such a condition. */
export function isOptionalImport(binder: FileBinder, { path, directive }: Import): boolean {
  const { project } = binder.compilation;
  if (!project.optional || path === binder.path) return false;
  return isProjectUsingsPath(path)
    ? project.optional.usings.includes(projectUsingsText(project).slice(directive.start, directive.end))
    : project.optional.sources.includes(path);
}

/** Whether a simple name at `node` is found through such usings alone. `bind` is asked only where there are any. */
export function leansOnOptionalImport(binder: FileBinder, node: NodeId, name: string, bind: () => Binding): boolean {
  if (!binder.compilation.project.optional) return false;
  const { via, alias } = bind();
  if (alias) return isOptionalImport(binder, alias);
  if (via !== 'import') return false;
  const imports = usingScopesAround(binder.syntax, binder.syntax.scope(node))
    .flatMap((scope) => binder.importsOf(scope))
    .filter((each) => brings(each, name));
  return imports.length > 0 && imports.every((each) => isOptionalImport(binder, each));
}
