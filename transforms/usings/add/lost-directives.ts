/** The lost directives that no added using makes up for: those that went with their `#if`, aliases and `using static`. */
import { uniqueBy } from '../../../src/base/index.js';
import { keyOfImport } from '../../../src/baseline/index.js';
import type { Baseline } from '../../../src/baseline/index.js';
import { allImports, describe, NodeFlag, NodeKind, useAt } from '../../../src/binder/index.js';
import type { FileBinder, NodeId, Symbol } from '../../../src/binder/index.js';
import { importedFrom, nodesOf, relativePath, symbolsNamed } from '../../../src/edit/index.js';
import type { Solution } from '../../../src/edit/index.js';
import type { Declined, Risk } from '../../../src/engine/proposal.js';
import { withCandidates } from './candidates.js';
import { nameOf, namespaceOf, placeOf } from './imports.js';
import type { Decided } from './imports.js';
import type { MissingName } from './missing.js';

/** The keys of the directives that a file saw, such as `N:System` and `Clock=T:System.Timer`, for each set of symbols. */
interface OldImports {
  readonly built: readonly (readonly string[])[];
  readonly unbuilt: readonly (readonly string[])[];
}

function oldImportsOf({ workspace }: Solution, { snapshot }: Baseline, path: string): OldImports {
  const stored = relativePath(workspace.root, path);
  const views = snapshot.files.find((file) => file.path === stored)?.views ?? [];
  const keysIn = (isBuilt: boolean): string[][] =>
    views.flatMap(({ project, usings }) => {
      const { invention, usings: globals } = snapshot.projects[project];
      return (invention === '') === isBuilt ? [[...usings, ...globals]] : [];
    });
  return { built: keysIn(true), unbuilt: keysIn(false) };
}

function broughtBy({ compilation }: FileBinder, key: string, name: string): Symbol[] {
  const [, alias, fullName = ''] = /^(?:(.+)=)?(?:\w:(.*))?/.exec(key) ?? [];
  if (alias ? alias !== name : fullName === '') return [];
  const targets = symbolsNamed(compilation, fullName);
  return alias ? targets : targets.flatMap((target) => importedFrom(target, name));
}

/** With `#if !LEGACY using System.Linq; #endif`, `Where` may have been another namespace's under `LEGACY`. */
export function conditionalImportRisks(solution: Solution, baseline: Baseline, known: readonly Decided[]): Risk[] {
  if (known.length === 0) return [];
  const { built, unbuilt } = oldImportsOf(solution, baseline, known[0].binder.path);
  return uniqueBy(known, (each) => `${namespaceOf(each)} ${nameOf(each)}`).flatMap((each) => {
    const [key, name] = [`N:${namespaceOf(each)}`, nameOf(each)];
    if (!built.every((keys) => keys.includes(key))) return [];
    const rival = unbuilt
      .flatMap((keys) => (keys.includes(key) ? [] : keys))
      .find((other) => other.startsWith('N:') && broughtBy(each.binder, other, name).length > 0);
    if (!rival) return [];
    return {
      place: placeOf(each),
      reason: `${namespaceOf(each)} was imported under an \`#if\`, and without it \`${name}\` may have been from ${rival.slice(2)}`,
      advice: 'Write that directive again, or pass `--allow-unknown`.',
    };
  });
}

/** After `#if LEGACY using Compat; #endif` is deleted, `text.Count()` may still compile under `LEGACY`, with another `Count`. */
export function lostDirectiveDeclines(solution: Solution, baseline: Baseline, path: string): Declined[] {
  const { built, unbuilt } = oldImportsOf(solution, baseline, path);
  const countIn = (keys: readonly string[], key: string): number => keys.filter((each) => each === key).length;
  const olds = [
    ...built.flat().filter((key) => !key.startsWith('N:')),
    ...unbuilt.flatMap((keys) => keys.filter((key) => built.every((own) => countIn(own, key) < countIn(keys, key)))),
  ];
  if (olds.length === 0) return [];
  const binders = solution.bindersOf(path);
  const imports = new Set(binders.flatMap(allImports).map(keyOfImport));
  const lost = [...new Set(olds)].filter((key) => !imports.has(key));
  const declines = (lost.length > 0 ? binders : []).flatMap((binder) => {
    const { syntax } = binder;
    const broughtByName = syntax.data.names.map((name) => lost.flatMap((key) => broughtBy(binder, key, name)));
    return [...nodesOf(syntax, NodeKind.Name, NodeKind.Member, NodeKind.ImplicitCall)].flatMap((node) => {
      const site = { binder, node, mayBeGenerated: false };
      const brought = broughtByName[syntax.nameId(node)] ?? [];
      const symbol = brought.length > 0 && mayYieldTo(binder, node, brought) && fittingAmong(site, brought);
      if (!symbol) return [];
      return {
        place: placeOf(site),
        reason: `\`${nameOf(site)}\` may have meant ${describe(symbol)} by a using directive that is gone`,
        advice: 'Write that directive again, or leave out `--baseline`.',
      };
    });
  });
  return uniqueBy(declines, ({ reason }) => reason);
}

/** A local, a member or a nested type wins whatever is imported, and an alias is the author's own choice. */
function mayYieldTo(binder: FileBinder, node: NodeId, brought: readonly Symbol[]): boolean {
  const { syntax, compilation } = binder;
  if (syntax.kind(node) !== NodeKind.Name) {
    const use = useAt(binder, node);
    const member = use?.chosen?.member;
    return member ? member.extension !== undefined && !brought.includes(member) : use?.status === 'failed';
  }
  const { status, via, symbol } = binder.bind(node);
  if (syntax.has(node, NodeFlag.InUsing) || brought.some((each) => each === symbol)) return false;
  return status === 'found'
    ? via === 'import' || via === 'namespace'
    : compilation.isSynthetic && status === 'unresolved';
}

/** An alias's target, or a static member, is taken to fit. */
function fittingAmong(site: MissingName, brought: readonly Symbol[]): Symbol | undefined {
  const isImportable = (each: Symbol): boolean =>
    each.name === nameOf(site) &&
    (each.kind === 'type'
      ? each.container.kind === 'namespace'
      : each.kind === 'member' && each.extension !== undefined);
  const isName = site.binder.syntax.kind(site.node) === NodeKind.Name;
  const fitting: readonly Symbol[] = withCandidates([site]).flatMap((each) => each.fitting);
  return brought.find((each) => fitting.includes(each) || (isName && !isImportable(each)));
}
