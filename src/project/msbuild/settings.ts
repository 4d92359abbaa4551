import { uniqueBy } from '../../base/collections.js';
import type { Place } from '../../base/span.js';
import type { Evaluation } from './evaluation/evaluate.js';
import { frameworkSymbols, isAtLeast } from './evaluation/frameworks.js';
import { isBuiltIn } from './evaluation/sdk.js';
import { isFriendAttribute, targetFriends } from './evaluation/targets.js';
import { sameText, splitList } from './evaluation/text.js';
import { versionParts } from './evaluation/versions.js';
import { literalPlace, type XmlElement } from '../xml.js';
import { usingDirective } from '../project-usings.js';
import type { NameProperty, ProjectUsing } from '../project.js';
import type { ProjectInstance } from './graph.js';

/** What a project's properties and items tell the compiler about names. */

const NEWEST_LANGUAGE = 14;
const OLDEST_DEFAULT_LANGUAGE = 7.3;

export function isOn(evaluation: Evaluation, property: string): boolean {
  return sameText(evaluation.property(property), 'true');
}

export function symbolsOf({ style, framework }: ProjectInstance, evaluation: Evaluation): string[] {
  const isImplicit = style !== 'legacy' && !isOn(evaluation, 'DisableImplicitFrameworkDefines');
  const declared = evaluation.property('DefineConstants');
  const symbols = validSymbols([declared, ...(isImplicit && framework ? frameworkSymbols(framework) : [])]);
  return isOn(evaluation, 'DisableDiagnosticTracing') ? symbols.filter((symbol) => symbol !== 'TRACE') : symbols;
}

/** Each of `lists` may hold several. */
export function validSymbols(lists: readonly string[]): string[] {
  return [...new Set(splitList(lists.join(';'), /[;,\s]/))].filter((symbol) =>
    /^[\p{L}_][\p{L}\p{N}_]*$/u.test(symbol),
  );
}

export function parseLanguageVersion(text: string): number | undefined {
  if (text === '') return undefined;
  return /^(iso-)?\d/i.test(text) ? Number(versionParts(text).slice(0, 2).join('.')) : NEWEST_LANGUAGE;
}

export function languageVersionOf(evaluation: Evaluation): number {
  return parseLanguageVersion(evaluation.property('LangVersion')) ?? OLDEST_DEFAULT_LANGUAGE;
}

export function usingsOf({ style }: ProjectInstance, { items }: Evaluation): ProjectUsing[] {
  if (style === 'legacy') return [];
  const usings = items
    .of('Using')
    .map((item) => ({
      name: item.spec.replace(/\s+/g, ' '),
      alias: items.metadata(item, 'Alias') || undefined,
      isStatic: sameText(items.metadata(item, 'Static'), 'true'),
      place: writtenPlace(item.element, item.spec, 'include'),
    }));
  return uniqueBy(usings, usingDirective);
}

export function namePropertiesOf({ properties }: Evaluation): NameProperty[] {
  return (['RootNamespace', 'StartupObject'] as const).flatMap((property) => {
    const element = properties.elementOf(property);
    const value = properties.get(property);
    if (!element || isBuiltIn(element.path) || value === '') return [];
    return [{ property, value, place: writtenPlace(element, value) }];
  });
}

export function friendsOf({ style }: ProjectInstance, evaluation: Evaluation): string[] {
  const { items } = evaluation;
  if (style === 'legacy' || sameText(evaluation.property('GenerateAssemblyInfo'), 'false')) return [];
  const attributes = items
    .withoutUnknowns('AssemblyAttribute', ({ attributes }) => isFriendAttribute(attributes.get('include') ?? ''))
    .filter(({ spec }) => isFriendAttribute(spec));
  const friends = [
    ...items.of('InternalsVisibleTo').map((item) => item.spec),
    ...attributes.map((item) => items.metadata(item, '_Parameter1')),
    ...targetFriends(evaluation),
  ];
  return [...new Set(friends.flatMap((friend) => splitList(friend, ',').slice(0, 1)))];
}

export function hasPublicProgram({ framework }: ProjectInstance, frameworkReferences: readonly string[]): boolean {
  const isWeb = frameworkReferences.some((name) => sameText(name, 'Microsoft.AspNetCore.App'));
  return isWeb && framework !== undefined && isAtLeast(framework, '10.0');
}

function writtenPlace(element: XmlElement, value: string, attribute?: string): Place | undefined {
  return isBuiltIn(element.path) ? undefined : literalPlace(element, value, attribute);
}
