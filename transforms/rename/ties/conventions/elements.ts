/** `EmailTagHelper` takes `<email>`, and `CartViewComponent` is `<vc:cart>`. After a rename, an attribute says so. */
import { indentAt, startsLine } from '../../../../src/edit/index.js';
import type { Solution } from '../../../../src/edit/index.js';
import type { Edit, Risk } from '../../../../src/engine/proposal.js';
import { partsOfType } from '../attributes.js';
import type { RenamedType } from '../renamed.js';
import type { NameDependency } from '../tie.js';
import {
  attributesOf,
  inheritedAttributes,
  isFoundBySuffix,
  isInNameof,
  libraryBases,
  respelledClasses,
  withoutSuffix,
} from './classes.js';

export const elements: NameDependency = (context) => {
  const { solution } = context;
  const results = respelledClasses(context).flatMap((type) => [
    ...tagHelper(solution, type),
    ...viewComponent(solution, type),
  ]);
  return { edits: results.filter((each) => 'insert' in each), risks: results.filter((each) => 'reason' in each) };
};

function tagHelper(solution: Solution, type: RenamedType): (Edit | Risk)[] {
  const { symbol, from, to } = type;
  // Razor does not inherit this attribute. With no tag in it, it takes every element.
  const hasTarget = attributesOf(solution, symbol).some(({ name }) => name === 'HtmlTargetElement');
  if (hasTarget || !libraryBases(symbol).some((name) => /^I?TagHelper$/.test(name))) return [];
  const [tag, newTag] = [from.name, to.name].map((name) => kebabCase(withoutSuffix(name, 'TagHelper')));
  return tag === newTag
    ? []
    : keepBy(solution, type, 'Microsoft.AspNetCore.Razor.TagHelpers', `HtmlTargetElement("${tag}")`);
}

function viewComponent(solution: Solution, type: RenamedType): (Edit | Risk)[] {
  const { symbol, from, to, places } = type;
  const attributes = inheritedAttributes(solution, symbol);
  if (attributes.some(({ name }) => name === 'NonViewComponent')) return [];
  const mark = attributes.find(({ name }) => name === 'ViewComponent');
  const isMarked = mark !== undefined || libraryBases(symbol).includes('ViewComponent');
  const [was, is] = [from.name, to.name].map((name) => isMarked || isFoundBySuffix(type, name, 'ViewComponent'));
  const [name, newName] = [from.name, to.name].map((each) => withoutSuffix(each, 'ViewComponent'));
  if (
    !(was || is) ||
    /\bName\s*=\s*@?"/.test(mark?.args ?? '') ||
    (was === is && name === newName && !isInNameof(solution, type))
  )
    return [];
  // A second `[ViewComponent]` would not compile, and a derived class would inherit the name.
  if (was && !mark && !isInNameof(solution, type) && !hasDerivedType(solution, type)) {
    return keepBy(solution, type, 'Microsoft.AspNetCore.Mvc', `ViewComponent(Name = "${name}")`);
  }
  const reason = was
    ? "a view component's name is its tag and the folder of its views"
    : 'by its name, the class would become a view component';
  return [
    {
      place: places[0],
      reason,
      advice: was ? `Give it \`[ViewComponent(Name = "${name}")]\` first.` : 'Choose another name.',
    },
  ];
}

/** Writes the attribute before the class, by its short name where the file imports its namespace. */
function keepBy(solution: Solution, { symbol }: RenamedType, namespace: string, attribute: string): Edit[] {
  return partsOfType(solution, symbol)
    .slice(0, 1)
    .map(({ binder, declaration: { start, scope }, text }) => {
      const { path, syntax } = binder;
      const isImported = syntax
        .scopesAround(scope)
        .flatMap((each) => binder.importsOf(each))
        .some(
          ({ directive, target }) => !directive.alias && target?.kind === 'namespace' && target.fullName === namespace,
        );
      const gap = startsLine(text, start) ? solution.workspace.text(path).newline + indentAt(text, start) : ' ';
      return { path, start, end: start, insert: `[${isImported ? '' : `global::${namespace}.`}${attribute}]${gap}` };
    });
}

function hasDerivedType(solution: Solution, { from }: RenamedType): boolean {
  return solution.paths
    .flatMap((path) => solution.bindersOf(path))
    .some((binder) =>
      binder.syntax.data.types.some(({ bases }) =>
        bases.some((node) => {
          const { symbol } = binder.bind(node);
          return symbol?.kind === 'type' && symbol.fullName === from.fullName;
        }),
      ),
    );
}

/** As Razor has it: `mail-link` for `MailLink`, `html-box` for `HTMLBox`, `one1-two` for `One1Two`. */
function kebabCase(name: string): string {
  return name.replace(/(?<!^)((?<=[a-zA-Z\d])[A-Z][a-z])|((?<=[a-z])[A-Z])/g, '-$1$2').toLowerCase();
}
