/**
 * Services that their clients call by the name of a type. A hub of ASP.NET Core is not among them: `MapHub` gives its
 * address. Nor is a Razor Page, whose address is its file's.
 */
import { inheritanceOf } from '../../../../src/binder/index.js';
import type { NameDependency } from '../tie.js';
import { attributesOf } from './classes.js';

/** The base or the attribute that makes a type a service, and the attribute that gives it another name than its own. */
const SERVICES = [
  {
    what: 'a SignalR 2 hub',
    base: /^Microsoft\.AspNet\.SignalR\.Hub\b/,
    fixedBy: /^HubName\(/,
    example: '[HubName("…")]',
  },
  { what: 'an Orleans grain', base: /^Orleans\.Grain\b/, fixedBy: /^GrainType\(/, example: '[GrainType("…")]' },
  {
    what: 'a service contract',
    mark: /^ServiceContract$/,
    fixedBy: /^ServiceContract\(.*\bName\s*=\s*"/s,
    example: '[ServiceContract(Name = "…")]',
  },
  {
    what: 'a web service',
    mark: /^WebService$/,
    fixedBy: /^WebService\(.*\bName\s*=\s*"/s,
    example: '[WebService(Name = "…")]',
  },
];

export const services: NameDependency = ({ solution, types }) => ({
  risks: types
    .filter(({ from, to, places }) => from.name !== to.name && places.length > 0)
    .flatMap(({ symbol, places }) => {
      const attributes = attributesOf(solution, symbol);
      const bases = symbol.isAbstract ? [] : inheritanceOf(symbol).types;
      return SERVICES.filter(
        ({ base, mark }) =>
          bases.some(({ fullName }) => base?.test(fullName)) || attributes.some(({ name }) => mark?.test(name)),
      )
        .filter(({ fixedBy }) => !attributes.some(({ name, args }) => fixedBy.test(name + args)))
        .map(({ what, example }) => ({
          place: places[0],
          reason: `clients call ${what} by its name`,
          advice: `Give it \`${example}\` with the name that they use first.`,
        }));
    }),
});
