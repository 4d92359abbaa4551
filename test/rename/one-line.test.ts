import { sdkProject } from '../project/support.js';
import { outcomeOf } from './support.js';

test.each([
  ['A', 'namespace Other { class A { } } namespace Shop { class B { } class C { } }'],
  ['B', 'namespace Shop { class A { } } namespace Other { class B { } } namespace Shop { class C { } }'],
  ['C', 'namespace Shop { class A { } class B { } } namespace Other { class C { } }'],
])("%s leaves a file-scoped namespace whose types stand on the header's line", async (name, expected) => {
  const files = { 'Shop.csproj': sdkProject(), 'All.cs': 'namespace Shop; class A { } class B { } class C { }\n' };
  const { exit, changed } = await outcomeOf(files, `rename Shop.${name} Other.${name}`);
  expect([exit, changed['All.cs'].replace(/\s+/g, ' ').trim()]).toEqual([0, expected]);
});
