/** The lines under a finding's code frame: each symbol that takes part, and what brought it. */
import { shownPath, writtenPath } from '../base/paths.js';
import type { Place } from '../base/span.js';
import type { FileBinder } from '../binder/binding.js';
import { describe } from '../symbols/display.js';
import type { AssemblySymbol, Import, Origin, Symbol } from '../symbols/symbol.js';
import { isProjectUsingsPath, usingItemAt } from '../project/project-usings.js';
import type { Workspace } from '../project/workspace.js';
import type { Finding } from './finding.js';
import type { Mention } from './rule.js';
import { mappingAt } from '../project/projection.js';

export function detailOf(workspace: Workspace, binder: FileBinder, mention: Mention): Finding['details'][number] {
  const { label, symbol, bindingError, declaredAt } = mention;
  const origin = symbol && originOf(symbol);
  const declared = declaredAt ?? origin?.place;
  const place = declared && workspace.writtenPlace(declared);
  const home = place ? lineOf(workspace, place) : origin?.assembly && assemblyText(workspace, origin.assembly);
  const parts = [
    symbol && describe(symbol) + (home ? ` (${home})` : ''),
    mention.import && importText(workspace, binder, mention.import),
    bindingError && `which ${bindingError.reason}`,
  ];
  return { label, text: parts.filter(Boolean).join(', '), ...(place && { place }) };
}

/** Of a namespace that many declare, a declaration in source is the one that can be changed. */
export function originOf(symbol: Symbol): Partial<Origin> | undefined {
  switch (symbol.kind) {
    case 'namespace':
    case 'type': {
      const origins = symbol.origins();
      const isShared = symbol.kind === 'namespace' && origins.some(({ assembly }) => assembly.kind === 'framework');
      return origins.find((each) => each.place) ?? (isShared ? undefined : origins.at(0));
    }
    case 'member':
      return { assembly: symbol.container.assembly, place: symbol.place };
    case 'local':
      return { place: symbol.place };
    default:
      return undefined;
  }
}

function assemblyText(workspace: Workspace, assembly: AssemblySymbol): string {
  if (assembly.package) return `package ${assembly.package.replace('/', ' ')}`;
  const isOurs = assembly.kind !== 'framework' && assembly.path?.startsWith(`${workspace.root}/`);
  return isOurs && assembly.path ? shownPath(workspace.cwd, assembly.path) : `${assembly.name}.dll`;
}

function importText(workspace: Workspace, binder: FileBinder, { path, directive }: Import): string {
  const verb = directive.alias ? 'aliased' : 'imported';
  if (isProjectUsingsPath(path)) {
    const written = usingItemAt(binder.compilation.project, directive.start);
    const project = binder.compilation.project.path;
    return written ? `${verb} at ${lineOf(workspace, written)}` : `${verb} by ${shownPath(workspace.cwd, project)}`;
  }
  const projection = workspace.projectionOf(path);
  if (projection && !mappingAt(projection, directive.start)) return `${verb} by default`;
  const place = workspace.writtenPlace({ path, start: directive.start, end: directive.end });
  return place.path === writtenPath(binder.path)
    ? `${verb} at line ${workspace.text(place.path).positionOf(place.start).line}`
    : `${verb} at ${lineOf(workspace, place)}`;
}

/** `src/Job.cs:9`. A place at the very start may be in a file that is no text, or does not exist. */
export function lineOf(workspace: Workspace, place: Place): string {
  const { path, start } = workspace.writtenPlace(place);
  const line = start === 0 ? 1 : workspace.text(path).positionOf(start).line;
  return `${shownPath(workspace.cwd, path)}:${line}`;
}
