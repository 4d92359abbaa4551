import { sdkProject } from '../project/support.js';
import { outcomeOf } from './support.js';

const finding = (name: string): Record<string, string> => ({
  'Shop.csproj': sdkProject(),
  'Pages.cs': 'namespace Shop.Views { class HomeView { } } namespace Shop.ViewModels { class HomeViewModel { } }',
  'Locator.cs': `class Locator { object Find(object model, string page) => System.Type.GetType(${name}); }`,
});
const BY_PREFIX = '$"Shop.Views.{page}"';
const BY_MODEL = 'model.GetType().FullName!.Replace("ViewModel", "View")';

test('the namespace in a name that is put together follows a rename', async () => {
  const { changed } = await outcomeOf(finding(BY_PREFIX), 'rename Shop Store');
  expect(changed['Locator.cs']).toContain('$"Store.Views.{page}"');
});

test.each([
  [BY_PREFIX, 'Shop.Views.HomeView Shop.Views.Start', 1],
  [BY_PREFIX, 'Shop.ViewModels Shop.Models', 0],
  [BY_MODEL, 'Shop.Views.HomeView Shop.Views.StartView', 1],
  [BY_MODEL, 'Shop.ViewModels Shop.Models', 1],
  [BY_MODEL, 'Shop Store', 0],
])('where code finds a type by %s, rename %s exits %i', async (name, names, exit) => {
  expect((await outcomeOf(finding(name), `rename ${names}`)).exit).toBe(exit);
});

test.each([
  ['"Locator"', 'Locator Finder'],
  ['"Shop.Views.HomeView[]"', 'Shop.Views Shop.Pages'],
])('GetType(%s) declines rename %s', async (name, names) => {
  expect(await outcomeOf(finding(name), `rename ${names}`)).toMatchObject({ exit: 1, changed: {} });
});
