/** Scopes, declarations and directives in words. */
import { posix } from 'node:path';
import { shownPath } from '../../base/paths.js';
import type { FileBinder, Step } from '../../binder/binding.js';
import { describe } from '../../symbols/display.js';
import type { AssemblySymbol, Import, Origin, Symbol } from '../../symbols/symbol.js';
import { ScopeKind } from '../../syntax/lowered.js';
import { isProjectUsingsPath } from '../../project/project-usings.js';
import type { Workspace } from '../../project/workspace.js';
import { lineOf } from '../../diagnostics/details.js';
import { mappingAt } from '../../project/projection.js';

export function scopeTitle(
  binder: FileBinder,
  { scope, via, container }: Pick<Step, 'scope' | 'via' | 'container'>,
): string {
  if (!container) {
    const isTopLevel = scope === 0 || binder.syntax.scopeKind(scope) === ScopeKind.TopLevel;
    return isTopLevel ? 'the locals of the top-level statements' : 'the locals and parameters around it';
  }
  const isGlobal = container.kind === 'namespace' && container.fullName === '' && container.rootAlias === 'global';
  const title = isGlobal ? 'the global namespace' : describe(container);
  switch (via) {
    case 'local':
      return `the parameters of ${title}`;
    case 'alias':
    case 'import': {
      const directives = via === 'alias' ? 'aliases' : 'usings';
      return scope === 0
        ? `the ${directives} at the top of the file, and global ones`
        : `the ${directives} inside ${title}`;
    }
    default:
      return container.kind === 'type' ? `${title} and its bases` : title;
  }
}

export function declarationPlace(workspace: Workspace, symbol: Symbol): string | undefined {
  if (symbol.kind === 'local') return lineOf(workspace, symbol.place);
  const origins = originsOf(symbol);
  if (origins.length === 0) return undefined;
  const [{ assembly, place }] = origins;
  const first = place ? lineOf(workspace, place) : assemblyTitle(workspace, assembly);
  return origins.length > 1 ? `${first} and ${origins.length - 1} more` : first;
}

export function importPlace(workspace: Workspace, { path, directive }: Import): string {
  if (isProjectUsingsPath(path)) return "the project's usings";
  const projection = workspace.projectionOf(path);
  const isDefault = projection && !mappingAt(projection, directive.start);
  return isDefault ? 'the default imports' : lineOf(workspace, { path, ...directive });
}

function originsOf(symbol: Symbol): readonly Origin[] {
  if (symbol.kind === 'member') return [{ assembly: symbol.container.assembly, place: symbol.place }];
  return 'origins' in symbol ? symbol.origins() : [];
}

function assemblyTitle(workspace: Workspace, { name, kind, path, package: packageId }: AssemblySymbol): string {
  if (path === undefined || kind === 'framework') return `${name}.dll`;
  return packageId === undefined ? shownPath(workspace.cwd, path) : `${posix.basename(path)} in ${packageId}`;
}
