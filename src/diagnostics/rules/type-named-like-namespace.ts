import { describe } from '../../symbols/display.js';
import { topLevelTypesOf } from '../declared-twice.js';
import { isOwn } from '../new-names.js';
import type { Rule } from '../rule.js';

export const typeNamedLikeNamespace: Rule = {
  name: 'type-named-like-namespace',
  level: 'warning',
  codes: [],
  summary: 'A type has the name of the namespace that holds it.',
  help: `Code beside the namespace meets the namespace first, and code inside it meets the type first, so each needs a
qualifier to reach the other. Renaming either ends that for good; \`namesake alias\` shortens the uses instead.`,
  example: {
    before: `namespace Mailer
{
    class Mailer { }
}
`,
    command: 'rename Mailer Mailing',
    after: `namespace Mailing
{
    class Mailer { }
}
`,
  },
  find: ({ binder }) =>
    topLevelTypesOf(binder).flatMap(({ declaration: { identifier, typeParameters, scope }, space }) => {
      const type = identifier.name === space.name && typeParameters.length === 0 ? binder.typeAt(scope) : undefined;
      const first = type?.origins()[0].place;
      if (!type || first?.path !== binder.path || first.start !== identifier.start) return [];
      const message = `${describe(type)} has the name of its namespace`;
      const symbol = isOwn(space) ? space : type;
      return { span: identifier, message, cause: message, mentions: [], cure: { kind: 'rename', symbol } };
    }),
};
