/**
 * Ends the stutter of a class named as its namespace, or gives a type the alias that the user picks.
 *
 *     Mailer.Mailer sender;   →   using Mailer = Mailer.Mailer;  …  Mailer sender;
 */
import { counted, didYouMean, escapeName, groupBy, InputError } from '../../src/base/index.js';
import type { Place } from '../../src/base/index.js';
import { isIdentifier, NodeFlag, NodeKind, Role } from '../../src/binder/index.js';
import type { TypeSymbol } from '../../src/binder/index.js';
import {
  chainTo,
  editablePaths,
  endsNameof,
  isCaptured,
  namesExplicitInterface,
  occurrencesIn,
  parsedFile,
  parseFullName,
  rootOf,
  typesNamed,
} from '../../src/edit/index.js';
import type { Occurrence, Sighting, Solution } from '../../src/edit/index.js';
import type { Change, Declined, Edit, Strategy, Transform } from '../../src/engine/proposal.js';
import { directivesFor } from './directives.js';

export interface AliasOptions {
  /** `A.B.C=Short`, for each type that gets a name of the user's choice. */
  readonly as?: readonly string[];
  /** `move-using` imports the namespace further in; any other adds an alias. */
  readonly strategy?: Strategy;
}

export function alias({ as = [], strategy }: AliasOptions = {}): Transform {
  return (solution) => {
    const chosen = new Map(as.map((text) => parseChoice(solution, text)));
    const nameFor = (type: TypeSymbol): string | undefined =>
      chosen.get(type.fullName) ?? (stutters(type) ? type.name : undefined);
    const changes = editablePaths(solution).flatMap((path) => {
      const occurrences = occurrencesIn(solution, path, (sighting) => {
        const type = qualifiedType(sighting);
        return type !== undefined && nameFor(type) !== undefined;
      });
      return [...groupBy(occurrences, ([first]) => qualifiedType(first)?.fullName).values()].flatMap((alike) => {
        const type = qualifiedType(alike[0][0]);
        const name = type && nameFor(type);
        return type && name ? [changeFor(solution, alike, type, name, strategy)] : [];
      });
    });
    return { changes };
  };
}

function parseChoice(solution: Solution, text: string): [fullName: string, alias: string] {
  const [written, name, ...rest] = text.split('=').map((part) => part.trim());
  if (!name || rest.length > 0 || !isIdentifier(name)) throw new InputError(`--as ${text}: write it as A.B.C=Short`);
  const fullName = parseFullName(written).join('.');
  if (typesNamed(solution, fullName).length === 0) {
    const declared = solution.compilations
      .flatMap(({ files }) => [...files.values()])
      .flatMap(({ data }) => data.types);
    const hint = didYouMean(
      fullName.split('.').at(-1) ?? '',
      declared.map(({ identifier }) => identifier.name),
    );
    throw new InputError(`--as ${text}: there is no type ${fullName}.${hint}`);
  }
  return [fullName, name.replace(/^@/, '')];
}

function stutters({ name, arity, container }: TypeSymbol): boolean {
  return arity === 0 && container.kind === 'namespace' && container.name === name;
}

/** The type that a name after a dot means, outside using directives. */
function qualifiedType({ binder, node }: Sighting): TypeSymbol | undefined {
  const { syntax } = binder;
  if (syntax.kind(node) === NodeKind.Name || syntax.has(node, NodeFlag.InUsing)) return undefined;
  const { status, symbol } = binder.bind(node);
  const hasGenericQualifier = (): boolean =>
    chainTo(syntax, node).some((link) => link !== node && syntax.listLength(link) > 0);
  return status === 'found' && symbol?.kind === 'type' && !hasGenericQualifier() ? symbol : undefined;
}

function changeFor(
  solution: Solution,
  occurrences: readonly Occurrence[],
  type: TypeSymbol,
  name: string,
  strategy: Strategy | undefined,
): Change {
  const file = parsedFile(solution, occurrences[0][0].binder.path);
  const leaves: Declined[] = [];
  const leave = (occurrence: Occurrence, reason: string): false => {
    const place = placeOf(occurrence);
    leaves.push({ place, reason: `\`${file.text.slice(place.start, place.end)}\` ${reason}` });
    return false;
  };
  const free = occurrences.filter((occurrence) => {
    const reason = reasonToStay(occurrence, name);
    return reason === undefined || leave(occurrence, reason);
  });
  const { edits, served, summaries } = directivesFor(solution, file, free, {
    type,
    name,
    movesUsing: strategy === 'move-using',
  });
  const shortened = free.filter(
    (occurrence) => served.has(occurrence) || leave(occurrence, `is where no alias \`${name}\` would reach it`),
  );
  return {
    summary: [
      ...summaries,
      `writes \`${name}\` for \`${type.fullName}\` in ${counted(shortened.length, 'place')}`,
    ].join(', and '),
    place: placeOf(shortened[0] ?? occurrences[0]),
    edits: [...edits, ...shortened.map((occurrence) => shorten(occurrence, name))],
    drops: shortened.flatMap(typeArgumentsOf),
    leaves,
    isOptional: true,
  };
}

function reasonToStay(occurrence: Occurrence, name: string): string | undefined {
  const [{ binder, node }] = occurrence;
  const { syntax } = binder;
  if (occurrence.some(isCaptured)) return 'is in an argument whose text the method receives';
  if (endsNameof(syntax, node) && syntax.name(node) !== name) return 'gives `nameof` its string';
  if (namesExplicitInterface(syntax, node) && rootOf(syntax, node)) return 'is part of the compiled name of a member';
  if (syntax.listLength(node) > 0 && (syntax.role(node) === Role.Cref || syntax.has(node, NodeFlag.InCref)))
    return 'is a generic type in a cref';
  return undefined;
}

function placeOf([{ binder, node }]: Occurrence): Place {
  return { path: binder.path, start: binder.syntax.start(node), end: binder.syntax.end(node) };
}

function shorten(occurrence: Occurrence, name: string): Edit {
  const [{ binder, node }] = occurrence;
  return { ...placeOf(occurrence), insert: [{ text: escapeName(name), replaces: binder.syntax.nameStart(node) }] };
}

function typeArgumentsOf([{ binder, node }]: Occurrence): Place[] {
  const { path, syntax } = binder;
  return syntax.listLength(node) > 0 ? [{ path, start: syntax.nameEnd(node), end: syntax.end(node) }] : [];
}
