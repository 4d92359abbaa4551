/** What a string is for shows in where it goes: an analyzer finds a type by it, or it is a folder's name or a label. */
import type { Place } from '../../../src/base/index.js';
import type { Edit } from '../../../src/engine/proposal.js';
import { mentionsIn } from '../mentions.js';
import { destinationsOf } from './string-flow.js';
import type { NameDependency } from './tie.js';
import { typeNameEdits } from './type-names.js';

/** `compilation.GetTypeByMetadataName("Shop.Cart")` looks in the very code that is renamed. */
const FINDS_A_TYPE = /^Microsoft\.CodeAnalysis\.\w+\.(GetTypes?By|ForAttributeWith)MetadataName\(/;

/** `Path.Combine(root, "Shop.Core")`: folders and assemblies keep their names. */
const NAMES_NO_SYMBOL = [
  /^System\.IO\.Path\.(Combine|Join)\(/,
  /^Microsoft\.EntityFrameworkCore\..*\.MigrationsAssembly\(/,
  /^Microsoft\.CodeAnalysis\.DiagnosticDescriptor\.\.ctor\(category\)/,
  /^System\.CodeDom\.Compiler\.GeneratedCodeAttribute\.\.ctor\(/,
];

const WHOLE_STRING = /(?<=")[\p{L}\p{N}_.+`]+(?=")/uy;

export const stringArguments: NameDependency = (context) => {
  const { solution, renaming } = context;
  const edits: Edit[] = [];
  const explains: Place[] = [];
  for (const path of solution.paths.filter((each) => /\.cs$/i.test(each))) {
    if (solution.workspace.isGenerated(path)) continue;
    const { text, offsets } = mentionsIn(solution, renaming, context.edits, path);
    for (const start of offsets) {
      WHOLE_STRING.lastIndex = start;
      const name = WHOLE_STRING.exec(text)?.[0];
      if (name === undefined) continue;
      const place = { path, start, end: start + name.length };
      const destinations = destinationsOf(solution, place, (each) => FINDS_A_TYPE.test(each) || namesNoSymbol(each));
      if (destinations.some((each) => FINDS_A_TYPE.test(each)))
        edits.push(...typeNameEdits(context, path, start, name));
      else if (destinations.length > 0 && destinations.every(namesNoSymbol)) explains.push(place);
    }
  }
  return { edits, explains };
};

function namesNoSymbol(destination: string): boolean {
  return NAMES_NO_SYMBOL.some((pattern) => pattern.test(destination));
}
