import { describe } from '../../symbols/display.js';
import { NodeFlag } from '../../syntax/lowered.js';
import type { Rule } from '../rule.js';

export const relativeUsing: Rule = {
  name: 'relative-using',
  level: 'warning',
  codes: [],
  summary: 'A using directive inside a namespace means a nearer namespace than the top-level one that it spells.',
  help: `A directive inside a namespace is resolved from there, so the same words import something else at the top of a
file. It is reported only where both readings resolve. Write the one that you mean in full.`,
  example: {
    before: `namespace Corp.Print
{
    using Text;
}

namespace Text { class Glyph { } }
namespace Corp.Text { class Letter { } }
`,
    command: 'retarget Example.cs:3:11 Text',
    after: `namespace Corp.Print
{
    using global::Text;
}

namespace Text { class Glyph { } }
namespace Corp.Text { class Letter { } }
`,
  },
  find: ({ binder: { syntax }, shadows }) =>
    shadows.flatMap(({ node, found, hidden }) => {
      const top = hidden.find(({ symbol }) => symbol.kind === 'namespace' && symbol.fullName === syntax.name(node));
      if (!top || !syntax.has(node, NodeFlag.InUsing)) return [];
      return {
        span: syntax.nameSpan(node),
        message: `\`${syntax.name(node)}\` means ${describe(found.symbol)} here, not the top-level namespace`,
        cause: `${describe(found.symbol)} is nearer than ${describe(top.symbol)}`,
        mentions: [
          { label: 'found first', ...found },
          { label: 'hidden', ...top },
        ],
        cure: { kind: 'retarget', node, targets: [top.symbol], isAll: false },
      };
    }),
};
