/** `option csharp_namespace = "Shop.Wire";`, or else `package shop.wire;`, says where a `.proto` declares its classes. */
import { indentAt, searchableText } from '../../../../src/edit/index.js';
import type { Edit, Risk } from '../../../../src/engine/proposal.js';
import type { DependencyContext, NameDependency } from '../tie.js';

const COMMENT = /"(?:\\.|[^"\\\n])*"|(\/\/.*|\/\*[^]*?\*\/)/g;
const OPTION = /(?<=\boption\s+csharp_namespace\s*=\s*["'])[^"']*/;
const PACKAGE = /\bpackage\s+([\w.]+)\s*;/;
const DECLARATION = /\b(?:message|enum|service)\s+(\w+)\s*\{/g;

export const protoFiles: NameDependency = (context) => {
  const paths = context.solution.workspace.inventory().files.filter((path) => /\.proto$/i.test(path));
  const results = paths.flatMap((path) => follow(context, path));
  return {
    edits: results.filter((result) => 'insert' in result),
    risks: results.filter((result) => 'reason' in result),
  };
};

function follow({ solution: { workspace }, renaming, types }: DependencyContext, path: string): (Edit | Risk)[] {
  const text = searchableText(workspace, path) ?? '';
  const code = text.replace(COMMENT, (whole, comment) => (comment ? ' '.repeat(whole.length) : whole));
  const [option, pack] = [OPTION.exec(code), PACKAGE.exec(code)];
  const namespace = option?.[0] ?? namespaceOfPackage(pack?.[1] ?? '');
  const insert = namespace === '' || renaming.isReplacement ? undefined : renaming.newNamespace(namespace);
  if (insert !== undefined && option)
    return [{ path, start: option.index, end: option.index + namespace.length, insert }];
  if (insert !== undefined && pack) {
    // The package stays: it is a part of each message's and service's name on the wire.
    const start = pack.index + pack[0].length;
    const line = `${workspace.text(path).newline}${indentAt(text, pack.index)}option csharp_namespace = "${insert}";`;
    return [{ path, start, end: start, insert: line }];
  }
  // Before any build, only the `partial class Shelf` of the source is in sight.
  return [...code.matchAll(DECLARATION)]
    .filter(({ 1: name }) => types.some(({ from }) => from.name === name && from.namespace === namespace))
    .map(({ 1: name, index }) => ({
      place: { path, start: index, end: index },
      reason: `this file would go on declaring ${name} as it does`,
      advice: 'Change it there first.',
    }));
}

/** `Shop.StockWire` for `shop.stock_wire`. */
function namespaceOfPackage(name: string): string {
  return name.replace(/(?<=^|[._\d])[a-z]/g, (letter) => letter.toUpperCase()).replaceAll('_', '');
}
