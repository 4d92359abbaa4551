import type { Project, ProjectUsing } from './project.js';

/** The usings that a project file gives are bound as one more source file, which exists nowhere. */

const SUFFIX = '#usings';

export function projectUsingsPath(project: Project): string {
  return `${project.id}${SUFFIX}`;
}

export function isProjectUsingsPath(path: string): boolean {
  return path.endsWith(SUFFIX);
}

/** One directive a line, in the order of `project.usings`. */
export function projectUsingsText(project: Project): string {
  return project.usings.map((using) => `${usingDirective(using)}\n`).join('');
}

export function usingDirective({ name, alias, isStatic }: ProjectUsing): string {
  return `global using ${isStatic ? 'static ' : ''}${alias ? `${alias} = ` : ''}${name};`;
}
