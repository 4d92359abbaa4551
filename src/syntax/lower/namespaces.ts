/** What stands outside types: namespaces, directives, global attributes and top-level statements. */
import { child, isName, lastChild, token } from '../parser/tree.js';
import type { Node } from '../parser/tree.js';
import { LocalKind, NodeFlag, NodeKind, NONE, Role, ScopeFlag, ScopeKind, Usage } from '../lowered.js';
import type { Identifier, ScopeId } from '../lowered.js';
import { attributeArguments, lowerAttributes } from './attributes.js';
import { lowerTypeDeclaration, typeKindOf } from './declarations.js';
import { lowerBody } from './functions.js';
import type { Lowering } from './lowering.js';
import { lowerName, lowerType } from './types.js';

const USAGES = { namespace: Usage.Using, static: Usage.UsingStatic, alias: Usage.AliasTarget };

function lowerUsing(file: Lowering, node: Node, usingsScope: ScopeId): void {
  const kind = token(node, '=') ? 'alias' : token(node, 'static') ? 'static' : 'namespace';
  const written = lastChild(node);
  const first = file.tables.nodes.count;
  const target = file.within(usingsScope, () =>
    isName(written)
      ? lowerName(file, written, Role.NamespaceOrType, USAGES[kind])
      : lowerType(file, written, USAGES[kind]),
  );
  file.tables.flagSince(first, NodeFlag.InUsing);
  const alias = kind === 'alias' ? file.identifier(node.children[0]) : undefined;
  const isGlobal = token(node, 'global') !== undefined;
  const isUnsafe = token(node, 'unsafe') && true;
  file.usings.push({ start: node.start, end: node.end, kind, isGlobal, isUnsafe, alias, target, scope: file.scope });
}

function namespaceParts(file: Lowering, name: Node): Identifier[] {
  const parts: Identifier[] = [];
  for (; name.kind === 'qualified_name'; name = name.children[0]) parts.push(file.identifier(lastChild(name)));
  return [...parts, file.identifier(name)].reverse();
}

/** The members of a file-scoped namespace are what follows it. */
function lowerNamespace(file: Lowering, node: Node, following: readonly Node[]): void {
  const body = child(node, 'declaration_list');
  const scope = file.tables.addScope(ScopeKind.Namespace, file.scope, file.namespaces.length);
  file.namespaces.push({
    start: node.start,
    end: body ? node.end : file.text.length,
    parts: namespaceParts(file, node.children[0]),
    scope,
    isFileScoped: !body,
    bodyStart: body ? body.start + 1 : node.end,
  });
  file.descend(node);
  file.within(scope, () => lowerNamespaceMembers(file, body?.children ?? following));
  file.ascend();
}

function openTopLevel(file: Lowering, { start }: Node): ScopeId {
  const { tables } = file;
  const scope = tables.flagScope(tables.addScope(ScopeKind.TopLevel, 0), ScopeFlag.Static);
  const nowhere = { start, end: start };
  const element = tables.setName(file.add(NodeKind.Keyword, nowhere), 'string');
  const type = tables.setExtra(file.add(NodeKind.ArrayType, nowhere, element), 1);
  tables.addLocal(LocalKind.Parameter, 'args', start, scope, type, NONE);
  return scope;
}

function lowerGlobalAttributes(file: Lowering, node: Node): void {
  lowerAttributes(file, node);
  for (const text of attributeArguments(file, node, 'InternalsVisibleTo')) {
    const friend = /"([^",]+)/.exec(text)?.[1];
    if (friend) file.friends.push(friend.trim());
  }
}

export function lowerNamespaceMembers(file: Lowering, members: readonly Node[]): void {
  let usingsScope = NONE;
  for (const [index, node] of members.entries()) {
    const typeKind = typeKindOf(node);
    if (typeKind) lowerTypeDeclaration(file, node, typeKind);
    switch (node.kind) {
      case 'using_directive':
        if (usingsScope === NONE) usingsScope = file.tables.addScope(ScopeKind.Usings, file.scope);
        lowerUsing(file, node, usingsScope);
        break;
      case 'extern_alias_directive':
        file.externAliases.push({
          start: node.start,
          end: node.end,
          name: file.nameOf(node.children[0]),
          scope: file.scope,
        });
        break;
      case 'global_attribute':
        lowerGlobalAttributes(file, node);
        break;
      case 'global_statement':
        if (file.topLevel === NONE) file.topLevel = openTopLevel(file, node);
        file.within(file.topLevel, () => lowerBody(file, node, true));
        break;
      case 'namespace_declaration':
        lowerNamespace(file, node, []);
        break;
      case 'file_scoped_namespace_declaration':
        return lowerNamespace(file, node, members.slice(index + 1));
    }
  }
}
