import { outcomeOf } from '../rename/support.js';

const APP = {
  'Shop.csproj':
    '<Project Sdk="Microsoft.NET.Sdk.Web"><PropertyGroup><TargetFramework>net10.0</TargetFramework></PropertyGroup></Project>\n',
  'Parts/Card.razor': '<p>Card</p>\n',
  'Models/Order.cs': 'namespace Shop.Models;\n\npublic class Order { }\n',
};

test('usings prune keeps what a tag or an inheriting page needs', async () => {
  const files = {
    ...APP,
    '_Imports.razor': '@using Shop.Models\n@using Shop.Parts\n@using System.Xml\n',
    'Home.razor': '@using System.IO\n@using System.Text\n<Card />\n@code { Order open; StringBuilder log; }\n',
  };
  const { exit, changed } = await outcomeOf(files, 'usings prune');
  expect([exit, changed]).toEqual([
    0,
    {
      '_Imports.razor': '@using Shop.Models\n@using Shop.Parts\n',
      'Home.razor': '@using System.Text\n<Card />\n@code { Order open; StringBuilder log; }\n',
    },
  ]);
});

test('usings prune keeps a global using that only a page needs', async () => {
  const files = {
    ...APP,
    'Globals.cs': 'global using Shop.Models;\nglobal using System.Xml;\n',
    'Home.razor': '@code { Order open; }\n',
  };
  const { exit, changed } = await outcomeOf(files, 'usings prune Globals.cs');
  expect([exit, changed]).toEqual([0, { 'Globals.cs': 'global using Shop.Models;\n' }]);
});

test('usings add writes a @using, and drops a dead one', async () => {
  const files = { ...APP, 'Home.razor': '@using Shop.Gone\n<p>@open</p>\n@code { Order open; }\n' };
  const { exit, changed } = await outcomeOf(files, 'usings add');
  expect([exit, changed]).toEqual([0, { 'Home.razor': '@using Shop.Models\n<p>@open</p>\n@code { Order open; }\n' }]);
});

test('simplify shortens the C# of a page, and leaves its tags and its text', async () => {
  const page = (name: string): string => `<Shop.Parts.Card /> System.DateTime @${name}.Now\n`;
  const { exit, changed } = await outcomeOf({ ...APP, 'Home.razor': page('System.DateTime') }, 'simplify');
  expect([exit, changed]).toEqual([0, { 'Home.razor': page('DateTime') }]);
});

test('namespaces sync follows a class into the pages that use it', async () => {
  const files = {
    ...APP,
    'Models/Order.cs': 'namespace Helpers;\n\npublic class Order { }\n',
    '_Imports.razor': '@using Helpers\n',
    'Home.razor': '@code { Order open; Helpers.Order last; }\n',
  };
  const { exit, changed } = await outcomeOf(files, 'namespaces sync');
  expect([exit, changed]).toEqual([
    0,
    {
      'Models/Order.cs': APP['Models/Order.cs'],
      '_Imports.razor': '@using Shop.Models\n',
      'Home.razor': '@code { Order open; Shop.Models.Order last; }\n',
    },
  ]);
});

test('namespaces sync joins code behind to the component that was moved with it', async () => {
  const behind = (namespace: string): string => `namespace ${namespace};\n\npublic partial class Till { int count; }\n`;
  const files = { ...APP, 'Pages/Till.razor': '<p>@count</p>\n', 'Pages/Till.razor.cs': behind('Shop.Parts') };
  const { exit, changed } = await outcomeOf(files, 'namespaces sync');
  expect([exit, changed]).toEqual([0, { 'Pages/Till.razor.cs': behind('Shop.Pages') }]);
});

test('replace edits the directives and the C# of a page', async () => {
  const page = (name: string): string => `@using ${name}\n@code { Timer tick; ${name}.Timer tock; }\n`;
  const files = {
    ...APP,
    'Timers.cs': 'namespace Clocks { public class Timer { } }\n',
    'Home.razor': page('System.Timers'),
  };
  const { exit, changed } = await outcomeOf(files, 'replace System.Timers Clocks');
  expect([exit, changed]).toEqual([0, { 'Home.razor': page('Clocks') }]);
});
