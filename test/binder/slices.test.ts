/** To check only the statements that a use depends on must give what checking its whole member gives. */
import { readFileSync } from 'node:fs';
import { useAt, usesIn, usesOf } from '../../src/binder/checker.js';
import type { Use } from '../../src/binder/use.js';
import { displayType } from '../../src/symbols/display.js';
import { NONE } from '../../src/syntax/lowered.js';
import { solutionOf } from '../support/solution.js';

const FLOW = `using System; using System.Collections.Generic; using System.Linq;
  var first = args.Select(each => each.Length);
  Console.WriteLine(first.Sum());
  class C {
    object M(Dictionary<string, int[]> table, object any) {
      const int small = 1; var bytes = new List<byte>(); bytes.Add(small);
      var (key, values) = table.First();
      if (!table.TryGetValue(key, out var found)) return null;
      else if (found.Max() is var most && most.CompareTo(0) > 0) Console.WriteLine(most);
      foreach (var pair in table) { var total = pair.Value.Sum(); while (total.Equals(0)) Console.WriteLine(total); }
      for (var at = values.Length; at.CompareTo(0) > 0; at--) Console.WriteLine(at);
      switch (values) { case [var head, .. var tail] when head.Equals(1): Console.WriteLine(tail.Min()); break; }
      try { } catch (Exception error) when (error.Data is var data) { Console.WriteLine(data.Count); }
      using (var reader = new System.IO.StringReader(key)) Console.WriteLine(reader.Read());
      var lengths = table.Keys.Select(word => { var cut = word.Trim(); int Size() { return cut.Length; } return Size(); });
      string Inner() { var sum = lengths.Sum(); return sum.ToString(); }
      return from length in lengths let half = length / 2.0 select Math.Abs(half);
    }
    int P { get { var text = ""; return text.Count(); } } string F = "".Trim();
  }`;

const wordsFor = (use?: Use): unknown[] => [
  use?.status,
  use?.chosen?.member,
  use?.chosen && displayType(use.chosen.type),
];

test.each([
  ['locals of every kind', FLOW],
  ['fixtures/calls', readFileSync(new URL('../../fixtures/calls/App/Language.cs', import.meta.url), 'utf8')],
])('%s', async (_, text) => {
  const solution = await solutionOf({ 'A.cs': text });
  const [binder] = solution.bindersOf(solution.paths[0]);
  const nodes = usesIn(binder).flatMap(({ node }) => (node !== NONE && binder.syntax.isName(node) ? node : []));
  expect(nodes.length).toBeGreaterThan(30);
  const differing = nodes.filter((node) => {
    const [sliced, whole] = [usesOf(binder, [node])[0], useAt(binder, node)].map(wordsFor);
    return sliced.some((part, at) => part !== whole[at]);
  });
  expect(differing.map((node) => `${binder.syntax.name(node)} at ${binder.syntax.start(node)}`)).toEqual([]);
});
