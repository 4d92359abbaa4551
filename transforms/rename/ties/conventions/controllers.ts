/** `OrdersController` answers `/orders`, has its views in `Views/Orders/`, and is `"Orders"` in links. */
import type { Place } from '../../../../src/base/index.js';
import { inheritanceOf } from '../../../../src/binder/index.js';
import { searchableText } from '../../../../src/edit/index.js';
import type { Solution } from '../../../../src/edit/index.js';
import type { Risk } from '../../../../src/engine/proposal.js';
import { innerAttributes, partsOfType, type Part, type WrittenAttribute } from '../attributes.js';
import type { RenamedType } from '../renamed.js';
import { startOf, type NameDependency } from '../tie.js';
import {
  attributesOf,
  inheritedAttributes,
  isFoundBySuffix,
  isInNameof,
  libraryBases,
  respelledClasses,
  withoutSuffix,
} from './classes.js';

const SUFFIX = 'Controller';
const BASE = /^(Api|OData)?Controller(Base)?$/;
const ROUTE_ATTRIBUTE = /^(Route|RoutePrefix|Http(Get|Post|Put|Patch|Delete|Head|Options))$/;
/** `View()` and `View("Edit")`, but not `View("~/Views/Orders/Edit.cshtml")`. */
const VIEW_BY_NAME = /\b(?:(?:Partial)?View\s*\((?!\s*@?"~?\/)|(?:Partial)?ViewResult\s*[({])/;

export const controllers: NameDependency = (context) => ({
  risks: respelledClasses(context).flatMap((type) => risksOf(context.solution, type)),
});

function risksOf(solution: Solution, type: RenamedType): Risk[] {
  const { symbol, from, to, places } = type;
  const attributes = inheritedAttributes(solution, symbol).map(({ name }) => name);
  if (attributes.includes('NonController')) return [];
  const bases = libraryBases(symbol);
  const hasBase = bases.some((name) => BASE.test(name));
  // Only ASP.NET Core takes a class for its base or its attribute. The older frameworks want the suffix too.
  const isCore = inheritanceOf(symbol).types.some(
    ({ fullName }) => fullName === 'Microsoft.AspNetCore.Mvc.ControllerBase',
  );
  const isMarked = isCore || attributes.some((name) => /^(Api)?Controller$/.test(name));
  const [was, is] = [from.name, to.name].map(
    (name) => isMarked || (hasBase ? name.endsWith(SUFFIX) : isFoundBySuffix(type, name, SUFFIX)),
  );
  if (was !== is) {
    const reason = `by its name, the class would ${is ? 'become' : 'no longer be'} a controller`;
    return [
      { place: places[0], reason, advice: `Choose a name that ${is ? 'does not end' : 'ends'} in \`${SUFFIX}\`.` },
    ];
  }
  const [name, newName] = [from.name, to.name].map((each) => withoutSuffix(each, SUFFIX));
  if (!was || name === newName) return [];

  const parts = inheritanceOf(symbol).types.flatMap((each) => partsOfType(solution, each));
  const route = hasFixedRoutes(solution, type, parts) && !bases.includes('ODataController') ? [] : [places[0]];
  const risk =
    (reason: string, advice: string) =>
    (place: Place): Risk => ({ place, reason, advice });
  return [
    ...route.map(
      risk(
        "a controller's name is its address",
        'Give it a `[Route("…")]` with no `[controller]` and no `nameof` first.',
      ),
    ),
    ...viewsByName(solution, parts, name, newName).map(
      risk(`${from.name} finds its views by its name`, 'Name each view by its path first.'),
    ),
    ...linksTo(solution, name).map(risk(`this link finds ${from.name} by its name`, 'Link to a named route first.')),
  ];
}

/** Whether the class, or else each of its actions, has a route that does not spell the class's name. */
function hasFixedRoutes(solution: Solution, type: RenamedType, parts: readonly Part[]): boolean {
  const isRoute = ({ name, args }: WrittenAttribute): boolean =>
    ROUTE_ATTRIBUTE.test(name) && /^\(\s*(?!\)|\w+\s*=)/.test(args);
  const { types, missing } = inheritanceOf(type.symbol);
  // The nearest class with routes hides those of its bases.
  const ofClass = types.map((each) => attributesOf(solution, each).filter(isRoute)).find((all) => all.length > 0) ?? [];
  const routes = [...ofClass, ...parts.flatMap(innerAttributes).filter(isRoute)];
  const hasToken = (text: string): boolean => /\[controller\]/i.test(text);
  const isLiteral = ({ args }: WrittenAttribute): boolean => /^\(\s*@?"[^"]*"\s*[,)]/.test(args);
  const mayHaveToken =
    routes.some(({ args }) => hasToken(args)) ||
    (!routes.every(isLiteral) && solution.paths.some((path) => hasToken(solution.workspace.text(path).text)));
  // A library's base may bring actions and routes of its own.
  const hasForeignBase = [
    ...types.filter(({ assembly }) => assembly.kind !== 'source').map(({ name }) => name),
    ...missing,
  ].some((name) => !BASE.test(name) && name !== 'Object' && !/^I\p{Lu}/u.test(name));
  if (mayHaveToken || hasForeignBase || isInNameof(solution, type)) return false;
  return ofClass.some(({ name }) => name === 'Route') || parts.every((part) => hasRouteOnEachAction(part, isRoute));
}

function hasRouteOnEachAction(part: Part, isRoute: (attribute: WrittenAttribute) => boolean): boolean {
  const { binder, declaration } = part;
  const marks = innerAttributes(part).filter((each) => isRoute(each) || each.name === 'NonAction');
  const members = declaration.members.toSorted((a, b) => a.nameStart - b.nameStart);
  const marked = marks.map(({ node }) => members.find(({ nameStart }) => nameStart > binder.syntax.start(node)));
  const isFilter = (name: string): boolean => /^(OnActionExecut(ing|ed|ionAsync)|Dispose)$/.test(name);
  return members
    .filter(
      ({ memberKind, access, isStatic, name }) =>
        memberKind === 'method' && access === 'public' && !isStatic && !isFilter(name),
    )
    .every((action) => marked.includes(action));
}

/** The views that the controller would lose, or would newly find. */
function viewsByName({ workspace }: Solution, parts: readonly Part[], name: string, newName: string): Place[] {
  const viewsOf = (folder: string): string[] =>
    workspace.inventory().files.filter((path) => path.toLowerCase().includes(`/views/${folder.toLowerCase()}/`));
  const code = parts.map(({ text, declaration }) => text.slice(declaration.start, declaration.end)).join();
  const isNamedByPath = (path: string): boolean =>
    /\/_View\w+\.cshtml$/.test(path) || code.includes(path.slice(path.search(/\/views\//i)));
  // A view finds its partial views in the controller's folder too.
  const views = [...viewsOf(name), ...viewsOf(newName)];
  return (
    VIEW_BY_NAME.test(code) ? views : /View\b/.test(code) ? views.filter((path) => !isNamedByPath(path)) : []
  ).map(startOf);
}

/** `RedirectToAction("Index", "Orders")`, `asp-controller="Orders"`, `new { controller = "Orders" }`. */
function linksTo({ workspace }: Solution, name: string): Place[] {
  const link = new RegExp(String.raw`(?<=(?:(?:Action\w*|Form)\s*\([^;]{0,300}|controller\w*\W{1,8}))"${name}"`, 'i');
  return workspace
    .inventory()
    .files.filter((path) => /\.(cs|cshtml|razor|as[pc]x|master)$/i.test(path))
    .flatMap((path) => {
      const text = searchableText(workspace, path) ?? '';
      // `[Route("orders")]` is no link, whatever stands before it.
      const code = text.toLowerCase().includes(`"${name.toLowerCase()}"`)
        ? text.replace(/\b(Route\w*|Http\w+)\("[^"]*"/g, (it) => ' '.repeat(it.length))
        : '';
      const start = code.search(link);
      return start < 0 ? [] : { path, start, end: start };
    });
}
