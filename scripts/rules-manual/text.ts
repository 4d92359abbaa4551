import { RULES } from '../../src/diagnostics/rules/index.js';
import type { Rule } from '../../src/diagnostics/rule.js';

const INTRODUCTION = `# Rules

<!-- Made from src/diagnostics/rules by \`npm run rules-manual\`. -->

A collision is a broken name for which a hidden or tied candidate could stand in its place. A typo or a missing using
is not one, and nothing is reported that depends on something that could not be read. Each finding has the compiler's code
for that place, which may be another than the usual ones below: a hidden class also shows as a missing constructor or a
failed override. A collision in a \`cref\` is a warning. [Fixing](fixing.md) says how \`fix\` decides what a name means.`;

const LEVELS = `## Levels and silence

\`namesake.json\` sets a rule to \`error\`, \`warning\` or \`off\`. Warnings change the exit code only with \`--strict\`.

\`\`\`json
{ "rules": { "relative-using": "off", "shadowed-import": "error" } }
\`\`\`

A comment at the end of a line, or alone on the line above it, silences the rules that it names there. \`fix\` leaves what
is off or silenced.

\`\`\`csharp
Job next; // namesake-ignore shadowed-import
\`\`\``;

export function rulesManual(): string {
  const rows = RULES.map(({ name, level, codes }) => `| [\`${name}\`](#${name}) | ${level} | ${codes.join(', ')} |`);
  const table = ['| rule | level | compiler |', '| --- | --- | --- |', ...rows].join('\n');
  return `${[INTRODUCTION, table, LEVELS, ...RULES.map(sectionOf)].join('\n\n')}\n`;
}

function sectionOf({ name, summary, help, example: { committed, before, command, after } }: Rule): string {
  const code = (text: string): string => `\`\`\`csharp\n${text}\`\`\``;
  return [
    `## ${name}`,
    summary,
    help,
    ...(committed ? ['As committed:', code(committed), 'Now:'] : []),
    code(before),
    command ? `After \`namesake ${command}\`:` : 'Fixed by its author:',
    code(after),
  ].join('\n\n');
}
