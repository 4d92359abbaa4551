import { bindings } from '../../src/api/bindings.js';
import { check } from '../../src/diagnostics/check.js';
import { rewrite } from '../../src/engine/engine.js';
import type { Transform } from '../../src/engine/proposal.js';
import { ROOT, solutionOf } from '../support/solution.js';

type Texts = Record<string, string>;

export const project = (properties = '', items = ''): string =>
  `<Project Sdk="Microsoft.NET.Sdk.Web"><PropertyGroup><TargetFramework>net10.0</TargetFramework>${properties}</PropertyGroup><ItemGroup>${items}</ItemGroup></Project>`;

export const shop = (files: Texts) => solutionOf({ 'Shop.csproj': project(), ...files });

/** The types that the names of one file mean, in the order of its text. */
export async function typesIn(file: string, files: Texts): Promise<string[]> {
  const rows = [...bindings(await shop(files))].filter((row) => row.file === file);
  return rows.filter(({ target }) => target.startsWith('T:')).map(({ target }) => target.slice(2));
}

export async function errorsOf(files: Texts): Promise<string[]> {
  const solution = await shop(files);
  return check(solution)
    .findings.filter(({ level }) => level === 'error')
    .map(({ path, start, code }) => {
      const { line, column } = solution.workspace.text(path).positionOf(start);
      return `${path.slice(ROOT.length + 1)}:${line}:${column} ${code}`;
    });
}

/** The new text of each file that a transform changes, `gone` for one that it moves away, and why it declined. */
export async function edited(files: Texts, transform: Transform): Promise<Texts> {
  const plan = await rewrite(await shop(files), transform);
  const texts = plan.files.map(({ path, after }) => [
    path.slice(ROOT.length + 1),
    after ? Buffer.from(after).toString() : 'gone',
  ]);
  const declined = plan.declined.map(({ message }) => message).join('\n');
  return { ...Object.fromEntries(texts), ...(declined && { declined }) };
}
