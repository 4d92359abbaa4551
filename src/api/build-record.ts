/** After a write, records what each project's generators will write for the edited files. See `build-output/record.ts`. */
import { sha256 } from '../base/hash.js';
import type { Compilation } from '../binder/binding.js';
import { namesOf } from '../edit/names/names.js';
import type { FileChange, Plan } from '../engine/plan.js';
import { nameOf, relativePath } from '../io/paths.js';
import { saveState } from '../io/state-folder.js';
import { textOf } from '../project/build-output/outline.js';
import { isOutputOf, PROTOC } from '../project/build-output/protobuf.js';
import { recordName, type BuildRecord } from '../project/build-output/record.js';
import { Role } from '../syntax/lowered.js';
import type { Syntax } from '../syntax/syntax.js';

const NAMESPACE_OPTION = /\s*option\s+csharp_namespace[^;]*;/;

export function recordBuilds(plan: Plan): void {
  for (const change of plan.files.filter(({ path }) => /\.proto$/i.test(path))) {
    const record = recordOfProto(plan, change);
    if (record) saveState(plan.before.workspace.root, recordName(change.path), JSON.stringify(record));
  }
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

/** Only where the edit changed no more than the namespace, and the classes followed. */
function recordOfProto({ before, after }: Plan, change: FileChange): BuildRecord | undefined {
  const [was, now] = [change.before, change.after].map((bytes) => bytes && textOf(bytes).replace(NAMESPACE_OPTION, ''));
  const { workspace } = after;
  const outputs = after.paths
    .filter((path) => before.workspace.protectionOf(path) === 'build-output' && /\.cs$/.test(path))
    .map((path) => ({ path, text: workspace.text(path).text }))
    .filter(({ path, text }) => isOutputOf(change.path, text) && text !== before.workspace.text(path).text)
    .map(({ path, text }) => ({ path: relativePath(workspace.root, path), generator: PROTOC, text }));
  if (!change.after || was !== now || outputs.length === 0) return undefined;
  return { checksums: [sha256(change.after)], sourceNames: [], outputs, isPartial: false };
}

/** What a generator goes by, less the names of types. A transform of a user's may add a field or an attribute. */
function shapeOf(syntax: Syntax | undefined): string {
  const members = syntax?.data.types.map((type) => type.members.map(({ name }) => name));
  const attributes = syntax ? [...namesOf(syntax)].filter((node) => syntax.role(node) === Role.Attribute) : [];
  return JSON.stringify([members ?? [], attributes.length]);
}
