import { NO_OBSTACLES, OBSTACLES, sourceOf } from '../diagnostics/obstacles.js';
import { Compiler } from '../../scripts/generator/compiler.js';

const compiler = new Compiler();

afterAll(() => compiler.close());

async function codesIn(source: string): Promise<string[] | undefined> {
  return (await compiler.judge({ 'App/App.csproj': '', 'App/A.cs': source }, []))?.errors.map((each) => each.code);
}

test.each(OBSTACLES)('the compiler gives %s where %s hides %s from %s', async (code, near, far, use) => {
  expect(await codesIn(sourceOf(near, far, use))).toContain(code);
});

test.each(NO_OBSTACLES)('the compiler takes %s beside %s in %s', async (near, far, use) => {
  expect(await codesIn(sourceOf(near, far, use))).toEqual([]);
});
