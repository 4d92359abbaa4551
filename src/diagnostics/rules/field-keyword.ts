import { contains } from '../../base/span.js';
import type { FileBinder } from '../../binder/binding.js';
import { memberSpanAt } from '../../binder/checker.js';
import { nodesOf } from '../../edit/names/names.js';
import { NodeFlag, NodeKind, ScopeKind } from '../../syntax/lowered.js';
import type { LocalId } from '../../syntax/lowered.js';
import type { Problem, Rule } from '../rule.js';

const KEYWORD_SINCE = 14;

export const fieldKeyword: Rule = {
  name: 'field-keyword',
  level: 'error',
  codes: ['CS9273'],
  summary: "A variable in a property's accessor is named `field`.",
  help: `From C# 14, \`field\` in an accessor is the property's backing field. A variable of that name is an error, and its
uses no longer mean it. \`fix\` writes \`@field\` for all of them. Where the keyword takes the name from a member, the
code still compiles: that is a \`rebound-reference\`.`,
  example: {
    before: `class Form
{
    string[] fields = [];
    bool IsBlank => System.Array.TrueForAll(fields, field => field == "");
}
`,
    command: 'fix',
    after: `class Form
{
    string[] fields = [];
    bool IsBlank => System.Array.TrueForAll(fields, @field => @field == "");
}
`,
  },
  find: ({ binder }, workspace) => {
    const { syntax, path, compilation } = binder;
    if (compilation.project.languageVersion < KEYWORD_SINCE || !syntax.data.names.includes('field')) return [];
    return Array.from({ length: syntax.localCount }, (_, local) => local)
      .filter((local) => workspace.text(path).text.startsWith('field', syntax.localStart(local)))
      .filter((local) => syntax.data.names[syntax.localNameId(local)] === 'field' && isInAccessor(binder, local))
      .map((local) => problemAt(binder, syntax.localStart(local)));
  },
};

function isInAccessor(binder: FileBinder, local: LocalId): boolean {
  const { syntax } = binder;
  const scope = syntax
    .scopesAround(syntax.localScope(local))
    .find((each) => syntax.scopeKind(each) !== ScopeKind.Block);
  const member = memberSpanAt(binder, syntax.localStart(local));
  if (scope === undefined || syntax.scopeKind(scope) !== ScopeKind.Type || !member) return false;
  return syntax.data.types[syntax.scopeOwner(scope)].members.some(
    ({ memberKind, nameStart }) => memberKind === 'property' && contains(member, nameStart),
  );
}

function problemAt(binder: FileBinder, start: number): Problem {
  const { syntax } = binder;
  const uses = [...nodesOf(syntax, NodeKind.Name)].filter((node) => {
    const nearest =
      syntax.has(node, NodeFlag.FieldKeyword) &&
      binder
        .trace(node)
        .flatMap(({ candidates }) => candidates)
        .at(0);
    return nearest && nearest.symbol.kind === 'local' && nearest.symbol.place.start === start;
  });
  const message = '`field` is a keyword in an accessor';
  return {
    span: { start, end: start + 'field'.length },
    code: 'CS9273',
    message,
    cause: message,
    mentions: [],
    cure: { kind: 'escape', offsets: [start, ...uses.map((node) => syntax.nameStart(node))] },
  };
}
