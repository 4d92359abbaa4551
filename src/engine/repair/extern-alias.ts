/** Where two assemblies have one full name, only an extern alias tells them apart. */
import { meaningOf, sameMeaning } from '../../symbols/meaning.js';
import { findNamespace } from '../../symbols/namespace.js';
import type { AssemblySymbol, NamespaceSymbol, TypeSymbol } from '../../symbols/symbol.js';
import { outerTypeOf } from '../../symbols/types.js';
import { escapeName } from '../../base/language.js';
import type { Compilation } from '../../binder/binding.js';
import type { AssemblyReference, ProjectReference } from '../../project/project.js';
import { addAliases } from '../../project/msbuild/edit.js';
import { addDirectives, FILE } from '../../edit/usings/editor.js';
import type { Repair, RepairSite, RepairContext } from './repair.js';

/** One step at a time: first the alias in the project file, then the directive. The speller does the rest. */
export function externAlias(
  context: RepairContext,
  site: RepairSite,
  wanted = site.mismatch.comparison.wantedAt(site.mismatch.node),
): Repair | undefined {
  const { compilation, syntax } = site.mismatch.comparison.after;
  if (context.projection || (wanted?.kind !== 'type' && wanted?.kind !== 'namespace')) return undefined;
  const [name] = [...compilation.externRoots].find(([, root]) => holds(root, wanted)) ?? [];
  if (name === undefined)
    return wanted.kind === 'type' ? aliasInProject(context, site, compilation, outermost(wanted)) : undefined;
  if (syntax.data.externAliases.some((alias) => alias.name === name)) return undefined;
  const directive = `extern alias ${escapeName(name)};`;
  const edits = addDirectives(context, FILE, [{ kind: 'extern', name, text: [directive] }]);
  return { serves: [site], edits, sharedAs: `${context.path} ${directive}`, summary: `adds \`${directive}\`` };
}

/** Sets `Aliases="global,Lib"` on the wanted reference. The framework takes none, so then the other gets `Aliases="Lib"`. */
function aliasInProject(
  context: RepairContext,
  site: RepairSite,
  compilation: Compilation,
  wanted: TypeSymbol,
): Repair | undefined {
  const space = findNamespace(compilation.global, wanted.container.fullName);
  const duplicates = (space?.typesNamed(wanted.name) ?? []).filter(
    (type) => type.arity === wanted.arity && type.assembly !== wanted.assembly,
  );
  if (duplicates.length === 0) return undefined;
  const options = [
    { assembly: wanted.assembly, staysGlobal: true },
    ...duplicates.map(({ assembly }) => ({ assembly, staysGlobal: false })),
  ];
  for (const { assembly, staysGlobal } of options) {
    const { project } = compilation;
    const reference = referenceTo(compilation, assembly);
    const name = assembly.name.replace(/[^\p{L}\p{N}_]/gu, '').replace(/^(?=\p{N})/u, '_');
    const speculation = `extern alias ${project.path} ${name} ${staysGlobal}`;
    if (!reference || context.isBanned(speculation) || compilation.externRoots.has(name)) continue;
    const others = reference.aliases.filter((alias) => alias !== 'global');
    const aliases = [...(staysGlobal ? ['global'] : []), ...others, name];
    const edits = addAliases(context.solution.workspace, project, reference, aliases);
    if (edits.length === 0 || !edits.every(({ path }) => context.mayEdit(path))) continue;
    const summary = `sets Aliases="${aliases.join()}" on the reference to ${assembly.name}`;
    return { serves: [site], edits, speculation, sharedAs: `${edits[0].path} ${name}`, summary };
  }
  return undefined;
}

function referenceTo(
  { project, references }: Compilation,
  assembly: AssemblySymbol,
): AssemblyReference | ProjectReference | undefined {
  if (assembly.kind === 'library') return project.assemblies.find(({ path }) => path === assembly.path);
  const id = references.find((other) => other.assembly.name === assembly.name)?.project.id;
  return project.projectReferences.find(({ projectId }) => projectId === id);
}

function outermost(type: TypeSymbol): TypeSymbol {
  const outer = outerTypeOf(type);
  return outer ? outermost(outer) : type;
}

function holds(root: NamespaceSymbol, wanted: NamespaceSymbol | TypeSymbol): boolean {
  if (wanted.kind === 'namespace') return findNamespace(root, wanted.fullName) !== undefined;
  const top = outermost(wanted);
  const types = findNamespace(root, top.container.fullName)?.typesNamed(top.name) ?? [];
  return types.some((type) => sameMeaning(meaningOf(type), meaningOf(top)));
}
