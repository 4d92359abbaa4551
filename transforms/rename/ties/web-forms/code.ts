/** Keeps the meaning of each name in a page's code, which sees the global namespace and the page's imports. */
import { findNamespace, inheritanceOf } from '../../../../src/binder/index.js';
import type { Compilation, NamespaceSymbol, TypeSymbol } from '../../../../src/binder/index.js';
import type { Edit, Risk } from '../../../../src/engine/proposal.js';
import { spelled } from '../../renaming.js';
import type { DependencyContext } from '../tie.js';

export interface PageScope {
  readonly path: string;
  readonly compilation: Compilation;
  /** The class that the page inherits. */
  readonly base: TypeSymbol | undefined;
  /** The namespaces that it imports, before and after the rename. */
  readonly imports: readonly string[];
  readonly newImports: readonly string[];
}

type Named = NamespaceSymbol | TypeSymbol;

const NAME = /(?<![\p{L}\p{N}_]|\.\s*|::)(global::)?([\p{L}_][\p{L}\p{N}_]*(?:\.[\p{L}_][\p{L}\p{N}_]*)*)/gu;
const BEFORE_A_TYPE = /\b(new|is|as)\s+$|\btypeof\s*\(\s*$/;
const AFTER_A_VALUE = /^\s*(=(?!=)|\(|\+=|-=)/;
const KEYWORDS =
  'new|is|as|in|return|case|else|throw|await|out|ref|static|public|private|protected|internal|const|readonly|override|virtual|abstract|async|event|params|this';
const ADVICE = 'Write that name in full first.';

export function codeEdits(
  context: DependencyContext,
  scope: PageScope,
  code: string,
): { edits: Edit[]; risks: Risk[] } {
  const { renaming } = context;
  const { path } = scope;
  const edits: Edit[] = [];
  const risks: Risk[] = [...lostExtensions(context, scope, code)];
  for (const { 0: whole, 1: global = '', 2: dotted, index } of code.matchAll(NAME)) {
    const parts = dotted.split('.');
    const before = code.slice(Math.max(index - 40, 0), index);
    const after = code.slice(index + whole.length, index + whole.length + 40);
    const isType = BEFORE_A_TYPE.test(before) || /^(\[,*\]|\?)*[ \t]+(?!(is|as|in)\b)[\p{L}_]/u.test(after);
    const isDeclared = new RegExp(String.raw`\b(?!(${KEYWORDS})\b)\w+(\[\]|\?)?[ \t]+$`).test(before);
    if (!global && !isType && parts.length === 1 && (isDeclared || AFTER_A_VALUE.test(after))) continue;
    const chain = resolve(scope, parts, global !== '', /^\s*<[^;=]*>/.test(after));
    const last = chain.at(-1);
    const place = { path, start: index, end: index + global.length + parts.slice(0, chain.length).join('.').length };
    const name = `${parts.at(-1)}Attribute`;
    if (
      /[[,]\s*$/.test(before) &&
      chain.length < parts.length &&
      context.types.some(
        ({ from, to }) =>
          from.name === name && (parts.length > 1 || to.name !== name || !scope.newImports.includes(to.namespace)),
      )
    ) {
      risks.push({ place, reason: `\`${dotted}\` may mean ${name}`, advice: ADVICE });
    }
    if (!last) continue;

    const fullName = renaming.newFullName(last).replace(/`\d+/g, '');
    const isFull = chain[0].fullName.replace(/`\d+/, '') === parts[0];
    const short = isFull ? fullName : fullName.split('.').slice(-chain.length).join('.');
    const head = short.split('.')[0];
    const means = newMeanings(context, scope, head, global !== '');
    const holds = means.length === 1 && means[0] + short.slice(head.length) === fullName;
    const isHidden = !global && head !== parts[0] && isValue(scope, code, head);
    const insert = holds && !isHidden ? global + spelled(short) : `global::${spelled(fullName)}`;
    if (insert === code.slice(place.start, place.end)) continue;
    // With a label `Money` on the page, `Money.Text` is no type's.
    if (!global && !isType && isValue(scope, code, parts[0])) {
      const member = parts.at(chain.length);
      const isStatic = last.kind === 'type' && member && last.membersNamed(member).some((each) => each.isStatic);
      if (isStatic || chain.length > 1 || (/[<(,]\s*$/.test(before) && /^\s*[>)]\s*[\w(]/.test(after))) {
        risks.push({ place, reason: `\`${parts[0]}\` may be a value or ${last.fullName} here`, advice: ADVICE });
      }
      continue;
    }
    edits.push({ ...place, insert });
  }
  return { edits, risks };
}

/** The namespaces and types that the first parts of a name mean. */
function resolve(
  { compilation, imports, base }: PageScope,
  parts: readonly string[],
  isGlobal: boolean,
  isGeneric: boolean,
): Named[] {
  const within = (container: Named | undefined, at: number): Named | undefined => {
    const types = container?.typesNamed(parts[at]) ?? [];
    const type = types.find(({ arity }) => arity > 0 === (isGeneric && at === parts.length - 1));
    return type ?? (container?.kind === 'namespace' ? container.namespaceNamed(parts[at]) : undefined);
  };
  const outer = isGlobal || !base ? [] : inheritanceOf(base).types;
  const imported = isGlobal ? [] : imports.map((name) => within(findNamespace(compilation.global, name), 0));
  const chain: Named[] = [];
  let symbol =
    [...outer, compilation.global].map((each) => within(each, 0)).find(Boolean) ??
    imported.find((each) => each?.kind === 'type');
  while (symbol) {
    chain.push(symbol);
    symbol = chain.length < parts.length ? within(symbol, chain.length) : undefined;
  }
  return chain;
}

/** The full names that a simple name finds after the rename. */
function newMeanings(
  { renaming, types }: DependencyContext,
  scope: PageScope,
  name: string,
  isGlobal: boolean,
): string[] {
  const { compilation, newImports, base } = scope;
  const bare = (fullName: string): string => fullName.replace(/`\d+/g, '');
  const inside = (container: string, own: readonly TypeSymbol[]): string[] => {
    const wanted = container ? `${container}.${name}` : name;
    const all = [...own.map((type) => renaming.newFullName(type)), ...types.map(({ to }) => to.fullName)];
    return all.some((each) => bare(each) === wanted) ? [wanted] : [];
  };
  const inNamespace = (space: string): string[] =>
    inside(space, findNamespace(compilation.global, space)?.typesNamed(name) ?? []);
  const bases = isGlobal || !base ? [] : inheritanceOf(base).types;
  const nested = bases.flatMap((type) => inside(bare(renaming.newFullName(type)), type.typesNamed(name)));
  if (nested.length > 0) return nested.slice(0, 1);
  const root = compilation.global.namespaceNamed(name);
  if ((root && !renaming.vanishes(root)) || renaming.receives(compilation.global, name)) return [name];
  const global = inNamespace('');
  return global.length > 0 || isGlobal ? global : [...new Set(newImports)].flatMap(inNamespace);
}

/** A member of the page's class, or something that its code declares. */
function isValue({ base }: PageScope, code: string, name: string): boolean {
  const declaration = new RegExp(
    String.raw`(\b(?!(${KEYWORDS})\b)\w+|[>\]?])[ \t]+${name}\s*([=;,)({]|\bin\b)|\b${name}\s*=>`,
  );
  return (
    declaration.test(code) ||
    (base !== undefined && inheritanceOf(base).types.some((type) => type.membersNamed(name).length > 0))
  );
}

/** `amount.Money()` never spells the class whose move takes `Money` out of the page's sight. */
function lostExtensions({ types }: DependencyContext, { path, imports, newImports }: PageScope, code: string): Risk[] {
  return types
    .filter(
      ({ symbol, from, to }) =>
        symbol.isStatic && ['', ...imports].includes(from.namespace) && !['', ...newImports].includes(to.namespace),
    )
    .flatMap(({ symbol, to }) =>
      symbol
        .memberNames()
        .filter((name) => /^\w+$/.test(name) && symbol.membersNamed(name).some(({ extension }) => extension))
        .map((name) => ({ name, start: code.search(new RegExp(String.raw`(?<=\.\s*)${name}\b`)) }))
        .filter(({ start }) => start >= 0)
        .map(({ name, start }) => ({
          place: { path, start, end: start },
          reason: `this page would no longer see the extension \`${name}\``,
          advice: `Have it import ${to.namespace} first.`,
        })),
    );
}
