/**
 * With `ResourcesPath = "Resources"`, `IStringLocalizer<Kiosk.Pages.Home>` reads `Kiosk.Resources.Pages.Home`. It takes
 * the root, `Kiosk`, from a `RootNamespace` attribute or else from the assembly's name, and never from the project file.
 */
import { posix } from 'node:path';
import { groupBy } from '../../../../src/base/index.js';
import { symbolsNamed } from '../../../../src/edit/index.js';
import type { Change, Edit } from '../../../../src/engine/proposal.js';
import type { RenamedType } from '../renamed.js';
import type { DependencyContext } from '../tie.js';
import type { Embedded } from './names.js';

const ATTRIBUTE = 'Microsoft.Extensions.Localization.RootNamespace';
const ROOT = /(?<=\bassembly\s*:\s*[\w.:]*\bRootNamespace(?:Attribute)?\s*\(\s*")[^"]*/;
const FOLDER = /\b(?:ResourcesPath\s*=|ResourceLocation(?:Attribute)?\s*\()\s*(?:@?"([^"]*)")?/g;

/** `factory.Create("Pages.Home", "Kiosk")` reads what `IStringLocalizer<Home>` does. */
const BASE_NAME = /(?<=\.Create\s*\(\s*")[\p{L}\p{N}_.+]+(?="\s*,)/gu;

interface Root {
  readonly from: string;
  readonly to: string;
}

export interface Localizers {
  readonly isUsed: boolean;
  readonly edits: readonly Edit[];
  readonly creates: NonNullable<Change['creates']>;
  namesFor(file: Embedded): string[];
}

export function localizers(context: DependencyContext, files: readonly Embedded[]): Localizers {
  const { solution, types } = context;
  const { workspace } = solution;
  const spelling = (pattern: RegExp): string[] =>
    solution.paths.filter((path) =>
      solution.bindersOf(path).some(({ syntax }) => syntax.data.names.some((name) => pattern.test(name))),
    );
  // Undefined stands for a folder that is computed.
  const folders = spelling(/^Resource(sPath|Location)/).flatMap((path) =>
    [...workspace.text(path).text.matchAll(FOLDER)].map((match): string | undefined =>
      match[1]?.replace(/[/\\]+/g, '.'),
    ),
  );
  const folderOf = ({ isResx, name }: Embedded, root: string): string | undefined => {
    if (!isResx || !name.startsWith(`${root}.`)) return undefined;
    const rest = name.slice(root.length + 1);
    const known = folders.find((folder) => folder && rest.startsWith(`${folder}.`));
    return known ?? (folders.includes(undefined) ? /^[^.]+(?=\.)/.exec(rest)?.[0] : undefined);
  };

  const edits: Edit[] = [];
  const creates: { path: string; text: string }[] = [];
  const roots = new Map<string, Root>();
  for (const [projectPath, own] of groupBy(files, ({ project }) => project.path)) {
    const [{ project, compilation, nextRoot }] = own;
    const [written] = spelling(/^RootNamespace/)
      .filter((path) => compilation.files.has(path))
      .map((path) => ({ path, match: ROOT.exec(workspace.text(path).text) }))
      .flatMap(({ path, match }) => (match ? { path, start: match.index, name: match[0] } : []));
    const from = written?.name ?? project.assemblyName;
    const path = posix.join(posix.dirname(projectPath), 'RootNamespace.cs');
    const mayCreate =
      project.style === 'sdk' &&
      !workspace.files.kindOf(path) &&
      symbolsNamed(compilation, `${ATTRIBUTE}Attribute`).length > 0;
    const follows =
      from === project.rootNamespace &&
      from !== nextRoot &&
      (written || mayCreate) &&
      own.some((file) => folderOf(file, from));
    roots.set(projectPath, { from, to: follows ? nextRoot : from });
    if (!follows) continue;
    if (written)
      edits.push({ path: written.path, start: written.start, end: written.start + from.length, insert: nextRoot });
    else creates.push({ path, text: `[assembly: ${ATTRIBUTE}("${nextRoot}")]${workspace.text(projectPath).newline}` });
  }

  const newBaseName = (written: string): string | undefined =>
    files.flatMap((file) => {
      const root = roots.get(file.project.path);
      if (!root || !file.isResx) return [];
      const rest = below(root.from, written);
      if (file.name !== [root.from, folderOf(file, root.from) ?? [], rest].flat().join('.')) return [];
      return servedBy(file, root, rest).map(({ to }) => below(root.to, to.reflectionName));
    })[0];
  const servedBy = ({ project }: Embedded, root: Root, rest: string): RenamedType[] =>
    types.filter(
      ({ symbol, from }) =>
        symbol.assembly.name === project.assemblyName && below(root.from, from.reflectionName) === rest,
    );
  for (const path of spelling(/LocalizerFactory$/)) {
    for (const { 0: written, index } of workspace.text(path).text.matchAll(BASE_NAME)) {
      const insert = newBaseName(written) ?? written;
      if (insert !== written) edits.push({ path, start: index, end: index + written.length, insert });
    }
  }

  return {
    isUsed: spelling(/Locali[sz]/).length > 0,
    edits,
    creates,
    namesFor(file) {
      const root = roots.get(file.project.path);
      const folder = root && folderOf(file, root.from);
      if (!root || !folder) return [];
      const rest = file.name.slice(`${root.from}.${folder}.`.length);
      const served = servedBy(file, root, rest);
      // A view's texts are found by its path.
      const rests = served.length > 0 ? served.map(({ to }) => below(root.to, to.reflectionName)) : [rest];
      return rests.map((each) => `${root.to}.${folder}.${each}`);
    },
  };
}

function below(root: string, fullName: string): string {
  return fullName.startsWith(`${root}.`) ? fullName.slice(root.length + 1) : fullName;
}
