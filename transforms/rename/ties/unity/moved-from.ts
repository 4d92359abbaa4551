/** Asset bundles, saved games and other branches hold stored references too. `[MovedFrom]` lets Unity load those. */
import { once } from '../../../../src/base/index.js';
import type { Place } from '../../../../src/base/index.js';
import { inheritanceOf } from '../../../../src/binder/index.js';
import type { FileBinder, TypeDeclaration } from '../../../../src/binder/index.js';
import { indentAt, lineStart, startsLine, symbolsNamed } from '../../../../src/edit/index.js';
import type { Solution } from '../../../../src/edit/index.js';
import type { Edit, Risk } from '../../../../src/engine/proposal.js';
import type { RenamedType } from '../renamed.js';
import type { DependencyContext } from '../tie.js';
import { classNameOf } from './stored-names.js';

const ATTRIBUTE = 'UnityEngine.Scripting.APIUpdating.MovedFrom';
const PARAMETERS = ['autoUpdateAPI', 'sourceNamespace', 'sourceAssembly', 'sourceClassName'];
const ARGUMENT = /^\s*(?:(\w+)\s*:\s*)?(true|false|null|"[^"\\]*")\s*$/;

interface Part {
  readonly binder: FileBinder;
  readonly declaration: TypeDeclaration;
}

/** `stored` are the types that an asset of the repository holds by reference. */
export function movedFrom(
  context: DependencyContext,
  stored: ReadonlySet<RenamedType>,
): { edits: Edit[]; explains: Place[]; risks: Risk[] } {
  const { solution } = context;
  const result = { edits: [] as Edit[], explains: [] as Place[], risks: [] as Risk[] };
  const fieldTypes = once(() => referenceFieldTypes(solution));
  for (const type of context.types.filter(({ compilation, isSplit }) => compilation.project.unity && !isSplit)) {
    const parts = partsOf(solution, type);
    const [written] = parts.flatMap((part) => argumentsOf(solution, part, /^MovedFrom(Attribute)?$/));
    if (written) {
      const text = solution.workspace.text(written.path).text.slice(written.start, written.end);
      const insert = completed(text, type);
      result.explains.push(written);
      if (insert === undefined) {
        const reason = `the \`[MovedFrom]\` of ${type.from.fullName} has arguments that cannot be read, and would name another class`;
        result.risks.push({ place: written, reason, advice: 'Write them as literals.' });
      } else if (insert !== text) result.edits.push({ ...written, insert });
    } else if (parts.length > 0 && (stored.has(type) || mayBeStored(type, parts, fieldTypes))) {
      result.edits.push(...newAttribute(context, type, parts[0]));
    }
  }
  return result;
}

function partsOf(solution: Solution, { places }: RenamedType): Part[] {
  return places.flatMap(({ path, start }) =>
    solution
      .bindersOf(path)
      .flatMap((binder) =>
        binder.syntax.data.types
          .filter(({ identifier }) => identifier.start === start)
          .map((declaration) => ({ binder, declaration })),
      )
      .slice(0, 1),
  );
}

/** The text between the parentheses of an attribute. */
function argumentsOf({ workspace }: Solution, { binder: { path, syntax }, declaration }: Part, name: RegExp): Place[] {
  return declaration.attributes
    .filter((node) => name.test(syntax.name(node)))
    .map((node) => {
      const { end } = syntax.nameSpan(node);
      const [, opening = '', inside = ''] =
        /^(\s*\()([^]*?)\s*\)\s*[\],]/.exec(workspace.text(path).text.slice(end)) ?? [];
      return { path, start: end + opening.length, end: end + opening.length + inside.length };
    });
}

/** The words of each `[SerializeReference] List<IEffect> effects;`. */
function referenceFieldTypes(solution: Solution): Set<string> {
  const fields = solution.paths
    .filter((path) => solution.bindersOf(path).some(({ syntax }) => syntax.data.names.includes('SerializeReference')))
    .flatMap((path) => solution.workspace.text(path).text.match(/\bSerializeReference\b[^;{]*/g) ?? []);
  return new Set(fields.join().match(/[\p{L}\p{N}_]+/gu));
}

/** A `[Serializable]` class that such a field is declared for, by its own name or that of a base or an interface. */
function mayBeStored({ symbol }: RenamedType, parts: readonly Part[], fieldTypes: () => ReadonlySet<string>): boolean {
  const isSerializable = parts.some(({ binder, declaration }) =>
    declaration.attributes.some((node) => /^Serializable(Attribute)?$/.test(binder.syntax.name(node))),
  );
  if (!isSerializable || symbol.typeKind !== 'class' || symbol.isAbstract) return false;
  const supertypes = new Set(inheritanceOf(symbol).types);
  for (const type of supertypes) {
    for (const each of type.interfaces()) if (each.kind === 'named') supertypes.add(each.symbol);
  }
  return [...supertypes].some(({ name, fullName }) => fullName !== 'System.Object' && fieldTypes().has(name));
}

/** Unity does not apply it to a generic class. */
function newAttribute(
  { solution, edits }: DependencyContext,
  type: RenamedType,
  { binder: { path }, declaration }: Part,
): Edit[] {
  const isAvailable = solution
    .bindersOf(path)
    .every(({ compilation }) => symbolsNamed(compilation, `${ATTRIBUTE}Attribute`).length > 0);
  if (!isAvailable || type.from.fullName.includes('`')) return [];
  const { text, newline } = solution.workspace.text(path);
  const { start } = declaration;
  // A class that moves into a namespace is indented by another edit.
  const reindented = edits.findLast(
    (edit) =>
      edit.path === path &&
      edit.start === lineStart(text, start) &&
      edit.end === start &&
      /^[ \t]*$/.test(String(edit.insert)),
  );
  const gap = startsLine(text, start) ? `${newline}${reindented?.insert ?? indentAt(text, start)}` : ' ';
  return [{ path, start, end: start, insert: `[${ATTRIBUTE}(${argumentList(new Map(oldParts(type)))})]${gap}` }];
}

/**
 * An argument that is null or left out means the class's present name, so a part that the rename changes is spelled
 * out: `[MovedFrom("Old")]` on a renamed `Burn` becomes `[MovedFrom(true, sourceNamespace: "Old", sourceClassName: "Burn")]`.
 */
function completed(written: string, type: RenamedType): string | undefined {
  const matches = written.split(',').map((argument) => ARGUMENT.exec(argument));
  const values = new Map([['autoUpdateAPI', 'true']]);
  for (const [at, match] of matches.entries()) {
    if (!match) return undefined;
    const isNamespaceAlone = matches.length === 1 && match[2].startsWith('"');
    if (match[2] !== 'null') values.set(match[1] ?? PARAMETERS[isNamespaceAlone ? 1 : at], match[2]);
  }
  const missing = oldParts(type).filter(([name]) => !values.has(name));
  return missing.length === 0 ? written : argumentList(new Map([...values, ...missing]));
}

function oldParts({ from, to }: RenamedType): [string, string][] {
  const parts = [
    ['sourceNamespace', from.namespace, to.namespace],
    ['sourceClassName', classNameOf(from), classNameOf(to)],
  ];
  return parts.filter(([, old, now]) => old !== now).map(([name, old]) => [name, `"${old}"`]);
}

function argumentList(values: ReadonlyMap<string, string>): string {
  const named = PARAMETERS.slice(1).flatMap((name) => (values.has(name) ? `${name}: ${values.get(name)}` : []));
  return [values.get('autoUpdateAPI') ?? 'false', ...named].join(', ');
}
