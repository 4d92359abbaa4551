/** After a write, records what each project's generators will write for the edited files. See `build-output/record.ts`. */
import { sha256 } from '../base/hash.js';
import type { Compilation } from '../binder/binding.js';
import { namesOf } from '../edit/names/names.js';
import type { Plan } from '../engine/plan.js';
import { nameOf, relativePath } from '../io/paths.js';
import { saveState } from '../io/state-folder.js';
import { recordName, type BuildRecord } from '../project/build-output/record.js';
import { Role } from '../syntax/lowered.js';
import type { Syntax } from '../syntax/syntax.js';

export function recordBuilds(plan: Plan): void {
  for (const was of plan.before.compilations.filter(({ isSynthetic }) => !isSynthetic)) {
    const now = plan.after.compilations.find(({ key }) => key === was.key);
    const record = now && now !== was ? recordOf(plan, was, now) : undefined;
    if (record) saveState(plan.before.workspace.root, recordName(was.project.id), JSON.stringify(record));
  }
}

function recordOf({ before, after, files }: Plan, was: Compilation, now: Compilation): BuildRecord | undefined {
  const built = before.workspace.generatorOutputOf(was.project);
  if (!built?.openTypes || !was.project.generators?.length) return undefined;
  const { workspace } = after;
  const current = new Set(built.currentSources);
  const origins = new Map(files.map(({ path, movedFrom }) => [path, movedFrom]));
  const sources = now.project.sources.filter((path) => workspace.protectionOf(path) !== 'build-output');
  const isCurrent = (path: string): boolean => {
    const origin = origins.get(path) ?? path;
    const old = was.files.get(origin);
    return (current.has(origin) || !old) && shapeOf(old) === shapeOf(now.files.get(path));
  };
  // `CarBuilder` may get another name or namespace along with `Car`. A part of a type of the source just follows it.
  const declaresOwnType = (path: string): boolean =>
    (was.files.get(path)?.data.types ?? []).some(({ scope, isFileLocal }) => {
      const origins = was.binderOf(path).typeAt(scope)?.origins() ?? [];
      return (
        !isFileLocal &&
        origins.every(({ place }) => place && before.workspace.protectionOf(place.path) === 'build-output')
      );
    });
  const dropped = built.outputs.filter(
    ({ path }) => was.files.get(path) !== now.files.get(path) && declaresOwnType(path),
  );
  const outputs = built.outputs
    .filter((output) => !dropped.includes(output))
    .map(({ path, generator }) => ({
      path: relativePath(workspace.root, path),
      generator,
      text: workspace.text(path).text,
    }));
  // The parts in a dropped file are unknown again.
  const openFiles = new Set(
    dropped.flatMap(({ path }) =>
      (now.files.get(path)?.data.types ?? []).flatMap(({ scope }) =>
        (now.binderOf(path).typeAt(scope)?.origins() ?? []).map(({ place }) => place?.path),
      ),
    ),
  );
  return {
    checksums: sources
      .filter((path) => isCurrent(path) && !openFiles.has(path))
      .map((path) => sha256(workspace.files.read(path) ?? '')),
    sourceNames: sources.map(nameOf),
    outputs,
    isPartial: built.isIncomplete || dropped.length > 0,
  };
}

/** What a generator goes by, less the names of types. A transform of a user's may add a field or an attribute. */
function shapeOf(syntax: Syntax | undefined): string {
  const members = syntax?.data.types.map((type) => type.members.map(({ name }) => name));
  const attributes = syntax ? [...namesOf(syntax)].filter((node) => syntax.role(node) === Role.Attribute) : [];
  return JSON.stringify([members ?? [], attributes.length]);
}
