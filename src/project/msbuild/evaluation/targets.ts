import type { Evaluation } from './evaluate.js';
import type { UnknownValue } from './properties.js';
import { settersIn } from './setters.js';
import { replaceExpressions, splitList } from './text.js';
import { descendantsOf, type XmlElement } from '../../xml.js';

/** What can be read from `<Target>` elements without running them. */

const COMPILER_INPUTS = [
  'defineconstants',
  'langversion',
  'using',
  'reference',
  'referencepath',
  'referencepathwithrefassemblies',
  'projectreference',
  'frameworkreference',
  'compile',
];

/** The targets that a build runs on its way to the compiler. */
const BUILD_STEP = new RegExp(
  [
    '^(Before|Core)?(Build|Compile|ResGen)$|Reference|^PreBuildEvent$|^Prepare(ForBuild|Resource)|^Assign',
    '^Resolve(PackageAssets|PackageDependenciesForBuild|TargetingPackAssets|LockFile|KeySource)|^MarkupCompile',
    'Assembly(Info|Attributes|Version)$|DefineConstants$|^Generate(GlobalUsings|MSBuildEditorConfig|TargetFramework)',
    '^_GenerateCompile|^_CheckForInvalidConfiguration|^GetFrameworkPaths$|^InitializeSourceControlInformation$',
  ].join('|'),
  'i',
);

const STEP_LISTS = ['Build', 'CoreBuild', 'PrepareForBuild', 'ResolveReferences', 'Compile', 'CoreCompile'];

/** Those that hook into a step before the compiler, those that a step is told to depend on, and what these need. */
function targetsInBuild({ targets, initialTargets, properties }: Evaluation): XmlElement[] {
  const namesIn = (target: XmlElement, attribute: string): string[] =>
    splitList(properties.expand(target.attributes.get(attribute) ?? '', target, []).toLowerCase());
  const needed = new Set([
    'beforebuild',
    'beforecompile',
    'beforeresolvereferences',
    'afterresolvereferences',
    ...initialTargets.map((name) => name.toLowerCase()),
    ...STEP_LISTS.flatMap((step) => splitList(properties.get(`${step}DependsOn`).toLowerCase())),
  ]);
  const hooks = new Set<string>();
  const isStep = (name: string): boolean => BUILD_STEP.test(name) || hooks.has(name);
  const running = new Set<XmlElement>();
  for (let count = -1; count !== running.size;) {
    count = running.size;
    for (const target of targets.filter((each) => !running.has(each))) {
      const name = target.attributes.get('name')?.toLowerCase() ?? '';
      const after = namesIn(target, 'aftertargets').filter((step) => !/^(Build|Compile|CoreCompile)$/i.test(step));
      if (!needed.has(name) && ![...namesIn(target, 'beforetargets'), ...after].some(isStep)) continue;
      running.add(target);
      hooks.add(name);
      for (const other of namesIn(target, 'dependsontargets')) needed.add(other);
    }
  }
  return targets.filter((target) => running.has(target));
}

function buildElements(evaluation: Evaluation, names: readonly string[]): XmlElement[] {
  const { items } = evaluation;
  return targetsInBuild(evaluation).flatMap((target) =>
    settersIn(target)
      .filter(({ name, parent }) => names.includes(name) && items.mayHold(target) && items.mayHold(parent))
      .map(({ element }) => element),
  );
}

const addsSource = ({ name, attributes }: XmlElement): boolean =>
  name === 'compile' ? !attributes.has('remove') : attributes.get('itemname') === 'Compile';

const setsAliases = ({ name, attributes, children }: XmlElement): boolean =>
  name.startsWith('reference') &&
  !attributes.has('include') &&
  (attributes.has('aliases') || children.some((child) => child.name === 'aliases'));

/** Packages also swap a reference for one with the same types, and set how it is embedded or copied. */
const rearrangesReferences = ({ name, attributes }: XmlElement): boolean =>
  /^compile$|reference/i.test(attributes.get('itemname') ?? name) && !/^[^@%]+$/.test(attributes.get('include') ?? '');

/** Where a target changes what the compiler gets. Added sources and aliases are read elsewhere, and so left out. */
export function targetUnknowns(evaluation: Evaluation, isOwn: (path: string) => boolean): UnknownValue[] {
  return buildElements(evaluation, COMPILER_INPUTS)
    .filter((element) => !setsAliases(element) && !addsSource(element))
    .filter((element) => isOwn(element.path) || (!rearrangesReferences(element) && evaluation.items.mayHold(element)))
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

/** What targets do to the list of packages, as those of Paket and Aspire do before a restore. */
export interface PackageChanges {
  /** The ids that they add, or else the name of the target. */
  readonly added: readonly string[];
  /** Whether they remove a package, or change its version. */
  readonly altersOthers: boolean;
}

export function targetPackages({ targets, items }: Evaluation): PackageChanges {
  const added: string[] = [];
  let altersOthers = false;
  for (const target of targets) {
    for (const { name, element, parent } of settersIn(target)) {
      if (name !== 'packagereference' || ![target, parent, element].every((at) => items.mayHold(at))) continue;
      const include = element.name === 'output' ? '' : element.attributes.get('include');
      if (include === undefined) altersOthers = true;
      else if (/^[\w.;\s-]+$/.test(include)) added.push(...splitList(include));
      else added.push(`those that the target ${target.attributes.get('name')} adds`);
    }
  }
  return { added, altersOthers };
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
