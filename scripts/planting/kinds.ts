/** The kinds of collision that can be planted, each aimed at one reference. */
import { posix } from 'node:path';
import type { Place } from '../../src/base/span.js';
import type { FileBinder } from '../../src/binder/binding.js';
import { callAt } from '../../src/binder/extension-calls.js';
import { importedBy, importsAround, namespacesAround } from '../../src/binder/surroundings.js';
import { displayType } from '../../src/symbols/display.js';
import type { MemberSymbol, NamespaceSymbol, Symbol } from '../../src/symbols/symbol.js';
import { NodeFlag, NodeKind, NONE, Role, Usage } from '../../src/syntax/lowered.js';
import type { NodeId } from '../../src/syntax/lowered.js';
import type { Workspace } from '../../src/project/workspace.js';

export interface Planting {
  readonly kind: string;
  /** The name that it collides with. */
  readonly word: string;
  /** The project file that compiles it. */
  readonly project: string;
  /** The planted text, within the new `text` of its file. */
  readonly place: Place;
  readonly text: string;
  /** What makes `word` mean the planted symbol, written before it. Absent where nothing is declared. */
  readonly qualifier?: string;
}

export interface Target {
  readonly workspace: Workspace;
  readonly binder: FileBinder;
  readonly node: NodeId;
  pick<T>(items: readonly T[]): T | undefined;
}

type Seed = Pick<Planting, 'place' | 'text' | 'qualifier'>;

/** Undefined where the reference does not suit the kind. */
type Kind = (target: Target) => Seed | undefined;

/** Every planted type but those that must take another name. */
export const PLANTED = 'Planted';

export const KINDS: Readonly<Record<string, Kind>> = {
  'namespace-hides-type': (target) =>
    importedType(target) && inEnclosingNamespace(target, (name) => `namespace ${name} { public class ${PLANTED} { } }`),
  'namespace-hides-namespace': (target) =>
    leadingNamespace(target) &&
    inEnclosingNamespace(target, (name) => `namespace ${name} { public class ${PLANTED} { } }`),
  'type-hides-name': (target) =>
    (importedType(target) ?? leadingNamespace(target)) &&
    inEnclosingNamespace(target, (name) => `public ${target.pick(['static class', 'class', 'enum'])} ${name} { }`),
  'subtype-hides-name': (target) => {
    const declaration = subtypeOf(target);
    return declaration ? inEnclosingNamespace(target, () => declaration) : undefined;
  },
  'member-hides-name': hidingMember,
  'ambiguous-reference': (target) =>
    simpleName(target, 'import')?.kind === 'type' && !isAttribute(target)
      ? inImportedNamespace(
          target,
          `public ${target.pick(['class', 'struct', 'interface'])} ${genericName(target)} { }`,
        )
      : undefined,
  'ambiguous-subtype': (target) => {
    const declaration = subtypeOf(target);
    return declaration ? inImportedNamespace(target, declaration) : undefined;
  },
  'ambiguous-attribute': (target) =>
    simpleName(target, 'import') && isAttribute(target)
      ? inImportedNamespace(
          target,
          `public class ${nameAt(target)}${target.pick(['', 'Attribute'])} : global::System.Attribute { }`,
        )
      : undefined,
  'alias-conflict': (target) => {
    const { binder, node } = target;
    const holder = simpleName(target, 'alias') && binder.namespaceAt(binder.bind(node).scope);
    return holder && newFile(target, holder, `public class ${nameAt(target)} { }`);
  },
  'ambiguous-extension': twinExtension,
  'partial-namespace': droppedQualifier,
  'invalid-using': droppedStatic,
};

export function plantAt(kind: string, target: Target): Planting | undefined {
  const seed = KINDS[kind](target);
  return seed && { ...seed, kind, word: nameAt(target), project: target.binder.compilation.project.path };
}

/** An empty type fails at its first member. One that derives from its namesake has them all, and fails only where a value flows. */
function subtypeOf(target: Target): string | undefined {
  const type = simpleName(target, 'import');
  if (type?.kind !== 'type' || type.container.kind !== 'namespace' || isAttribute(target)) return undefined;
  if (type.typeKind !== 'interface' && (type.typeKind !== 'class' || type.isSealed || type.isStatic)) return undefined;
  const name = genericName(target);
  const kind = type.typeKind === 'class' && type.isAbstract ? 'abstract class' : type.typeKind;
  return `${type.access} ${kind} ${name} : global::${type.container.fullName}.${name} { }`;
}

function hidingMember(target: Target): Seed | undefined {
  const { syntax } = target.binder;
  const { node } = target;
  if (syntax.role(node) !== Role.Expression || syntax.next(node) === NONE) return undefined;
  const owner = syntax.data.types.findLast((each) => each.start <= syntax.start(node) && syntax.end(node) <= each.end);
  if (!owner || owner.typeKind !== 'class' || !(importedType(target) ?? leadingNamespace(target))) return undefined;
  const modifiers = owner.isStatic ? 'static' : target.pick(['static', 'private']);
  const member = target.pick([`void ${nameAt(target)}() { }`, `string ${nameAt(target)} => "";`]);
  return { ...replaced(target, owner.end - 1, owner.end - 1, `${modifiers} ${member} `), qualifier: '' };
}

function twinExtension(target: Target): Seed | undefined {
  const { binder, node } = target;
  const isCall = binder.syntax.callOf(node) !== NONE && binder.bind(node).status === 'of-value';
  const method = isCall ? firstExtension(binder, node) : undefined;
  const home = method?.container.container;
  if (method?.extension !== 'this' || home?.kind !== 'namespace') return undefined;
  const generics =
    method.typeParameters.length > 0 ? `<${method.typeParameters.map((each) => each.name).join(', ')}>` : '';
  const parameters = method.parameters.map(
    ({ type, passing, isParams, isOptional }, at) =>
      `${isParams ? 'params ' : ''}${passing === 'value' ? '' : `${passing} `}${displayType(type)} p${at}${isOptional ? ' = default' : ''}`,
  );
  const signature = `${method.type ? displayType(method.type) : 'void'} ${method.name}${generics}(this ${parameters.join(', ')})`;
  return newFile(target, home, `public static class ${PLANTED} { public static ${signature} => throw null; }`);
}

function firstExtension(binder: FileBinder, node: NodeId): MemberSymbol | undefined {
  return callAt(binder, node).groups.at(0)?.candidates.at(0)?.member;
}

/** `System.IO.File` becomes `IO.File`, in a file that imports `System`. */
function droppedQualifier(target: Target): Seed | undefined {
  const { binder, node } = target;
  const { syntax } = binder;
  const [space, next] = [leadingNamespace(target), syntax.next(node)];
  if (!space || syntax.has(node, NodeFlag.InCref) || binder.bind(next).symbol?.kind !== 'namespace') return undefined;
  const isImported = importedBy(importsAround(binder, syntax.scope(node))).includes(space);
  return isImported ? replaced(target, syntax.start(node), syntax.nameStart(next), '') : undefined;
}

function droppedStatic(target: Target): Seed | undefined {
  const { syntax } = target.binder;
  const directive = syntax.data.usings.find((each) => each.target === target.node);
  if (!directive || directive.isGlobal || syntax.usage(target.node) !== Usage.UsingStatic) return undefined;
  return replaced(target, directive.start, syntax.start(target.node), 'using ');
}

function importedType(target: Target): Symbol | undefined {
  const symbol = simpleName(target, 'import');
  return symbol?.kind === 'type' && symbol.arity === 0 && !isAttribute(target) ? symbol : undefined;
}

function leadingNamespace(target: Target): NamespaceSymbol | undefined {
  const symbol = simpleName(target, 'namespace');
  return symbol?.kind === 'namespace' && target.binder.syntax.next(target.node) !== NONE ? symbol : undefined;
}

function simpleName({ binder, node }: Target, via: 'import' | 'namespace' | 'alias'): Symbol | undefined {
  const binding = binder.bind(node);
  const isSimple = binder.syntax.kind(node) === NodeKind.Name && binding.status === 'found' && binding.via === via;
  return isSimple ? binding.symbol : undefined;
}

function inEnclosingNamespace(target: Target, declaration: (name: string) => string): Seed | undefined {
  const { binder, node } = target;
  const spaces = namespacesAround(binder.namespaceAt(binder.syntax.scope(node)));
  return inFreeNamespace(target, spaces, declaration(nameAt(target)));
}

function inImportedNamespace(target: Target, declaration: string): Seed | undefined {
  const imported = importedBy(target.binder.importsOf(target.binder.bind(target.node).scope));
  return inFreeNamespace(
    target,
    imported.filter((each) => each.kind === 'namespace'),
    declaration,
  );
}

function inFreeNamespace(target: Target, spaces: readonly NamespaceSymbol[], declaration: string): Seed | undefined {
  const name = nameAt(target);
  const isFree = (space: NamespaceSymbol): boolean =>
    !space.namespaceNamed(name) && [name, `${name}Attribute`].every((each) => space.typesNamed(each).length === 0);
  const space = target.pick(spaces.filter(isFree));
  return space && newFile(target, space, declaration);
}

function newFile({ binder }: Target, { fullName }: NamespaceSymbol, declaration: string): Seed {
  const text = fullName ? `namespace ${fullName} { ${declaration} }\n` : `${declaration}\n`;
  const path = posix.join(posix.dirname(binder.compilation.project.path), `${PLANTED}.cs`);
  return {
    text,
    place: { path, start: 0, end: text.length },
    qualifier: fullName ? `global::${fullName}.` : 'global::',
  };
}

function replaced({ workspace, binder: { path } }: Target, start: number, end: number, insert: string): Seed {
  const { text } = workspace.text(path);
  return { text: text.slice(0, start) + insert + text.slice(end), place: { path, start, end: start + insert.length } };
}

function genericName(target: Target): string {
  const parameters = Array.from(target.binder.syntax.list(target.node), (_, at) => `T${at}`);
  return nameAt(target) + (parameters.length > 0 ? `<${parameters.join(', ')}>` : '');
}

function nameAt({ binder, node }: Target): string {
  return binder.syntax.name(node);
}

function isAttribute({ binder, node }: Target): boolean {
  return binder.syntax.role(node) === Role.Attribute;
}
