/**
 * A type that was moved or renamed since the snapshot is still the same type. So before anything is compared, the
 * snapshot is given today's names: `T:Shop.Basket` becomes `T:Shop.Orders.Basket`, and its members follow.
 */
import { getOrAdd } from '../../base/collections.js';
import { symbolsNamed } from '../../edit/names/full-names.js';
import type { Solution } from '../../solution/solution.js';
import type { Meaning } from '../../symbols/symbol.js';
import type { RecordedAnswer, Referent, Snapshot } from '../snapshot.js';
import { librarySuccessors } from './libraries.js';
import { referentsIn, typeNameOf } from './referents.js';
import { sourceSuccessors } from './source.js';
import type { Successors } from './source.js';

export interface MovedSnapshot {
  readonly snapshot: Snapshot;
  /** The old full names of the types that have moved. */
  readonly oldNames: readonly string[];
}

export function withMovedTypes(snapshot: Snapshot, solution: Solution): MovedSnapshot {
  const moves = new Moves(snapshot, solution);
  const oldNames = [...moves.names.keys()];
  if (oldNames.length === 0) return { snapshot, oldNames };
  return { snapshot: { ...snapshot, answers: snapshot.answers.map((answer) => moves.answer(answer)) }, oldNames };
}

class Moves {
  /** By old assembly and full name. */
  private readonly types = new Map<string, Meaning | undefined>();
  /** Old and new full names, whatever their assembly. */
  readonly names = new Map<string, string>();
  private readonly sources: readonly Successors[];

  constructor(
    snapshot: Snapshot,
    private readonly solution: Solution,
  ) {
    this.sources = [sourceSuccessors(snapshot, solution), librarySuccessors(snapshot, solution)];
    for (const referent of referentsIn(snapshot)) this.typeOf(referent);
  }

  answer(answer: RecordedAnswer): RecordedAnswer {
    if (answer.kind === 'name') return { ...answer, referents: answer.referents.map((each) => this.referent(each)) };
    if (answer.kind === 'use') return { ...answer, referent: this.overload(answer.referent) };
    if (answer.kind !== 'extension') return answer;
    const { candidates, certain } = answer;
    return {
      ...answer,
      candidates: candidates.map((id) => id.replace(typeNameOf({ id }), (name) => this.names.get(name) ?? name)),
      certain: certain && { ...certain, referent: this.referent(certain.referent) },
    };
  }

  /** The types in a parameter list move too. A generic one is spelled `Shop.Box{System.Int32}` there. */
  private overload(old: Referent): Referent {
    const referent = this.referent(old);
    const rename = (name: string): string =>
      [...this.names].find(([from]) => from.replace(/`\d+$/, '') === name)?.[1].replace(/`\d+$/, '') ?? name;
    const overload = old.overload
      ?.replace(typeNameOf(old), () => typeNameOf(referent))
      .replace(/(?<=[(,{~])[^(),{}[\]@*]+/g, rename);
    return { ...referent, overload };
  }

  private referent(old: Referent): Referent {
    if (old.id.startsWith('N:')) return { ...old, id: `N:${this.namespace(old.id.slice(2))}` };
    const type = this.typeOf(old);
    return type
      ? { ...old, id: old.id.replace(typeNameOf(old), () => type.id), assembly: type.assembly, isMoved: true }
      : old;
  }

  /** Today's full name and assembly of a type, or of a member's type, that has moved. */
  private typeOf(referent: Referent): Meaning | undefined {
    const [name, { assembly }] = [typeNameOf(referent), referent];
    if (name === '' || referent.isFramework) return undefined;
    return getOrAdd(this.types, `${assembly} ${name}`, () => {
      const moved = this.isDeclared(name, assembly) ? undefined : this.successorOf(name, assembly);
      if (moved) this.names.set(name, moved.id);
      return moved;
    });
  }

  /** A nested type that has no successor of its own follows the type around it. */
  private successorOf(name: string, assembly: string): Meaning | undefined {
    for (let end = name.length; end > 0; end = name.lastIndexOf('.', end - 1)) {
      const type = this.sources.map((successors) => successors(name.slice(0, end), assembly)).find(Boolean);
      const id = type && type.fullName + name.slice(end);
      if (id && this.isDeclared(id, type.assembly.name)) return { id, assembly: type.assembly.name };
    }
    return undefined;
  }

  /** `Acme.Models` is `Corp.Models` once it is gone and each type that was in it has moved there. */
  private namespace(name: string): string {
    const homes = [...this.names]
      .filter(([from]) => from.startsWith(`${name}.`))
      .map(([from, to]) => (to.endsWith(from.slice(name.length)) ? to.slice(0, name.length - from.length) : name));
    const isGone = (): boolean => this.solution.compilations.every((each) => symbolsNamed(each, name).length === 0);
    return new Set(homes).size === 1 && isGone() ? homes[0] : name;
  }

  private isDeclared(fullName: string, assembly: string): boolean {
    return this.solution.compilations.some((each) => each.symbolsFor({ id: `T:${fullName}`, assembly }).length > 0);
  }
}
