/**
 * Without its `@using`, `<AuthorizeView>` is plain HTML and `@onclick` plain text, and neither is an error. The C# in them
 * is not read until they are imported, so that comes first.
 */
import { counted, uniqueBy } from '../../../src/base/index.js';
import type { Place } from '../../../src/base/index.js';
import type { Baseline } from '../../../src/baseline/index.js';
import { allImports, findNamespace, inheritanceOf, markupLookupOf } from '../../../src/binder/index.js';
import type { FileBinder, NodeId, TypeSymbol } from '../../../src/binder/index.js';
import {
  allNamespaces,
  editDirectives,
  FILE,
  importedFrom,
  mappingAt,
  namespaceImport,
  namesOf,
  parsedFile,
  relativePath,
} from '../../../src/edit/index.js';
import type { Solution } from '../../../src/edit/index.js';
import type { Change, Declined } from '../../../src/engine/proposal.js';
import { decideMissing } from './candidates.js';
import type { Missing } from './candidates.js';
import { placeOf } from './imports.js';

interface Wanted {
  readonly namespace: string;
  readonly place: Place;
  /** What it is for. */
  readonly name: string;
}

const COMPONENTS = 'Microsoft.AspNetCore.Components';
const WEB = `${COMPONENTS}.Web`;
const DIRECTIVE_ATTRIBUTE = /(?<=<[a-z][\w-]*\s(?:[^<>"]|"[^"]*")*?)@(?:on[a-z]+|bind)(?=[=:])/;
const RAZOR_COMMENT = /@\*[^]*?\*@/g;

export function componentImports(
  solution: Solution,
  path: string,
  prefer: readonly string[],
  baseline?: Baseline,
): { change?: Change; declined: Declined[] } {
  const projection = solution.workspace.projectionOf(path);
  const binder = solution.bindersOf(path).at(0);
  if (!binder || !projection?.path.endsWith('.razor') || projection.unread?.length) return { declined: [] };
  const { text } = solution.workspace.text(projection.path);
  const isNew = (namespace: string): boolean =>
    findNamespace(binder.compilation.global, namespace) !== undefined &&
    !allImports(binder).some(({ target }) => target?.kind === 'namespace' && target.fullName === namespace);
  const stored = relativePath(solution.workspace.root, path);
  const lost = (baseline?.snapshot.files.find((file) => file.path === stored)?.views ?? [])
    .flatMap(({ usings }) => usings.flatMap((key) => (key.startsWith('N:') ? key.slice(2) : [])))
    .filter(isNew);
  const { decided, undecided } = decideMissing(lostTags(binder), [...lost, ...prefer]);
  const wanted = decided.map((each): Wanted => ({
    namespace: each.symbol.container.fullName,
    place: placeOf(each),
    name: `<${each.symbol.name}>`,
  }));
  const attribute = DIRECTIVE_ATTRIBUTE.exec(text.replace(RAZOR_COMMENT, (comment) => ' '.repeat(comment.length)));
  if (attribute && isNew(WEB)) {
    const place = { path: projection.path, start: attribute.index, end: attribute.index + attribute[0].length };
    wanted.push({ namespace: WEB, place, name: attribute[0] });
  }
  if (wanted.length === 0) return { declined: undecided };
  // `Match="NavLinkMatch.All"` becomes C# along with its tag, and must then resolve.
  const words = [...new Set(text.match(/[\p{L}_][\p{L}\p{N}_]*/gu))];
  const others = lost.flatMap((namespace) => {
    const space = findNamespace(binder.compilation.global, namespace);
    const name = words.find((word) => importedFrom(space, word).length > 0);
    return name ? { namespace, place: wanted[0].place, name } : [];
  });
  const all = uniqueBy([...wanted, ...others], ({ namespace }) => namespace);
  return { change: changeOf(solution, binder, all), declined: undecided };
}

function changeOf(solution: Solution, binder: FileBinder, wanted: readonly Wanted[]): Change {
  const { path, syntax } = binder;
  const broken = [...namesOf(syntax)].filter((node) => ['orphan', 'unresolved'].includes(binder.bind(node).status));
  return {
    summary: `imports ${counted(wanted.length, 'namespace')}`,
    place: wanted[0].place,
    rule: 'missing-using',
    parts: wanted.map(({ namespace, place, name }) => ({
      place,
      summary: `adds \`@using ${namespace}\` for \`${name}\``,
    })),
    edits: editDirectives(
      parsedFile(solution, path),
      wanted.map(({ namespace }) => namespaceImport(solution.bindersOf(path), FILE, namespace)),
    ),
    drops: broken.map((node) => ({ path, ...syntax.nameSpan(node) })),
  };
}

/** Only the outermost: the `<Header>` within a `<Card>` may turn out to be a parameter of that. */
function lostTags(binder: FileBinder): Missing[] {
  const { syntax, compilation, path } = binder;
  const tags = [...namesOf(syntax)]
    .filter((node) => markupLookupOf(binder, node) && binder.bind(node).status === 'orphan')
    .flatMap((node) => {
      const all = componentsFor(binder, node);
      const projection = compilation.projections.get(path);
      const mapping = projection && mappingAt(projection, syntax.nameStart(node));
      const isShort = mapping?.start === syntax.nameStart(node);
      if (all.length === 0 || !mapping || !isShort) return [];
      return { binder, node, all, fitting: all, start: mapping.source.start, end: mapping.mirrors?.at(0) ?? 0 };
    });
  return tags.filter(({ start }) => !tags.some((outer) => outer.start < start && start < outer.end));
}

function componentsFor(binder: FileBinder, node: NodeId): TypeSymbol[] {
  const { syntax, compilation } = binder;
  const isComponent = (type: TypeSymbol): boolean =>
    inheritanceOf(type).types.some((each) =>
      each.interfaces().some((face) => face.kind === 'named' && face.symbol.fullName === `${COMPONENTS}.IComponent`),
    );
  return allNamespaces(compilation).flatMap(
    (space) =>
      space
        .typesNamed(syntax.name(node))
        .find((type) => type.access === 'public' && !type.isAbstract && isComponent(type)) ?? [],
  );
}
