/** No generator is run, so whether its output follows a rename cannot be verified. */
import { inheritanceOf, typeOf } from '../../../src/binder/index.js';
import type { FileBinder, NodeId } from '../../../src/binder/index.js';
import { headOf, namesOf, searchableText } from '../../../src/edit/index.js';
import type { Risk } from '../../../src/engine/proposal.js';
import { declaredPlaces } from '../declarations.js';
import { textMentions } from '../mentions.js';
import { isInNamespace } from '../renaming.js';
import type { Renamed } from '../renaming.js';
import type { NameDependency, DependencyContext } from './tie.js';

const PROTO_NAMESPACE = /^\s*(?:option\s+csharp_namespace\s*=\s*"|package\s+)([\w.]+)/gm;

export const generatedCode: NameDependency = (context) => ({
  risks: [
    ...builtIntoGenerators(context),
    ...context.renaming.requested.flatMap((pair) =>
      [generatedType, derivedNames, protoFiles].flatMap((find) => find(context, pair)),
    ),
  ],
});

/** A generator that has the old name in a string will go on writing it. */
function builtIntoGenerators({ solution, renaming, edits }: DependencyContext): Risk[] {
  const paths = solution.compilations
    .filter(({ files }) =>
      [...files.values()].some(({ data }) =>
        data.names.some((name) => name.endsWith('GeneratorInitializationContext')),
      ),
    )
    .flatMap(({ project }) => project.sources);
  const reason = `this source generator has the old name in a string, and may go on writing it`;
  return textMentions(solution, renaming, edits, [...new Set(paths)]).map(({ place }) => ({
    place,
    reason,
    advice: 'Change that string first.',
  }));
}

function generatedType({ solution }: DependencyContext, renaming: Renamed): Risk[] {
  const places = declaredPlaces(solution, renaming);
  if (!places.every(({ path }) => solution.workspace.protectionOf(path) === 'build-output')) return [];
  const reason = `only the build declares ${renaming.from}, and would write it again`;
  return [{ place: places[0], reason, advice: 'Change what it is generated from.' }];
}

/** `[JsonSerializable(typeof(Todo[]))]` gives its context a property `TodoArray`. */
function derivedNames({ solution }: DependencyContext, { kind, from, oldName, newSimpleName }: Renamed): Risk[] {
  if (kind !== 'type' || oldName === newSimpleName) return [];
  const isGenerated = (binder: FileBinder, node: NodeId): boolean => {
    const { status, symbol } = binder.bind(node);
    if (status === 'found') {
      const paths =
        symbol?.kind === 'member'
          ? [symbol.place?.path]
          : symbol?.kind === 'type' && symbol.fullName !== from
            ? symbol.origins().map(({ place }) => place?.path)
            : [];
      return (
        paths.length > 0 && paths.every((path) => path && solution.workspace.protectionOf(path) === 'build-output')
      );
    }
    return mayBeUnseen(binder, node);
  };
  return solution.paths
    .filter((path) => solution.workspace.protectionOf(path) !== 'build-output')
    .flatMap((path) =>
      solution
        .bindersOf(path)
        .filter(
          ({ compilation, syntax }) =>
            !compilation.isSynthetic && syntax.data.names.some((name) => name.includes(oldName)),
        )
        .flatMap((binder) =>
          [...namesOf(binder.syntax)]
            .filter((node) => binder.syntax.name(node).includes(oldName) && isGenerated(binder, node))
            .map((node) => ({
              place: { path, ...binder.syntax.nameSpan(node) },
              reason: `a generator may derive \`${binder.syntax.name(node)}\` from the name ${oldName}`,
              advice: 'Rename it by hand, with the names that are derived from it.',
            })),
        )
        .slice(0, 1),
    );
}

function mayBeUnseen(binder: FileBinder, node: NodeId): boolean {
  const { syntax, compilation } = binder;
  const { status } = binder.bind(node);
  if (status === 'keyword') return false;
  if (status === 'of-value') {
    const type = typeOf(binder, syntax.left(node));
    if (type.kind === 'named') {
      const { types } = inheritanceOf(type.symbol);
      return (
        types.some(({ mayHaveMore }) => mayHaveMore) &&
        types.every((each) => each.membersNamed(syntax.name(node)).length === 0)
      );
    }
  }
  const head = binder.bind(headOf(syntax, node));
  const isOpen = head.symbol?.kind === 'type' && head.symbol.mayHaveMore;
  const isGenerating = compilation.project.gaps.some(({ kind }) => kind === 'generator' || kind === 'source');
  return isOpen || (isGenerating && (status === 'unknown' || head.status === 'unknown'));
}

/** `option csharp_namespace = "Shop.Wire";`, or else `package shop.wire;`, says where the messages are declared. */
function protoFiles({ solution: { workspace } }: DependencyContext, { kind, from }: Renamed): Risk[] {
  const plain = (name: string): string => name.replaceAll('_', '').toLowerCase();
  const paths = kind === 'namespace' ? workspace.inventory().files.filter((path) => /\.proto$/i.test(path)) : [];
  return paths.flatMap((path) => {
    const matches = [...(searchableText(workspace, path) ?? '').matchAll(PROTO_NAMESPACE)];
    const match = matches.find(({ 0: text }) => text.includes('csharp_namespace')) ?? matches.at(0);
    if (!match || !isInNamespace(plain(match[1]), plain(from))) return [];
    const start = match.index + match[0].length - match[1].length;
    const reason = `the classes of this file would stay in ${from}`;
    return { place: { path, start, end: start }, reason, advice: 'Give it the new `csharp_namespace` first.' };
  });
}
