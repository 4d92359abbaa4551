import type { Binding, FileBinder } from '../../src/binder/binding.js';
import { namesInOrder } from '../../src/api/bindings.js';
import type { Solution } from '../../src/solution/solution.js';
import { describe } from '../../src/symbols/display.js';
import type { NodeId } from '../../src/syntax/lowered.js';
import { solutionOf } from '../support/solution.js';

export interface Marked {
  readonly solution: Solution;
  readonly binder: FileBinder;
  readonly node: NodeId;
  readonly binding: Binding;
}

const MARK = '/*?*/';

export function projectWith(items: string, framework = 'net10.0'): string {
  return `<Project Sdk="Microsoft.NET.Sdk">
    <PropertyGroup><TargetFramework>${framework}</TargetFramework></PropertyGroup>
    <ItemGroup>${items}</ItemGroup>
  </Project>`;
}

/** The names that follow a comment that holds only `?`. A string is the one file of a plain project. */
export async function marked(source: string | Record<string, string>): Promise<Marked[]> {
  const files = typeof source === 'string' ? { 'App.csproj': projectWith(''), 'A.cs': source } : source;
  const solution = await solutionOf(files);
  return solution.paths.flatMap((path) => {
    const [binder] = solution.bindersOf(path);
    const { text } = solution.workspace.text(path);
    return namesInOrder(binder)
      .filter((node) => text.endsWith(MARK, binder.syntax.nameStart(node)))
      .map((node) => ({ solution, binder, node, binding: binder.bind(node) }));
  });
}

export function inWords({ status, symbol }: Binding): string {
  return status === 'found' && symbol ? describe(symbol) : status;
}

export async function meanings(source: string | Record<string, string>): Promise<string[]> {
  return (await marked(source)).map(({ binding }) => inWords(binding));
}
