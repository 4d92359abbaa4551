import fc from 'fast-check';
import { InputError } from '../../src/base/problems.js';
import { callAt } from '../../src/binder/extension-calls.js';
import { typeOf } from '../../src/binder/checker.js';
import { check } from '../../src/diagnostics/check.js';
import { ROOT, solutionOf } from '../support/solution.js';
import { sampleBytes } from './support.js';

const FILES = {
  'App.csproj': `<Project Sdk="Microsoft.NET.Sdk">
    <PropertyGroup><TargetFramework>net10.0</TargetFramework></PropertyGroup>
    <ItemGroup><Reference Include="Sample" HintPath="Sample.dll" /></ItemGroup>
  </Project>`,
  'A.cs': `using System.Linq; using Sample;
    class A : Box<IShape> {
      Lid<Point> lid; Wide wide; Map<Level, Square> map;
      void Run(Members members, Point point, string[] names, int n) {
        lid.Walk(new int[1, 1]).Current.Key.Dispose();
        _ = map(Level.Low).Copy().Sides + names.Classic(name => name.Classic()) + members[1, "a"].Length;
        _ = names.IsEmpty || this.First().Any() || members.Loose(ref n).Any;
        members.Pass(ref n, out var b, n, n); members.Spread(1, 2); point.Move(); Point.Origin().Move();
      }
    }`,
};

test('whatever a damaged DLL seems to declare, binding against it ends well or names it', async () => {
  const original = sampleBytes();
  const offset = fc.noBias(fc.integer({ min: original.indexOf('BSJB') + 256, max: original.length - 1 }));
  const changes = fc.array(fc.tuple(offset, fc.nat(40)), { minLength: 4, maxLength: 12 });
  const outcomes = new Set<string>();
  const bindsOrRefuses = fc.asyncProperty(changes, async (bytes) => {
    const copy = Buffer.from(original);
    for (const [at, byte] of bytes) copy[at] = byte;
    try {
      const solution = await solutionOf({ ...FILES, 'Sample.dll': copy });
      check(solution);
      const [binder] = solution.bindersOf(`${ROOT}/A.cs`);
      for (let node = 0; node < binder.syntax.nodeCount; node++) {
        typeOf(binder, node);
        callAt(binder, node);
      }
      outcomes.add('bound');
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      outcomes.add(error.path ?? '');
    }
  });
  await fc.assert(bindsOrRefuses, { seed: 335, numRuns: 100 });
  expect([...outcomes].sort()).toEqual([`${ROOT}/Sample.dll`, 'bound']);
});
