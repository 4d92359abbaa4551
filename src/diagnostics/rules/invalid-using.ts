import type { FileBinder } from '../../binder/binding.js';
import { chainTo } from '../../edit/names/names.js';
import { describe } from '../../symbols/display.js';
import type { NamespaceSymbol } from '../../symbols/symbol.js';
import { NodeKind } from '../../syntax/lowered.js';
import type { NodeId, UsingDirective } from '../../syntax/lowered.js';
import { hidingProblem, hidingsOf, WRONG_KIND_OF_USING } from '../problems.js';
import type { DirectiveCure, Problem, Rule } from '../rule.js';

export const invalidUsing: Rule = {
  name: 'invalid-using',
  level: 'error',
  codes: ['CS0138', 'CS7007', 'CS0307'],
  summary: 'A using directive names a type without `static`, a namespace with it, or gives a namespace type arguments.',
  help: `\`fix\` adds or removes \`static\`, and removes the type arguments. Where the directive only met the wrong thing
of that name, and the right one is hidden, it spells the name so that it reaches the right one.`,
  example: {
    before: `using System.Math;

class Circle
{
    double Area(double r) => PI * r * r;
}
`,
    command: 'fix',
    after: `using static System.Math;

class Circle
{
    double Area(double r) => PI * r * r;
}
`,
  },
  find: (survey) => {
    const { binder, collisions } = survey;
    const colliding = new Set(collisions.map(({ node }) => node));
    const isCollision = ({ target }: UsingDirective): boolean => colliding.has(chainTo(binder.syntax, target)[0]);
    return [
      ...hidingsOf(survey)
        .filter(({ code = '' }) => WRONG_KIND_OF_USING.includes(code))
        .map(hidingProblem),
      ...binder.syntax.data.usings
        .filter((each) => binder.syntax.isName(each.target) && !isCollision(each))
        .flatMap((each) => genericNamespace(binder, each) ?? wrongKind(binder, each) ?? []),
    ];
  },
};

function wrongKind(binder: FileBinder, directive: UsingDirective): Problem | undefined {
  const { status, symbol: target, incompleteScopes } = binder.bind(directive.target);
  if (status !== 'found' || !target || incompleteScopes.length > 0) return undefined;
  const problem = (code: string, complaint: string, kind: 'add-static' | 'drop-static'): Problem =>
    problemAt(binder, directive.target, code, `${describe(target)} ${complaint}`, { kind, directive, target });
  if (directive.kind === 'namespace' && target.kind === 'type') {
    return problem('CS0138', 'is a type, which only `using static` imports', 'add-static');
  }
  return directive.kind === 'static' && target.kind === 'namespace'
    ? problem('CS7007', 'is no type, so `using static` cannot import it', 'drop-static')
    : undefined;
}

function genericNamespace(binder: FileBinder, directive: UsingDirective): Problem | undefined {
  const { syntax } = binder;
  const names = chainTo(syntax, directive.target);
  const first = names.find((node) => syntax.listLength(node) > 0);
  if (first === undefined || binder.bind(first).status !== 'unresolved') return undefined;
  const nodes = names.filter((node) => syntax.listLength(node) > 0 && namespaceAt(binder, directive, node));
  const target = nodes[0] === first ? namespaceAt(binder, directive, nodes[nodes.length - 1]) : undefined;
  if (!target) return undefined;
  const message = `\`${syntax.name(nodes[0])}\` is a namespace, which takes no type arguments`;
  return problemAt(binder, nodes[0], 'CS0307', message, { kind: 'drop-type-arguments', directive, target, nodes });
}

/** The namespace that a directive spells up to `node`, if it is read without type arguments. */
function namespaceAt(binder: FileBinder, { scope }: UsingDirective, node: NodeId): NamespaceSymbol | undefined {
  const { syntax } = binder;
  const names = chainTo(syntax, node);
  const rooted = names.findIndex((each) => syntax.kind(each) === NodeKind.AliasMember);
  const root = rooted < 0 ? undefined : rooted === 0 ? 'global' : syntax.name(names[0]);
  const parts = names.slice(Math.max(rooted, 0)).map((each) => ({ name: syntax.name(each), arity: 0 }));
  const { status, symbol } = binder.bindInUsing(scope, { root, parts });
  return status === 'found' && symbol?.kind === 'namespace' ? symbol : undefined;
}

function problemAt(binder: FileBinder, node: NodeId, code: string, message: string, cure: DirectiveCure): Problem {
  const mentions = 'target' in cure ? [{ label: 'found', symbol: cure.target }] : [];
  return { span: binder.syntax.nameSpan(node), code, message, cause: message, mentions, cure };
}
