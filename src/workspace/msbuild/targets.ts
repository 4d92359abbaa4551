import type { Evaluation } from './evaluate.js';
import type { Doubt } from './properties.js';
import { replaceExpressions, splitList } from './text.js';
import { descendantsOf, type XmlElement } from './xml.js';

/** No target is run. This is what can be told of them all the same. */

const COMPILER_INPUTS = [
  'defineconstants',
  'langversion',
  'using',
  'reference',
  'referencepath',
  'projectreference',
  'compile',
];

/** The targets that a build runs on its way to the compiler. */
const BUILD_STEP = /^(Before|Core)(Build|Compile)$|^(Build|Compile|PrepareForBuild|GenerateGlobalUsings)$|Reference/i;

function runsInBuild({ attributes }: XmlElement): boolean {
  const hooks = splitList(`${attributes.get('beforetargets') ?? ''};${attributes.get('aftertargets') ?? ''}`);
  const isAfterAll = /^(Build|Compile|CoreCompile)$/i.test(attributes.get('aftertargets') ?? '');
  return (
    (hooks.some((hook) => BUILD_STEP.test(hook)) && !isAfterAll) ||
    /^Before(Build|Compile)$/i.test(attributes.get('name') ?? '')
  );
}

function buildElements({ targets, items }: Evaluation, names: readonly string[]): XmlElement[] {
  return targets.filter(runsInBuild).flatMap((target) => {
    const groups = [...descendantsOf(target, 'propertygroup'), ...descendantsOf(target, 'itemgroup')];
    return groups.flatMap((group) =>
      group.children.filter(({ name }) => names.includes(name) && items.mayHold(target) && items.mayHold(group)),
    );
  });
}

const setsAliases = ({ name, attributes, children }: XmlElement): boolean =>
  name.startsWith('reference') &&
  !attributes.has('include') &&
  (attributes.has('aliases') || children.some((child) => child.name === 'aliases'));

/** Where a target changes what the compiler gets. Added sources and aliases are dealt with, and so left out. */
export function targetDoubts(evaluation: Evaluation): Doubt[] {
  return buildElements(evaluation, COMPILER_INPUTS)
    .filter((element) => !setsAliases(element) && !(element.name === 'compile' && !element.attributes.has('remove')))
    .map((element) => ({ element, message: 'a target changes what the compiler gets here, and no target is run' }));
}

/**
 * By lower-case assembly name. An assembly that no item names, such as one of the framework's, gets an alias from a
 * target that picks it out: `<Reference Condition="'%(Reference.AssemblyName)' == 'A'" Aliases="B" />`.
 */
export function targetAliases(evaluation: Evaluation): Map<string, string[]> {
  const found = new Map<string, string[]>();
  for (const element of buildElements(evaluation, ['reference', 'referencepath']).filter(setsAliases)) {
    const aliases = splitList(element.attributes.get('aliases') ?? descendantsOf(element, 'aliases')[0].text, ',');
    for (const [, name] of (element.attributes.get('condition') ?? '').matchAll(/'([\w.-]+)'/g)) {
      const withName = (text: string): string =>
        replaceExpressions(text, '%', (body) => (/(^|\.)(FileName|AssemblyName)$/i.test(body) ? name : ''));
      if (evaluation.properties.holds(element, [], withName)) found.set(name.toLowerCase(), aliases);
    }
  }
  return found;
}

export function isFriendAttribute(name: string): boolean {
  return /InternalsVisibleTo(Attribute)?$/.test(name);
}

/** The `InternalsVisibleTo` that targets add, as items or as assembly attributes. */
export function targetFriends({ targets, items }: Evaluation): string[] {
  return targets.flatMap((target) => {
    const attributes = descendantsOf(target, 'assemblyattribute').filter((at) =>
      isFriendAttribute(at.attributes.get('include') ?? ''),
    );
    const texts = [
      ...descendantsOf(target, 'internalsvisibleto').map((item) => item.attributes.get('include')),
      ...attributes.map((item) => item.attributes.get('_parameter1') ?? descendantsOf(item, '_parameter1').at(0)?.text),
    ];
    return texts.flatMap((text) => (text && items.mayHold(target) ? items.batched(text, target) : []));
  });
}
