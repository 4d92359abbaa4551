/** `StartupUri="Pad.xaml"`, `CodeBehind="Menu.ascx.cs"` and `LoadControl("~/Menu.ascx")` name a file that moves. */
import { posix } from 'node:path';
import { contains } from '../../../src/base/index.js';
import { searchableText } from '../../../src/edit/index.js';
import type { Workspace } from '../../../src/edit/index.js';
import type { Edit, Move, Risk } from '../../../src/engine/proposal.js';
import type { NameDependency } from './tie.js';

const WEB_FORMS = /\.(as[pchma]x|master|svc)$/i;
const SEARCHED = /\.(cs|a?xaml|razor|cshtml|as[pchma]x|master|svc|config|sitemap|tt|html?|[jt]s|s?css)$/i;

/** A string or an attribute that starts with a path. A query, as in `Home.aspx?id=1`, may follow. */
const QUOTED_PATH = /(?<=["'])([^"'<>\r\n]*[/\\])?([^"'<>\r\n/\\?#]+\.\w+)(?=\\?["'?#])/g;
const TEXT_FOR_PEOPLE = /\b(Text|Content|Title|Header|ToolTip|alt|placeholder)\s*=\s*["']$/i;

/** What stands for a project's folder: `~/`, `/Desk;component/`, `avares://Desk/`, `ms-appx:///`, `_content/Kit/`. */
const PROJECT_ROOT =
  /^(.*;component\/|avares:\/\/[^/]*\/|pack:\/\/[^/]*\/|ms-appx:\/\/\/|(?:.*\/)?_content\/[^/]+\/|~?\/)/i;

export const filePaths: NameDependency = ({ solution: { workspace }, moves, edits: earlier }) => {
  const edits: Edit[] = [];
  const risks: Risk[] = [];
  for (const path of workspace.inventory().files.filter((each) => SEARCHED.test(each))) {
    // Only a page names a C# file, in `CodeBehind`.
    const named = moves.filter(({ from }) => WEB_FORMS.test(path) || !/\.cs$/i.test(from));
    const text = named.length > 0 ? (searchableText(workspace, path) ?? '') : '';
    for (const { 1: folder = '', 2: name, index } of text.matchAll(QUOTED_PATH)) {
      const place = { path, start: index + folder.length, end: index + folder.length + name.length };
      const alike = named.filter(({ from }) => hasName(from, name));
      if (alike.length === 0 || TEXT_FOR_PEOPLE.test(text.slice(Math.max(index - 40, 0), index))) continue;
      if (/^https?:/i.test(folder) || earlier.some((edit) => edit.path === path && contains(edit, place.start)))
        continue;
      const meant = filesMeant(workspace, path, folder, name);
      const move = alike.find(({ from }) => meant.includes(from));
      if (move && meant.length === 1) edits.push({ ...place, insert: posix.basename(move.to) });
      else if (move) risks.push({ place, ...unsure(move) });
    }
  }
  return { edits, risks };
};

function unsure({ from }: Move): Omit<Risk, 'place'> {
  return {
    reason: `this path may lead to ${posix.basename(from)}, which would be renamed`,
    advice: 'Rename without `--rename-files`.',
  };
}

function hasName(path: string, name: string): boolean {
  return posix.basename(path).toLowerCase() === name.toLowerCase();
}

/** The one that the path leads to, from the file or from its project; else each whose own path ends so. */
function filesMeant(workspace: Workspace, file: string, written: string, name: string): string[] {
  const folder = written.replace(/\\+/g, '/');
  const below = folder.replace(PROJECT_ROOT, '');
  const alike = workspace.inventory().files.filter((path) => hasName(path, name));
  const assembly = /([^/;]+);(?:[^/]*;)?component\/|^avares:\/\/([^/]+)/i.exec(folder)?.slice(1).find(Boolean);
  // A Razor class library's files are served under its package id, which need not be its assembly's name.
  const owner = assembly ?? /(?:^|\/)_content\/([^/]+)/.exec(folder)?.[1];
  const homes = workspace.projects
    .filter(({ path, assemblyName }) =>
      owner ? assemblyName.toLowerCase() === owner.toLowerCase() : file.startsWith(`${posix.dirname(path)}/`),
    )
    .map(({ path }) => posix.dirname(path));
  for (const base of below === folder ? [posix.dirname(file), ...homes] : homes) {
    const found = alike.find((path) => path.toLowerCase() === posix.join(base, below, name).toLowerCase());
    if (found) return [found];
  }
  const tail = `/${below.replace(/^(\.\.?\/)+/, '')}${name}`.toLowerCase();
  // In `$"{folder}/Pad.xaml"` only the name is known.
  return assembly && !folder.includes('{')
    ? []
    : alike.filter((path) => folder.includes('{') || path.toLowerCase().endsWith(tail));
}
