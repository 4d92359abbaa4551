/** `Type.GetType("Shop.Cart")` and `type="Shop.Cart, Shop"` find a type by a string that nothing checks. */
import { uniqueBy } from '../../../src/base/index.js';
import { symbolsNamed } from '../../../src/edit/index.js';
import type { Risk } from '../../../src/engine/proposal.js';
import { renamedText } from '../dotted-text.js';
import { mentionsIn, searchedFiles } from '../mentions.js';
import type { Renamed } from '../renaming.js';
import { replacedName } from './renamed.js';
import type { NameDependency, DependencyContext } from './tie.js';

/** Project files and their tools spell the names of assemblies and packages, which a rename leaves. */
const OF_THE_BUILD =
  /\.(\w+proj|props|targets|asmdef)$|\/(launchSettings\.json|packages\.(lock\.json|config)|nuget\.config|namesake\.json)$/i;
const XML = /\.(u?xml|config|resx|settings)$/i;
const RECIPE = /"steps"\s*:\s*\[/;

const NAME = /[\p{L}\p{N}_.+`]+/uy;

export const strings: NameDependency = (context) => {
  const { solution, renaming } = context;
  const risks: Risk[] = [];
  const settled = [...context.edits, ...context.explains];
  for (const path of searchedFiles(solution).filter((each) => !OF_THE_BUILD.test(each))) {
    const { text, offsets } = mentionsIn(solution, renaming, settled, path);
    for (const start of offsets.length > 0 && /\.json$/i.test(path) && RECIPE.test(text) ? [] : offsets) {
      NAME.lastIndex = start;
      const name = NAME.exec(text)?.[0] ?? '';
      const [before, after] = [
        text.slice(Math.max(start - 80, 0), start),
        text.slice(start + name.length, start + name.length + 80),
      ];
      const place = { path, start, end: start + name.length };
      const isComment = XML.test(path) && text.lastIndexOf('<!--', start) > text.lastIndexOf('-->', start);
      const isProse = isComment || isShownText(context, path, name, before);
      if (!isProse && standsAlone(path, name, before, after) && isRenamed(context, name))
        risks.push({
          place,
          reason: `this string is the full name ${name}, and may be used to find it`,
          advice: 'Change it first, or pass `--allow-unknown` to leave it.',
        });
    }
  }
  return { risks: uniqueBy(risks, ({ place }) => place.path) };
};

/** In Razor, the start of a tag's attribute: `Text="`, or `Value='"` where the parameter takes C#. */
const ATTRIBUTE = /\s([\w-]+)=(?:"|'"|"@\(")$/;
const FOR_PEOPLE = /^(Text|Title|Label|alt|placeholder)$/i;

/** `<Item Value="Shop.Web">` shows a project or a folder. A tag may well find a type by its name, but hardly a namespace. */
function isShownText({ solution }: DependencyContext, path: string, name: string, before: string): boolean {
  const attribute = /\.(razor|cshtml)$/i.test(path) ? ATTRIBUTE.exec(before)?.[1] : undefined;
  if (attribute === undefined || !/<\p{L}[^<>]*$/u.test(before)) return false;
  const isNamespace = solution.compilations.some((each) => symbolsNamed(each, name).at(0)?.kind === 'namespace');
  return FOR_PEOPLE.test(attribute) || (isNamespace && !/namespace|prefix|category/i.test(attribute));
}

/** `assembly="Shop.Core"`, `<assembly fullname="Shop.Core">` and `Assembly.Load("Shop.Core")` keep their names. */
const ASSEMBLY = /(\bassembly\s*((full)?name\s*)?=\s*["']?|\b(Assembly\.Load|AssemblyName)\s*\(\s*@?")$/i;

/** A name with no dot is a word like any other, except here. */
const FINDS_A_TYPE = /\bGetType\s*\(\s*@?"$/;

/** The quotes of JSON within a string are escaped. Odin Serializer writes `0|Shop.Cart, Shop`. */
function standsAlone(path: string, name: string, before: string, rest: string): boolean {
  const after = rest.replace(/^(\[,*\])+/, '').replace(/\\+(?=")/, '');
  const hasAssembly = /^,\s*[\w.-]+\s*(,\s*\w+=|["'<\]}\r\n]|$)/.test(after);
  if (
    (!name.includes('.') && !hasAssembly && !FINDS_A_TYPE.test(before)) ||
    (ASSEMBLY.test(before) && !hasAssembly) ||
    /InternalsVisibleTo\w*\s*\(\s*@?"$/.test(before)
  )
    return false;
  // A type whose arguments follow, as in "Shop.Box`1[[System.Int32]]".
  const isClosed = hasAssembly || (name.includes('`') && after.startsWith('['));
  // In Razor, `<title>Shop.Web</title>` is text for people.
  if (/\.(cs|razor|cshtml)$/i.test(path)) return /["[]$/.test(before) && (isClosed || after.startsWith('"'));
  return /(["'<>[|]|[:=-] *|\n\s*)$/.test(before) && (isClosed || /^(["'>:]|\s*[<\r\n]|$)/.test(after));
}

function isRenamed({ solution, renaming }: DependencyContext, written: string): boolean {
  const name = written.replaceAll('+', '.');
  // The library that is replaced may be gone already.
  const isGone = ({ from }: Renamed): boolean =>
    solution.compilations.every((each) => symbolsNamed(each, from).length === 0);
  if (renaming.isReplacement && renaming.requested.some(isGone)) return true;
  // A library that is replaced may be gone already, and is then known by its counterpart.
  const counterpart = renaming.isReplacement ? replacedName(renaming, name) : undefined;
  return solution.compilations.some((compilation) =>
    symbolsNamed(compilation, name).length > 0
      ? renamedText(compilation, renaming, name) !== undefined
      : counterpart !== undefined && symbolsNamed(compilation, counterpart).length > 0,
  );
}
