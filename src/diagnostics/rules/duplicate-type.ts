import { compareText } from '../../base/collections.js';
import { describe } from '../../symbols/display.js';
import { meaningOf } from '../../symbols/meaning.js';
import type { AmbiguousName } from '../collisions/collision.js';
import type { Survey } from '../collisions/survey.js';
import { redeclarationsIn } from '../declared-twice.js';
import { ambiguityProblem, ambiguitiesOf } from '../problems.js';
import type { Problem, Rule } from '../rule.js';

export const duplicateType: Rule = {
  name: 'duplicate-type',
  level: 'error',
  codes: ['CS0433', 'CS0101', 'CS0436'],
  summary: 'One full name is declared twice.',
  help: `Where two references declare it (CS0433), no qualifier tells them apart: \`fix\` gives one an extern alias in the
project file, and \`--prefer Vendor.dll\` picks an assembly. Where the project declares it twice (CS0101), only you
can tell which to keep. Where the project's own type beats a reference's (CS0436), the code compiles, and it is a
warning.`,
  example: {
    before: `namespace Shop.Orders
{
    class Order { }
}

namespace Shop
{
    class Orders { }
}
`,
    after: `namespace Shop.Orders
{
    class Order { }
}

namespace Shop
{
    class OrderBook { }
}
`,
  },
  distrustsBuildOutput: true,
  find: (survey) => [
    ...ambiguitiesOf(survey)
      .filter((each) => each.ambiguity === 'assemblies')
      .map((each) => ({
        ...ambiguityProblem(each, 'is declared in more than one referenced assembly'),
        cause: `${assembliesOf(each).join(' and ')} declare the same types`,
      })),
    ...declaredTwice(survey),
    ...beatenReferences(survey),
  ],
};

function assembliesOf({ candidates }: AmbiguousName): string[] {
  return candidates.flatMap(({ symbol }) => meaningOf(symbol).assembly || []).sort(compareText);
}

function declaredTwice({ binder }: Survey): readonly Problem[] {
  return redeclarationsIn(binder).map(({ identifier, fullName, earlier }) => ({
    span: identifier,
    code: 'CS0101',
    message: `\`${fullName}\` is already declared`,
    cause: `${fullName} is declared more than once`,
    mentions: [{ label: 'declared too', symbol: earlier.symbol, declaredAt: earlier.place }],
    cure: { kind: 'advice', text: 'rename or remove one of the declarations' },
  }));
}

function beatenReferences({ binder, ownTypes }: Survey): readonly Problem[] {
  return [...ownTypes].flatMap(([type, node]) => {
    if (type.container.kind !== 'namespace' || type.localTo !== undefined) return [];
    const beaten = type.container
      .typesNamed(type.name)
      .filter((each) => each.assembly !== type.assembly && each.arity === type.arity && !each.localTo)
      .filter((each) => binder.isAccessible(each, binder.syntax.scope(node)));
    if (beaten.length === 0) return [];
    const message = `the project's own ${describe(type)} beats the one in ${beaten[0].assembly.name}`;
    return {
      span: binder.syntax.nameSpan(node),
      code: 'CS0436',
      isWarning: true,
      message,
      cause: message,
      mentions: [{ label: 'found first', symbol: type }, ...beaten.map((symbol) => ({ label: 'hidden', symbol }))],
      cure: { kind: 'rename', symbol: type },
    };
  });
}
