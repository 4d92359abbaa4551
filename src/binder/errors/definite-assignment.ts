/**
 * Definite assignment (§9.4) of a local or an `out` parameter whose type has a name: `Point p; p.X = 1;` assigns a part
 * of a struct, but reads a class. What the walk cannot follow, such as `goto` or a local function, counts as assigning.
 */
import { isValueType, UNKNOWN } from '../../symbols/types.js';
import { bodyOf } from '../../syntax/lower/functions.js';
import { LocalKind } from '../../syntax/lowered.js';
import { child, childAfter, childrenOf, lastChild, token } from '../../syntax/parser/tree.js';
import type { Node } from '../../syntax/parser/tree.js';
import { fullNameOfType, isEnum, isReferenceType } from '../types/facts.js';
import { parameterSyntaxOf } from '../types/local-functions.js';
import { partsToAssign } from './assigned-parts.js';
import { computedPartOf } from './constants.js';
import { bare } from './inspection.js';
import type { Inspection } from './inspection.js';

/** The parts that some path surely leaves unassigned. Unreachable code has none. */
type State = readonly string[];

const ASSIGNED: State = [];

/** Before a local's declaration, where all that counts is whether the code is reachable. */
const UNDECLARED: State = ['<undeclared>'];

/** Far from the end of the stack. */
const MAX_DEPTH = 200;

const either = (...states: State[]): State => [...new Set(states.flat())];
const both = (a: State, b: State): State => a.filter((part) => b.includes(part));

export function reportUnassignedLocals(it: Inspection, statement: Node): void {
  const [type, ...declarators] = lastChild(statement).children;
  for (const declarator of declarators.filter((each) => !childAfter(each, '='))) {
    const [name] = declarator.children;
    const parts = partsOf(it, type, name);
    if (parts.length > 0) new Flow(it, name, parts).all([bodyAround(it, statement)], UNDECLARED);
  }
}

function bodyAround(it: Inspection, statement: Node): Node {
  const owner = it.functionAround(statement) ?? it.around(statement, ({ kind }) => kind === 'accessor_declaration');
  return bodyOf(owner ?? it.unit.node) ?? it.unit.node;
}

export function reportUnassignedOut(it: Inspection, parameter: Node): void {
  const { name, type, passing } = parameterSyntaxOf(it.c, parameter);
  const owner = passing === 'out' ? it.around(parameter, ({ kind }) => kind !== 'parameter_list') : undefined;
  const body = owner && bodyOf(owner);
  if (!name || !type || !body) return;
  const flow = new Flow(it, name);
  flow.leave(flow.all([...childrenOf(owner, 'constructor_initializer'), body], partsOf(it, type, name)));
}

/** None for `Color Color;`, where `Color.Red` reads nothing. */
function partsOf({ c }: Inspection, written: Node, name: Node): State {
  if (written.kind === 'predefined_type' || c.bodies.textOf(written) === c.bodies.textOf(name)) return ASSIGNED;
  const type = c.typeNamed(written);
  return type.kind === 'named' && type.symbol.name === c.bodies.nameOf(name)
    ? ASSIGNED
    : partsToAssign(c.compilation, type);
}

/** Each method takes the state before some code, and returns the one after it. */
class Flow {
  /** At the `break` statements of the nearest loop or `switch`. */
  private breaks: State[] = [];
  /** Within a `try` whose `finally` may still assign. */
  private isGuarded = false;
  private depth = 0;

  constructor(
    private readonly it: Inspection,
    private readonly name: Node,
    /** Of a local, once it is declared. */
    private readonly parts?: State,
  ) {}

  private get isOut(): boolean {
    return this.parts === undefined;
  }

  all(nodes: readonly Node[], state: State): State {
    return nodes.reduce((before, node) => this.walk(node, before), state);
  }

  leave(state: State): State {
    if (this.isOut && state.length > 0 && !this.isGuarded) this.report('CS0177', this.name);
    return ASSIGNED;
  }

  private report(code: string, node: Node): void {
    this.it.error(code, node, `\`${this.it.c.bodies.textOf(node)}\` is not assigned`);
  }

  private walk(node: Node, state: State): State {
    if (state.length === 0 || this.depth >= MAX_DEPTH) return ASSIGNED;
    this.depth++;
    const after = node.kind.endsWith('_statement') ? this.statement(node, state) : this.expression(node, state);
    this.depth--;
    return after;
  }

  private statement(node: Node, state: State): State {
    const { kind, children } = node;
    switch (kind) {
      case 'local_function_statement':
        return state;
      case 'return_statement':
        return this.leave(this.all(children, state));
      case 'break_statement':
        this.breaks.push(state);
        return ASSIGNED;
      case 'continue_statement':
      case 'goto_statement':
        return ASSIGNED;
      case 'throw_statement':
        return (this.all(children, state), ASSIGNED);
      case 'yield_statement':
        return children.length > 0 ? this.all(children, state) : ASSIGNED;
      case 'if_statement': {
        const [yes, no] = this.condition(children[0], state);
        return either(this.walk(children[1], yes), this.all(children.slice(2), no));
      }
      case 'while_statement':
        return this.loop(this.condition(children[0], state), lastChild(node));
      case 'do_statement':
        return this.breakable(() => this.condition(children[1], this.walk(children[0], state))[1]);
      case 'for_statement': {
        const [from, to] = node.tokens.filter((each) => each.kind === ';');
        const before = this.all(
          children.filter(({ start }) => start < from.start),
          state,
        );
        const test = children.find(({ start }) => from.start < start && start < to.start);
        return this.loop(test ? this.condition(test, before) : [before, ASSIGNED], lastChild(node));
      }
      case 'foreach_statement': {
        const before = this.walk(children[children.length - 2], state);
        return this.loop([before, before], lastChild(node));
      }
      case 'switch_statement':
        return this.breakable(() => this.cases(node, state));
      case 'try_statement':
        return this.attempt(node, state);
      default:
        return this.all(children, state);
    }
  }

  /** A second pass through the body can only have assigned more. */
  private loop([entered, left]: readonly [State, State], body: Node): State {
    return this.breakable(() => (this.walk(body, entered), left));
  }

  private breakable(walk: () => State): State {
    const outer = this.breaks;
    this.breaks = [];
    const after = either(walk(), ...this.breaks);
    this.breaks = outer;
    return after;
  }

  /** Returns the state in which no case is taken. Only constants of a type with many values surely leave some over. */
  private cases(node: Node, state: State): State {
    const { it } = this;
    const [subject] = node.children;
    const before = computedPartOf(it, subject) ? this.walk(subject, state) : ASSIGNED;
    const sections = lastChild(node).children;
    const type = it.typeOf(subject);
    const labels = sections.flatMap(({ children }) => children).filter(({ kind }) => /_pattern$|^discard$/.test(kind));
    const isOpen =
      (isEnum(type) || /^System\.(String|Int32|Char)$/.test(fullNameOfType(type))) &&
      labels.every((each) => each.kind === 'constant_pattern' && !it.isSpelled(each, '_'));
    const unmatched = isOpen ? before : ASSIGNED;
    for (const section of sections) this.all(section.children, token(section, 'default') ? unmatched : before);
    return sections.some((each) => token(each, 'default')) ? ASSIGNED : unmatched;
  }

  private attempt(node: Node, state: State): State {
    const last = child(node, 'finally_clause');
    const { isGuarded, breaks } = this;
    if (last) [this.isGuarded, this.breaks] = [true, []];
    const after = either(...node.children.filter((each) => each !== last).map((each) => this.walk(each, state)));
    [this.isGuarded, this.breaks] = [isGuarded, breaks];
    return last ? both(after, this.walk(last, state)) : after;
  }

  /** The states where it is true and where it is false. */
  private condition(written: Node, state: State): readonly [State, State] {
    const { it } = this;
    const node = bare(written);
    const [first, second] = node.children;
    const sign = /^(binary|prefix_unary)_expression$/.test(node.kind) ? node.tokens.at(0)?.kind : undefined;
    if (state.length === 0 || this.depth >= MAX_DEPTH) return [ASSIGNED, ASSIGNED];
    if (sign === '!' || sign === '&&' || sign === '||') {
      this.depth++;
      const [yes, no] = this.condition(first, state);
      const [then, otherwise] = sign === '!' ? [no, yes] : this.condition(second, sign === '&&' ? yes : no);
      this.depth--;
      return [sign === '||' ? either(yes, then) : then, sign === '&&' ? either(no, otherwise) : otherwise];
    }
    if (node.kind === 'boolean_literal') return it.isSpelled(node, 'true') ? [state, ASSIGNED] : [ASSIGNED, state];
    const after = this.walk(node, state);
    if (!computedPartOf(it, node.kind.startsWith('is_') ? first : node)) return [ASSIGNED, ASSIGNED];
    if (node.kind !== 'is_pattern_expression') return [after, after];
    // Only a constant, or a type that `null` does not have, surely leaves some value unmatched.
    const isNegated = second.kind === 'negated_pattern';
    const pattern = isNegated ? second.children[0] : second;
    const { kind } = pattern;
    const matched = /^(constant|declaration|recursive|type|var)_pattern$/.test(kind) ? after : ASSIGNED;
    const isTyped = /^(declaration|type)_pattern$/.test(kind) && !it.c.isVar(pattern.children[0]);
    const unmatched =
      kind === 'constant_pattern' || (isTyped && isReferenceType(it.typeOf(first)) === 'yes') ? after : ASSIGNED;
    return isNegated ? [unmatched, matched] : [matched, unmatched];
  }

  private expression(node: Node, state: State): State {
    const { it } = this;
    const { kind, children, tokens } = node;
    const path = this.pathOf(node);
    if (path !== undefined) return this.read(node, path, state);
    switch (kind) {
      case 'lambda_expression':
      case 'anonymous_method_expression':
        return state;
      case 'variable_declarator':
        return children[0] === this.name && this.parts ? this.parts : this.all(children.slice(1), state);
      case 'throw_expression':
        return (this.all(children, state), ASSIGNED);
      case 'when_clause':
      case 'catch_filter_clause':
        return this.condition(children[0], state)[0];
      case 'conditional_expression': {
        const [yes, no] = this.condition(children[0], state);
        return both(this.walk(children[1], yes), this.walk(children[2], no));
      }
      case 'binary_expression':
        return token(node, '&&') || token(node, '||')
          ? both(...this.condition(node, state))
          : this.all(children, state);
      case 'switch_expression':
        return computedPartOf(it, children[0]) ? this.all(children, state) : ASSIGNED;
      case 'assignment_expression':
        return tokens[0].kind === '='
          ? this.assign(children[0], this.walk(children[1], state))
          : this.all(children, state);
      case 'argument':
        return token(node, 'out') ? this.assign(lastChild(node), state) : this.walk(lastChild(node), state);
      case 'prefix_unary_expression':
        return token(node, '&') ? this.assign(children[0], state) : this.all(children, state);
      case 'invocation_expression': {
        const callee = children[0].kind === 'generic_name' ? children[0].children[0] : children[0];
        const after = this.all(it.partsOf(node), state);
        return it.localOf(callee)?.localKind === LocalKind.Function ? ASSIGNED : after;
      }
      default:
        // Its member may be a field that is read or assigned alone.
        return this.isUnknownPart(node) ? ASSIGNED : this.all(it.partsOf(node), state);
    }
  }

  private read(node: Node, path: string, state: State): State {
    if (!state.some((part) => part.startsWith(path) && !UNDECLARED.includes(part))) return state;
    this.report(path !== '' ? 'CS0170' : this.isOut ? 'CS0269' : 'CS0165', node);
    return ASSIGNED;
  }

  private assign(written: Node, state: State): State {
    const target = bare(written);
    if (target.kind === 'tuple_expression')
      return target.children.reduce((before, each) => this.assign(lastChild(each), before), state);
    const path = this.pathOf(target);
    return path === undefined ? this.walk(target, state) : state.filter((part) => !part.startsWith(path));
  }

  /** For the variable, or a field of it at any depth of structs. */
  private pathOf(written: Node): string | undefined {
    const { it } = this;
    let path = '';
    let node = bare(written);
    for (; node.kind === 'member_access_expression'; node = bare(node.children[0])) {
      const use = it.useOf(node);
      const isField = use && /^(field|event)$/.test(use.chosen.member.memberKind);
      if (!isField || !isValueType(use.receiver?.type ?? UNKNOWN) || token(node, '->')) return undefined;
      path = `${use.name}.${path}`;
    }
    return it.localOf(node)?.place.start === this.name.start ? path : undefined;
  }

  private isUnknownPart(node: Node): boolean {
    const { it } = this;
    if (!/^(member_access_expression|qualified_name)$/.test(node.kind) || this.pathOf(node.children[0]) === undefined)
      return false;
    const isCalled = it.parentOf(node)?.kind === 'invocation_expression';
    const type = it.typeOf(node.children[0]);
    const mayBeStruct = isValueType(type) || type.kind === 'unknown';
    return mayBeStruct && (node.kind === 'qualified_name' || !it.useOf((isCalled && it.parentOf(node)) || node));
  }
}
