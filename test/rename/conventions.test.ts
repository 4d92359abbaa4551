import { NET10, sdkProject } from '../project/support.js';
import { outcomeOf } from './support.js';

const USINGS = 'using Microsoft.AspNetCore.Mvc;\nnamespace Shop;\n';

function renamed(code: string, names: string, more: Record<string, string> = {}) {
  const files = { 'Shop.csproj': sdkProject('', NET10, 'Microsoft.NET.Sdk.Web'), 'A.cs': USINGS + code, ...more };
  return outcomeOf(files, `rename ${names.replace(/\w+/g, 'Shop.$&')}`);
}

describe('a controller', () => {
  const NAMES = 'OrdersController SalesController';
  const controller = (attributes: string, body = '', base = 'Controller'): string =>
    `${attributes} public class OrdersController : ${base} { ${body} }`;
  const VIEW = { 'Views/Orders/Index.cshtml': '' };
  const ROUTE = '[Route("orders")]';

  test.each<[string, string, Record<string, string>?]>([
    ['a route on the class', controller(ROUTE, 'public object Get() => Ok();')],
    [
      'a route on each action',
      controller('', '[HttpGet("/a")] public object A() => 1; [NonAction] public void B() { }'),
    ],
    [
      'a view that is named by its path',
      controller(ROUTE, 'public object Index() => View("~/Views/Orders/Index.cshtml");'),
      VIEW,
    ],
  ])('is renamed with %s', async (_, code, more = {}) => {
    expect((await renamed(code, NAMES, more)).exit).toBe(0);
  });

  test.each<[string, string, Record<string, string>?]>([
    ['is its address', controller('', '[HttpGet] public object A() => 1;')],
    ['is its address', controller('', '[HttpGet("a")] public object A() => 1; public object B() => 1;')],
    ['is its address', controller('[Route("api/[controller]")]')],
    ['is its address', controller('[Route(Path)]', 'const string Path = "[controller]";')],
    [
      'is its address',
      controller('', '', 'Api') + '[Route("[controller]")] public abstract class Api : ControllerBase { }',
    ],
    ['finds its views', controller(ROUTE, 'public object Index() => View();'), VIEW],
    ['this link', controller(ROUTE, 'public object A() => RedirectToAction("Index", "Orders");')],
    ['this link', controller(ROUTE), { 'Views/Home.cshtml': '<a asp-controller="Orders">all</a>' }],
  ])('is declined: %s, in %s', async (reason, code, more = {}) => {
    expect(await renamed(code, NAMES, more)).toMatchObject({ exit: 1, said: expect.stringContaining(reason) });
  });

  test.each([
    ['public class Orders { }', 'Orders OrdersController', 1],
    ['[Route("a")] public class OrdersController { }', 'OrdersController Orders', 1],
    ['public class Orders : Controller { public object A() => 1; }', 'Orders OrdersController', 0],
  ])('%s, renamed as %s, must stay what it is', async (code, names, exit) => {
    expect((await renamed(code, names)).exit).toBe(exit);
  });
});

describe('an element', () => {
  const TAGS = 'Microsoft.AspNetCore.Razor.TagHelpers';

  test.each([
    [
      `public class HTMLBoxTagHelper : ${TAGS}.TagHelper { }`,
      'HTMLBoxTagHelper Frame',
      `[global::${TAGS}.HtmlTargetElement("html-box")]\n`,
    ],
    [`public class BoxTagHelper : ${TAGS}.TagHelper { }`, 'BoxTagHelper Box', ''],
    [`[${TAGS}.HtmlTargetElement("p")] public class Box : ${TAGS}.TagHelper { }`, 'Box Frame', ''],
    [
      'public class CartViewComponent : ViewComponent { }',
      'CartViewComponent Basket',
      '[ViewComponent(Name = "Cart")]\n',
    ],
    ['[ViewComponent(Name = "Top")] public class Cart { }', 'Cart Basket', ''],
  ])('of %s is kept', async (code, names, attribute) => {
    const [from, to] = names.split(' ');
    const { exit, changed } = await renamed(code, names);
    expect([exit, changed['A.cs']]).toEqual([0, USINGS + attribute + code.replace(`class ${from}`, `class ${to}`)]);
  });

  test.each(['public class Small : Cart { }', 'class Use { string name = nameof(Cart); }'])(
    'of a view component cannot be kept beside %s',
    async (code) => {
      expect((await renamed(`public class Cart : ViewComponent { } ${code}`, 'Cart Basket')).exit).toBe(1);
    },
  );
});

test.each([
  ['public class Chat : Microsoft.AspNetCore.SignalR.Hub { }', 0],
  ['public class Chat : Microsoft.AspNetCore.Mvc.RazorPages.PageModel { }', 0],
  ['public class Chat : Microsoft.AspNet.SignalR.Hub { }', 1],
  ['[HubName("chat")] public class Chat : Microsoft.AspNet.SignalR.Hub { }', 0],
  ['[ServiceContract] public interface Chat { }', 1],
])('a rename of %s gives exit %d', async (code, exit) => {
  const library = { 'Hub.cs': 'namespace Microsoft.AspNet.SignalR { public abstract class Hub { } }' };
  expect((await renamed(code, 'Chat Talk', library)).exit).toBe(exit);
});

test.each([
  ['object F(dynamic all) => all.GetSection(nameof(Mail));', {}, 1],
  ['const string Section = nameof(Shop.Mail);', { 'appsettings.json': '{ "Mail": {} }' }, 1],
  ['const string Section = nameof(Mail);', { 'appsettings.json': '{}' }, 0],
  ['object F(dynamic all) => all.GetSection("Mail");', { 'appsettings.json': '{ "Mail": {} }' }, 0],
  ['', { 'Views/Shared/EditorTemplates/Mail.cshtml': '' }, 1],
  ['', { 'Views/Shared/DisplayTemplates/Post.cshtml': '' }, 1],
  ['', { 'Views/Shared/Mail.cshtml': '' }, 0],
])('a class with `%s`, beside %j, is renamed with exit %i', async (member, others, exit) => {
  const files = { 'Shop.csproj': sdkProject(), 'Mail.cs': `namespace Shop; class Mail { ${member} }`, ...others };
  expect((await outcomeOf(files, 'rename Shop.Mail Shop.Post')).exit).toBe(exit);
});
