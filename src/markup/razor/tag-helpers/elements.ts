/** Writes the elements of a `.cshtml` file. An attribute's value is text, unless a tag helper binds it to something else. */
import { escapeName } from '../../../base/language.js';
import { isIdentifier } from '../../../syntax/lexer.js';
import { ANY_VALUE } from '../body.js';
import type { BodyWriter, ElementWriter } from '../body.js';
import type { Element, TagAttribute } from '../scan/nodes.js';
import { qualifierOf } from '../type-text.js';
import type { TagHelperScope } from './directives.js';
import { matchesName } from './tag-helper.js';
import type { BoundAttribute, TagRule } from './tag-helper.js';

export class ViewElements implements ElementWriter {
  private parent?: string;

  constructor(
    private readonly body: BodyWriter,
    private readonly scope: TagHelperScope,
  ) {}

  write(element: Element): void {
    const { body, scope, parent } = this;
    const name = element.name.toLowerCase();
    const tag = name.startsWith(scope.prefix) && !name.startsWith('!') ? name.slice(scope.prefix.length) : undefined;
    const helpers = scope.helpers.filter(({ rules }) => tag && rules.some((rule) => this.takes(rule, tag, element)));
    for (const { symbol } of helpers) {
      if (symbol?.assembly.kind !== 'source') continue;
      body.out
        .write(`${ANY_VALUE} = typeof(${qualifierOf(symbol)}`)
        .imply(escapeName(symbol.name), body.file, element)
        .write(');\n');
    }
    const bound = helpers.flatMap(({ attributes }) => attributes);
    for (const attribute of element.attributes) {
      const binding = bound.find((each) => matchesName(each.name, attribute.name.toLowerCase()));
      if (binding) this.writeBound(attribute, binding);
      else this.writeText(attribute);
    }
    this.parent = tag ?? name;
    // The content of a tag helper is a function of its own, and so is the scope of its variables.
    if (helpers.length > 0 && element.children.length > 0) body.block(() => body.nodes(element.children));
    else body.nodes(element.children);
    this.parent = parent;
  }

  private takes(rule: TagRule, tag: string, { attributes }: Element): boolean {
    const has = (required: string): boolean => {
      const [, pattern, operator, expected] = /^\[?\s*([^\s=^$\]]*)\s*([$^]?=)?\s*["']?([^"'\]]*)/.exec(required) ?? [];
      return attributes.some(({ name, value }) => {
        if (!matchesName(pattern.toLowerCase(), name.toLowerCase())) return false;
        const text = this.body.plainValue(value);
        if (operator === '^=') return text.startsWith(expected);
        return operator === '$=' ? text.endsWith(expected) : !operator || text === expected;
      });
    };
    return (
      (rule.tag === '*' || rule.tag === tag) &&
      (!rule.parent || rule.parent === this.parent) &&
      rule.required.every(has)
    );
  }

  private writeText(attribute: TagAttribute): void {
    const { body } = this;
    body.textValue(attribute);
    if (!this.scope.isOpen) return;
    const reason = 'a tag helper that could not be read may take an attribute as C#';
    for (const part of attribute.value) {
      if (part.kind === 'text') body.unread.push({ start: part.start, end: part.end, reason, isForLibrary: true });
    }
  }

  private writeBound({ value }: TagAttribute, { kind, type }: BoundAttribute): void {
    const { body } = this;
    const text = body.plainValue(value).trim();
    const startsWithText = value.at(0)?.kind === 'text';
    if (kind === 'model' && startsWithText) {
      body.codeValue(`${ANY_VALUE} = this.Model${text.startsWith('[') ? '' : '.'}`, value, ';\n');
    } else if (kind === 'enum' && startsWithText && isIdentifier(text)) {
      body.codeValue(`${ANY_VALUE} = ${type}.`, value, ';\n');
    } else if (type && kind !== 'model') body.codeValue(`${type} ${body.newName()} = `, value, ';\n');
    else body.untyped(value);
  }
}
