/** The global usings that a file has in this build, and not in every build of its project. */
import type { FileBinder } from '../../binder/binding.js';
import { isProjectUsingsPath, projectUsingsText } from '../../project/project-usings.js';
import type { Import } from '../../symbols/symbol.js';

/** `<Using Include="System.Text" Condition="'$(OS)' == 'Unix'" />`, or a `global using` in a file under such a condition. */
export function isOptionalImport(binder: FileBinder, { path, directive }: Import): boolean {
  const { project } = binder.compilation;
  if (!project.optional || path === binder.path) return false;
  return isProjectUsingsPath(path)
    ? project.optional.usings.includes(projectUsingsText(project).slice(directive.start, directive.end))
    : project.optional.sources.includes(path);
}
