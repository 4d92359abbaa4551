import type { Project, ProjectUsing } from './project.js';
import type { Place } from '../base/span.js';
import { mappingAt } from './projection.js';
import type { Mapping, Projection } from './projection.js';

/** The usings that a project file gives are bound as one more source file, which exists nowhere. */

const SUFFIX = '#usings';

export function projectUsingsPath(project: Project): string {
  return `${project.id}${SUFFIX}`;
}

export function isProjectUsingsPath(path: string): boolean {
  return path.endsWith(SUFFIX);
}

/** One directive a line, in the order of `project.usings`. Each leads back to its `<Using>` item, if it has one. */
export function projectUsings({ path, usings }: Project): Projection {
  let text = '';
  const mappings: Mapping[] = [];
  for (const using of usings) {
    const start = text.length;
    text += `${usingDirective(using)}\n`;
    if (using.place) mappings.push({ start, end: text.length, source: using.place, isImplied: true });
  }
  return { path, text, mappings };
}

export function projectUsingsText(project: Project): string {
  return projectUsings(project).text;
}

/** The `<Using>` item of the directive at an offset of that text. The SDK's implicit usings have none. */
export function usingItemAt(project: Project, offset: number): Place | undefined {
  return mappingAt(projectUsings(project), offset)?.source;
}

export function usingDirective({ name, alias, isStatic }: ProjectUsing): string {
  return `global using ${isStatic ? 'static ' : ''}${alias ? `${alias} = ` : ''}${name};`;
}
