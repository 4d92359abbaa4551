import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { packageRoot } from '../../src/base/package-root.js';
import { indexedAssemblies } from '../../src/solution/framework-index.js';
import { readAssembly } from '../../src/metadata/read.js';
import { openWorkspace } from '../../src/project/open.js';
import { everythingIn } from '../metadata/support.js';

test('the built-in index gives the same answers as the installed reference pack', () => {
  const [project] = openWorkspace({ cwd: join(packageRoot(), 'fixtures/calls/App') }).projects;
  const installed = project.assemblies.map(({ path }) => readAssembly(path, readFileSync(path)));
  const { assemblies } = indexedAssemblies({ pack: 'netcore', version: '10.0' });
  expect(installed).toHaveLength(assemblies.length);
  const byName = new Map(assemblies.map((assembly) => [assembly.name, assembly]));
  const differing = installed.filter(
    (dll) => !isDeepStrictEqual(everythingIn(dll), everythingIn(byName.get(dll.name)!)),
  );
  expect(differing.map(({ name }) => name)).toEqual([]);
});
