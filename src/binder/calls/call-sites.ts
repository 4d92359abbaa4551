/** Reads the receiver and the arguments of a call from its nodes, and resolves it. */
import type { MemberSymbol, Type } from '../../symbols/symbol.js';
import { outerTypeOf, selfTypeOf, substitutionOf, UNKNOWN } from '../../symbols/types.js';
import type { Substitution } from '../../symbols/types.js';
import { LocalKind, NodeFlag, NodeKind, NONE, PASSINGS } from '../../syntax/lowered.js';
import type { LocalId, NodeId } from '../../syntax/lowered.js';
import type { Syntax } from '../../syntax/syntax.js';
import type { Binding, FileBinder } from '../binding.js';
import type { CallSite } from './fit.js';
import { lambdaParametersOf } from './lambdas.js';
import { ANYTHING } from './operands.js';
import type { Argument, Operand } from './operands.js';
import { ownMembersAt } from './own-members.js';
import { resolveAmong, resolveMember, UNRESOLVED } from './resolution.js';
import type { Receiver, OverloadResolution } from './resolution.js';
import {
  constructionsOf,
  implementsCore,
  isTuple,
  mentionsType,
  fullNameOfType,
  pinDown,
  withoutNullable,
} from './type-facts.js';

/** What a statement uses, where it exists, before it looks for an extension. */
const INTERFACES_BEFORE_EXTENSIONS: Readonly<Record<string, string>> = {
  GetEnumerator: 'System.Collections.IEnumerable',
  GetAsyncEnumerator: 'System.Collections.Generic.IAsyncEnumerable`1',
};

export interface Typer {
  typeOf(node: NodeId): Type;
  /** Of a local that has no type written. */
  inferredTypeOf(local: LocalId): Type;
}

export class CallSites {
  private readonly syntax: Syntax;

  constructor(
    private readonly binder: FileBinder,
    private readonly types: Typer,
  ) {
    this.syntax = binder.syntax;
  }

  /** A `Call`, `New` or `Index`. The bodies of lambdas from the argument at `firstUnread` on are not looked at. */
  resolveCall(call: NodeId, firstUnread = Infinity): OverloadResolution {
    const { syntax, binder } = this;
    const callee = syntax.left(call);
    if (callee === NONE) return UNRESOLVED;
    const among = (owner: Type, name: string): OverloadResolution => {
      if (owner.kind === 'unknown') return UNRESOLVED;
      return resolveAmong(this.siteOf(call, NONE, firstUnread), ownMembersAt(binder, syntax.scope(call), owner, name));
    };
    if (syntax.kind(call) === NodeKind.New) return among(binder.resolveType(callee), '.ctor');
    if (syntax.kind(call) === NodeKind.Index) return among(this.leftTypeOf(call), 'this[]');
    const kind = syntax.kind(callee);
    if (kind === NodeKind.This || kind === NodeKind.Base) return among(this.types.typeOf(callee), '.ctor');
    const named =
      kind === NodeKind.Member ? this.resolveName(callee, firstUnread) : this.resolveSimpleName(call, firstUnread);
    return named && !named.value ? named : among(named?.value ?? this.types.typeOf(callee), 'Invoke');
  }

  /** A `Member`, with its arguments if it is called. */
  resolveName(name: NodeId, firstUnread = Infinity): OverloadResolution {
    const { syntax, binder } = this;
    const receiver = this.receiverOf(name);
    const site = this.siteOf(syntax.callOf(name), name, firstUnread);
    return resolveMember(binder, name, site, receiver);
  }

  resolveImplicit(call: NodeId): OverloadResolution {
    const { syntax, binder } = this;
    const { compilation } = binder;
    const name = syntax.name(call);
    const isExact = !syntax.has(call, NodeFlag.Approximate) && !this.missesLoopPattern(call);
    const receiver = isExact ? this.receiverOf(call) : receiverOfType(UNKNOWN, 'value');
    const count = syntax.extra(call);
    if (count === NONE) return resolveMember(binder, call, this.siteOf(NONE, NONE), receiver);
    const takenFirst = INTERFACES_BEFORE_EXTENSIONS[name];
    const isBuiltIn =
      (takenFirst && implementsCore(compilation, receiver.type, takenFirst) === 'yes') ||
      (name === 'Deconstruct' && isTuple(receiver.type)) ||
      (name === 'GetPinnableReference' &&
        (receiver.type.kind === 'array' || fullNameOfType(receiver.type) === 'System.String'));
    if (isBuiltIn) return { ...UNRESOLVED, ownMember: 'yes' };
    const unwritten: Argument = { passing: undefined, operand: ANYTHING };
    // `from T x in` gives `Cast` a type argument that has no place here.
    const typeArguments = name === 'Cast' ? [pinDown(UNKNOWN)] : [];
    const written = Array<Argument>(count).fill(unwritten);
    const site: CallSite = { compilation, arguments: written, typeArguments, isInvoked: true, open: [] };
    return resolveMember(binder, call, site, receiver);
  }

  /** `call` is NONE where the name is not called, and `name` where there are no type arguments to read. */
  siteOf(call: NodeId, name: NodeId, firstUnread = Infinity): CallSite {
    const { syntax, binder } = this;
    const listOf = (node: NodeId): NodeId[] => (node === NONE ? [] : Array.from(syntax.list(node)));
    return {
      compilation: binder.compilation,
      arguments: listOf(call).map((argument, at) => this.argumentOf(argument, at < firstUnread)),
      typeArguments: listOf(name).map((each) => pinDown(binder.resolveType(each))),
      isInvoked: call !== NONE,
      open: [],
    };
  }

  /** The type before a dot or a bracket, once `?.` or `->` has done its part. */
  leftTypeOf(node: NodeId): Type {
    const { syntax } = this;
    const type = syntax.left(node) === NONE ? UNKNOWN : this.types.typeOf(syntax.left(node));
    if (syntax.has(node, NodeFlag.Arrow)) return type.kind === 'pointer' ? type.element : UNKNOWN;
    return syntax.has(node, NodeFlag.Conditional) ? withoutNullable(type) : type;
  }

  receiverOf(name: NodeId): Receiver {
    const { syntax, binder } = this;
    const left = syntax.left(name);
    if (left !== NONE && this.isType(left)) return receiverOfType(binder.resolveType(left), 'type');
    const type = this.leftTypeOf(name);
    if (left === NONE) return receiverOfType(type, 'value');
    if (syntax.kind(left) === NodeKind.Base) return receiverOfType(type, 'own');
    const isNamedAsType =
      syntax.kind(left) === NodeKind.Name && type.kind === 'named' && syntax.name(left) === type.symbol.name;
    return receiverOfType(type, isNamedAsType ? 'either' : 'value');
  }

  /** The type arguments of the type through which a simple name reached a member. */
  outerOf({ via, scope }: Binding, { container }: MemberSymbol): Substitution {
    const { binder } = this;
    const own = selfTypeOf(container);
    if (own.arguments.length === 0) return new Map();
    const holders: Type[] = [];
    if (via === 'import') {
      for (const { directive, type } of binder.importsOf(scope))
        if (directive.kind === 'static' && type) holders.push(type);
    }
    for (
      let type = via === 'type' ? binder.typeAt(scope) : undefined;
      type && holders.length === 0;
      type = outerTypeOf(type)
    ) {
      holders.push(...constructionsOf(binder.compilation, selfTypeOf(type), container));
    }
    const matches = holders.filter((type) => type.kind === 'named' && type.symbol === container);
    return substitutionOf(matches.length === 1 && matches[0].kind === 'named' ? matches[0] : { ...own, arguments: [] });
  }

  /** `foreach` passes over an own member that a written call would take, unless it is a plain public method. */
  private missesLoopPattern(call: NodeId): boolean {
    const { syntax, binder } = this;
    const name = syntax.name(call);
    if (!Object.hasOwn(INTERFACES_BEFORE_EXTENSIONS, name)) return false;
    return ownMembersAt(binder, syntax.scope(call), this.leftTypeOf(call), name).found.some(
      ({ member: { memberKind, access, parameters } }) =>
        memberKind !== 'method' || access !== 'public' || (name === 'GetEnumerator' && parameters.length > 0),
    );
  }

  private resolveSimpleName(call: NodeId, firstUnread: number): OverloadResolution | undefined {
    const callee = this.syntax.left(call);
    const binding = this.syntax.isName(callee) ? this.binder.bind(callee) : undefined;
    if (binding?.status !== 'found' || binding.symbol?.kind !== 'member' || binding.symbol.memberKind !== 'method')
      return undefined;
    const found = binding.symbols.flatMap((member) =>
      // An instance method does not apply where there is no `this`, which matters only beside a static one.
      member.kind === 'member'
        ? [{ member, outer: this.outerOf(binding, member), isDoubtful: isBesideStatic(member, binding) }]
        : [],
    );
    return resolveAmong(this.siteOf(call, callee, firstUnread), { found, isOpen: binding.incompleteScopes.length > 0 });
  }

  private isType(node: NodeId): boolean {
    if (!this.syntax.isName(node)) return this.syntax.kind(node) === NodeKind.Keyword;
    const { status, symbol } = this.binder.bind(node);
    return status === 'keyword' || (status === 'found' && symbol?.kind !== 'member' && symbol?.kind !== 'local');
  }

  private argumentOf(argument: NodeId, readsBody: boolean): Argument {
    const { syntax } = this;
    const node = syntax.left(argument);
    const label = syntax.nameId(argument) === NONE ? undefined : syntax.name(argument);
    return { label, passing: PASSINGS[syntax.extra(argument)], operand: this.operandOf(node, readsBody) };
  }

  operandOf(node: NodeId, readsBody = false): Operand {
    const { syntax } = this;
    if (node === NONE) return ANYTHING;
    if (syntax.kind(node) === NodeKind.Lambda) return this.lambdaOf(node, readsBody);
    const literal = syntax.kind(node) === NodeKind.Literal ? syntax.name(node) : undefined;
    if (literal === 'null' || literal === 'default') return { kind: literal };
    const type = this.types.typeOf(node);
    if (!isPlain(type)) return ANYTHING;
    const form = literal === 'interpolated' ? literal : this.mayBeConstant(node) ? 'constant' : undefined;
    return { kind: 'value', type: pinDown(type), form };
  }

  private lambdaOf(node: NodeId, readsBody: boolean): Operand {
    const { syntax, binder } = this;
    const arity = syntax.extra(node) === NONE ? undefined : syntax.extra(node);
    const locals = lambdaParametersOf(syntax, node);
    const types = locals.map((local) => syntax.localType(local));
    const isImplicit = types.length === arity && types.every((type) => type === NONE);
    const parameters = isImplicit ? 'implicit' : types.map((type) => binder.resolveType(type));
    const expression = syntax.left(node);
    const body = expression === NONE ? undefined : readsBody ? this.operandOf(expression) : ANYTHING;
    const isKnown = (local: LocalId): boolean =>
      !mentionsType(this.types.inferredTypeOf(local), ({ kind }) => kind === 'unknown');
    const bindsAlike = body !== undefined && body !== ANYTHING && (!isImplicit || locals.every(isKnown));
    return { kind: 'lambda', arity, parameters, body, bindsAlike };
  }

  private mayBeConstant(node: NodeId): boolean {
    const { syntax } = this;
    if (!syntax.isName(node)) return syntax.kind(node) !== NodeKind.Call && syntax.kind(node) !== NodeKind.Index;
    const { symbol } = this.binder.bind(node);
    return symbol?.kind === 'member'
      ? symbol.isConstant
      : symbol?.kind === 'local' && symbol.localKind === LocalKind.Constant;
  }
}

function receiverOfType(type: Type, is: Receiver['is']): Receiver {
  const pinned = pinDown(type);
  return { type: pinned, is, passing: 'value', operand: isPlain(type) ? { kind: 'value', type: pinned } : ANYTHING };
}

function isPlain(type: Type): boolean {
  return type.kind !== 'unknown' && type.kind !== 'dynamic';
}

function isBesideStatic({ isStatic }: MemberSymbol, { symbols }: Binding): boolean {
  return !isStatic && symbols.some((other) => other.kind === 'member' && other.isStatic);
}
