/** Reads the attributes that make a property a parameter or point a tag helper at an element, in source and in DLLs. */
import { getOrAdd } from '../../base/collections.js';
import { ATTRIBUTE_SUFFIX } from '../../base/language.js';
import type { Compilation, FileBinder } from '../../binder/binding.js';
import { AppliedAttributes } from '../../metadata/dll/applied-attributes.js';
import type { StringArguments } from '../../metadata/dll/applied-attributes.js';
import type { AssemblySymbol, MemberSymbol, TypeSymbol } from '../../symbols/symbol.js';
import { tokenize } from '../../syntax/lexer.js';
import type { Token } from '../../syntax/lexer.js';
import { Role } from '../../syntax/lowered.js';
import type { NodeId } from '../../syntax/lowered.js';
import type { Syntax } from '../../syntax/syntax.js';
import type { MarkupContext } from '../language.js';

/** How many constants that are defined by other constants are followed. */
const MAX_CONSTANT_DEPTH = 8;

const libraries = new WeakMap<AssemblySymbol, AppliedAttributes | undefined>();
const attributesByOwner = new WeakMap<Syntax, Map<number, NodeId[]>>();

export class AttributeReader {
  constructor(
    private readonly compilation: Compilation,
    private readonly context: MarkupContext,
  ) {}

  /** `attribute` is a full name without its suffix. Undefined for the built-in index, which keeps no attributes. */
  on(symbol: TypeSymbol | MemberSymbol, attribute: string): readonly StringArguments[] | undefined {
    const type = symbol.kind === 'type' ? symbol : symbol.container;
    if (type.assembly.kind !== 'source') {
      const property = symbol.kind === 'member' ? symbol.name : undefined;
      return this.library(type.assembly)?.on(type.fullName, property, attribute + ATTRIBUTE_SUFFIX);
    }
    const name = attribute.slice(attribute.lastIndexOf('.') + 1);
    const places = symbol.kind === 'type' ? symbol.origins().map(({ place }) => place) : [symbol.place];
    return places.flatMap((place) => {
      const binder = place && this.binderOf(place.path);
      if (!binder) return [];
      return (attributesIn(binder.syntax).get(place.start) ?? [])
        .filter((node) => [name, name + ATTRIBUTE_SUFFIX].includes(binder.syntax.name(node)))
        .map((node) => this.argumentsOf(binder, node));
    });
  }

  private library(assembly: AssemblySymbol): AppliedAttributes | undefined {
    return getOrAdd(libraries, assembly, () => {
      const { path } = assembly;
      const bytes = path === undefined ? undefined : this.context.bytesOf(path);
      return bytes && new AppliedAttributes(path ?? '', bytes);
    });
  }

  private binderOf(path: string): FileBinder | undefined {
    const { compilation } = this;
    return [compilation, ...compilation.references].find(({ files }) => files.has(path))?.binderOf(path);
  }

  private codeOf({ compilation, path }: FileBinder): string {
    return compilation.projections.get(path)?.text ?? this.context.codeOf(path);
  }

  /** `[HtmlTargetElement("a", Attributes = ForName + ",href")]`. */
  private argumentsOf(binder: FileBinder, name: NodeId): StringArguments {
    const { syntax } = binder;
    const span = { start: syntax.end(name), end: syntax.end(syntax.parent(name)) };
    const groups = span.end > span.start ? split(tokenize(this.codeOf(binder), span).slice(1, -1), ',') : [];
    return new Map(
      groups.map((tokens) => {
        const mark = tokens.at(1)?.text;
        const value = this.valueOf(binder, mark === '=' || mark === ':' ? tokens.slice(2) : tokens, 0);
        return [mark === '=' ? tokens[0].text : '', value];
      }),
    );
  }

  /** Strings, `nameof` and constants, joined by `+`. */
  private valueOf(binder: FileBinder, tokens: readonly Token[], depth: number): string | undefined {
    const terms = split(tokens, '+').map((term) => {
      const last = term[term.length - 1];
      if (term[0].text === 'nameof') return term.at(-2)?.text;
      return /^@?"/.test(last.text) ? last.text.replace(/^@?"|"$/g, '') : this.constantAt(binder, last, depth);
    });
    return terms.includes(undefined) ? undefined : terms.join('');
  }

  private constantAt(binder: FileBinder, { start }: Token, depth: number): string | undefined {
    const { syntax } = binder;
    let node = 0;
    while (node < syntax.nodeCount && !(syntax.isName(node) && syntax.nameStart(node) === start)) node++;
    const symbol = node < syntax.nodeCount ? binder.bind(node).symbol : undefined;
    const place = symbol?.kind === 'member' && symbol.isConstant ? symbol.place : undefined;
    const home = place && depth < MAX_CONSTANT_DEPTH ? this.binderOf(place.path) : undefined;
    if (!place || !home) return undefined;
    const code = this.codeOf(home);
    const [declarator] = split(tokenize(code, { start: place.start, end: code.indexOf(';', place.start) }), ',');
    return declarator?.at(1)?.text === '=' ? this.valueOf(home, declarator.slice(2), depth + 1) : undefined;
  }
}

/** By the offset of the name of the type or member. An attribute is taken to belong to the next that is declared. */
function attributesIn(syntax: Syntax): ReadonlyMap<number, readonly NodeId[]> {
  return getOrAdd(attributesByOwner, syntax, () => {
    const owners = syntax.data.types
      .flatMap(({ identifier, members }) => [identifier.start, ...members.map(({ nameStart }) => nameStart)])
      .sort((a, b) => a - b);
    const byOwner = new Map<number, NodeId[]>();
    for (let node = 0; node < syntax.nodeCount; node++) {
      if (!syntax.isName(node) || syntax.role(node) !== Role.Attribute) continue;
      const owner = owners.find((start) => start > syntax.nameStart(node));
      if (owner !== undefined) getOrAdd(byOwner, owner, () => []).push(node);
    }
    return byOwner;
  });
}

function split(tokens: readonly Token[], separator: string): Token[][] {
  const groups: Token[][] = [[]];
  for (const token of tokens) {
    if (token.text === separator) groups.push([]);
    else groups[groups.length - 1].push(token);
  }
  return groups.filter((group) => group.length > 0);
}
