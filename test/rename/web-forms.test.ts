import { sdkProject } from '../project/support.js';
import { outcomeOf } from './support.js';

const SITE = {
  'Site.csproj': sdkProject(),
  'Code.cs': `namespace Site.Code { public class Money { public static string Format(int n) => ""; } public class Tax { } public class PaidAttribute { }
    public static class Numbers { public static int Twice(this int n) => n; } }`,
  'Home.cs': 'namespace Site { public class Home { protected string Title, Tax; } }',
};
const HEAD = '<%@ Page Language="C#" Inherits="Site.Home" %><%@ Import Namespace="Site.Code" %>';
const REGISTER = '<%@ Register TagPrefix="my" Namespace="Site.Code" Assembly="Site" %>';

test.each([
  [
    'Site.Code.Money Site.Code.Price',
    'Money <%= Money.Format(3) + "Money" %><%-- <%= Money %> --%>',
    'Money <%= Price.Format(3) + "Money" %><%-- <%= Money %> --%>',
  ],
  [
    'Site.Code.Money Site.Code.Price',
    '<script runat="server">Money m = new Site.Code.Money();</script><script>Money</script>',
    '<script runat="server">Price m = new Site.Code.Price();</script><script>Money</script>',
  ],
  [
    'Site.Code.Money Site.Code.Price',
    '<%# $"Money {Money.Format(row.Money)}" %>',
    '<%# $"Money {Price.Format(row.Money)}" %>',
  ],
  ['Site.Code.Money Site.Code.Title', '<%: Money.Format(3) %>', '<%: global::Site.Code.Title.Format(3) %>'],
  ['Site.Code.Money Shop.Money', '<%= Money.Format(3) %>', '<%= global::Shop.Money.Format(3) %>'],
  ['Site.Code.Money Site.Code.Uri', '<%= new Uri("") %>', '<%= new global::System.Uri("") %>'],
  ['Site.Code.Tax Site.Code.Duty', '<% void Add(params Tax[] all) { } %>', '<% void Add(params Duty[] all) { } %>'],
  ['Site.Code.Tax Site.Code.Duty', '<%= Tax.Length + new Tax() %>', '<%= Tax.Length + new Duty() %>'],
  [
    'Site.Code.Money Site.Code.Price',
    `${REGISTER}<my:money ItemType="Site.Code.Money" Text="Money"></my:money>`,
    `${REGISTER}<my:Price ItemType="Site.Code.Price" Text="Money"></my:Price>`,
  ],
  [
    'Site.Code.Money Shop.Money',
    `${REGISTER}<my:Money />`,
    `${REGISTER}\n${REGISTER.replace('Site.Code', 'Shop')}<my:Money />`,
  ],
])('rename %s: %s', async (names, before, after) => {
  const { exit, changed } = await outcomeOf({ ...SITE, 'Home.aspx': HEAD + before }, `rename ${names}`);
  expect([exit, changed['Home.aspx']]).toEqual([0, HEAD + after]);
});

test('directives and Web.config follow a namespace', async () => {
  const files = {
    'Home.aspx': `${HEAD}<%= Money.Format(3) %>`,
    'Web.config': '<pages><add namespace="Site.Code" /></pages>',
  };
  const { changed } = await outcomeOf({ ...SITE, ...files }, 'rename Site Shop');
  for (const [path, text] of Object.entries(files)) expect(changed[path]).toBe(text.replaceAll('Site', 'Shop'));
});

test.each([
  ['Site.Code.PaidAttribute Site.Code.DueAttribute', `${HEAD}<script runat="server">[Paid] int n;</script>`],
  ['Site.Code.Numbers Shop.Numbers', `${HEAD}<%= 3.Twice() %>`],
  ['Site.Code.Money Site.Code.Price', `${HEAD.replace('C#', 'VB')}<%= money.Format(3) %>`],
])('rename %s is declined for %s', async (names, page) => {
  expect(await outcomeOf({ ...SITE, 'Home.aspx': page }, `rename ${names}`)).toMatchObject({ exit: 1, changed: {} });
});
