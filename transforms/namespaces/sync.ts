/**
 * Gives each file's types the namespace of its folder, and follows them everywhere.
 *
 *     Orders/Order.cs:  namespace Shop;   →   namespace Shop.Orders;
 */
import { posix } from 'node:path';
import type { Notice } from '../../src/base/index.js';
import type { Solution } from '../../src/edit/index.js';
import type { Transform } from '../../src/engine/proposal.js';
import { isInNamespace } from '../rename/renaming.js';
import { declaredTypes, moveOf } from './declared-types.js';
import type { DeclaredType } from './declared-types.js';
import { folderNamespaces } from './folders.js';
import { movesProposal } from './moves.js';

export function namespacesSync(): Transform {
  return (solution) => {
    const { workspace } = solution;
    const isSelected = (path: string): boolean =>
      workspace.isSelected(path) && workspace.protectionOf(path) !== 'build-output' && /\.cs$/i.test(path);
    const notices: Notice[] = [];
    const moves = declaredTypes(solution, isSelected).flatMap((type) => {
      const [{ path, start }] = type.places;
      const { container, name } = type.symbol;
      const wanted = folderNamespaces(solution, path);
      if (wanted.includes(container.fullName) || wanted.includes('')) return [];
      const reason = whyItStays(solution, type, wanted);
      if (!reason) return moveOf(type, wanted[0]);
      const { line } = workspace.text(path).positionOf(start);
      const home = container.fullName || 'the global namespace';
      notices.push({ level: 'note', path, line, message: `\`${name}\` stays in ${home}: ${reason}` });
      return [];
    });
    return movesProposal(solution, moves, notices);
  };
}

/** Why a type is in another namespace than its folder's on purpose, if it is. */
function whyItStays({ workspace }: Solution, type: DeclaredType, wanted: readonly string[]): string | undefined {
  const paths = type.places.map(({ path }) => path).filter((path) => workspace.protectionOf(path) !== 'build-output');
  // `Till.Designer.cs` is written again from `Till.cs`, and so follows it.
  const isGenerated = (path: string): boolean =>
    workspace.protectionOf(path) === 'generated' && (paths.length === 1 || !/\.designer\.cs$/i.test(path));
  const isOptedOut = (path: string): boolean =>
    /^false\b/.test(workspace.editorConfig(path).dotnet_style_namespace_match_folder ?? '');
  if (wanted.length === 0) return "its file is outside its project's folder";
  if (wanted.length > 1) return `its projects call the folder ${wanted.join(' and ')}`;
  if (paths.some(isGenerated)) return 'it is generated';
  if (paths.some(isOptedOut)) return '.editorconfig turns dotnet_style_namespace_match_folder off';
  if (new Set(paths.map(posix.dirname)).size > 1) return 'its parts lie in different folders';
  return isInLibraryNamespace(type) ? 'a referenced library declares that namespace' : undefined;
}

/** Extensions in `Microsoft.Extensions.DependencyInjection`, and polyfills in `System.Runtime.CompilerServices`. */
function isInLibraryNamespace({ sightings }: DeclaredType): boolean {
  return sightings.some(({ symbol: { container: space }, compilation }) => {
    if (space.kind !== 'namespace' || space.fullName === '') return false;
    // The package `Microsoft.Extensions.Hosting` brings `Microsoft.Extensions.DependencyInjection`.
    const { gaps, rootNamespace } = compilation.project;
    const isKin = (name: string): boolean =>
      name === space.fullName ||
      (familyOf(name) === familyOf(space.fullName) && familyOf(name) !== familyOf(rootNamespace));
    const isUnread = gaps.some(({ kind, name }) => kind === 'package' && isKin(name));
    return (
      isUnread ||
      isInNamespace(space.fullName, 'System') ||
      // The compiler finds its `EmbeddedAttribute` by the full name.
      space.fullName === 'Microsoft.CodeAnalysis' ||
      space.types().some(({ assembly, access }) => assembly.kind !== 'source' && access === 'public')
    );
  });
}

function familyOf(name: string): string {
  return name.split('.', 2).join('.');
}
