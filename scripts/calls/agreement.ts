/** Holds `callAt` and `typeOf` against what `judge calls` prints. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { packageRoot } from '../../src/base/package-root.js';
import type { FileBinder } from '../../src/binder/binding.js';
import type { CallBinding } from '../../src/binder/call.js';
import { callAt, extensionScopesAt, typeOf } from '../../src/binder/calls/index.js';
import { parametersOf } from '../../src/binder/calls/parameters.js';
import { openSolution } from '../../src/solution/open.js';
import type { Solution } from '../../src/solution/solution.js';
import { idOfType } from '../../src/symbols/meaning.js';
import type { MemberSymbol } from '../../src/symbols/symbol.js';
import { NodeKind } from '../../src/syntax/lowered.js';
import type { NodeId } from '../../src/syntax/lowered.js';
import { openWorkspace } from '../../src/project/open.js';

interface CompiledFile {
  readonly project: string;
  readonly framework: string;
  readonly path: string;
  /** `own`, an extension's signature, or `error` and the compiler's codes or `in a lambda`. */
  readonly calls: readonly [nameStart: number, callee: string][];
  readonly types: readonly [start: number, end: number, type: string][];
}

// prettier-ignore
const TYPED_KINDS = new Set([NodeKind.Name, NodeKind.Member, NodeKind.Call, NodeKind.Index, NodeKind.Await, NodeKind.Literal]);

/** The errors that say that no candidate applies. */
const NOTHING_APPLIES = /CS(1061|1929|1501|1503|7036|0411|1739|1620|1615|0117)/;

export class Agreement {
  /** Calls that the compiler sends to an extension, and those among them whose `target` we name. */
  extensionCalls = 0;
  decided = 0;
  /** Those with no target whose candidates come from several namespaces, so that the order of usings may matter. */
  contested = 0;
  /** Calls that an own member takes though an extension of that name is in scope, and those where we see so. */
  ownCalls = 0;
  ownDecided = 0;
  ties = 0;
  tiesFound = 0;
  expressions = 0;
  typed = 0;
  readonly wrong: string[] = [];
  readonly undecided: string[] = [];

  private constructor(private readonly solution: Solution) {}

  /** `lines` are those of `judge calls`, which is run if they are not given. */
  static async of(folder: string, lines: AsyncIterable<string> = judgeCalls(folder)): Promise<Agreement> {
    const agreement = new Agreement(await openSolution(openWorkspace({ cwd: folder }), { cache: false }));
    for await (const line of lines) agreement.add(JSON.parse(line));
    return agreement;
  }

  private add(file: CompiledFile): void {
    const binders = this.solution
      .bindersOf(file.path)
      .filter(({ compilation }) => compilation.project.path === file.project);
    const binder = binders.find(({ compilation }) => compilation.project.framework === file.framework);
    if (!binder) return;
    const { syntax } = binder;
    const callees = new Map(file.calls);
    const types = new Map(file.types.map(([start, end, type]) => [`${start} ${end}`, type]));
    for (let node = 0; node < syntax.nodeCount; node++) {
      const callee = syntax.kind(node) === NodeKind.Member && callees.get(syntax.nameStart(node));
      if (callee) this.addCall(binder, node, callee);
      const type = TYPED_KINDS.has(syntax.kind(node)) && types.get(`${syntax.start(node)} ${syntax.end(node)}`);
      if (type) this.addType(binder, node, type);
    }
  }

  private addCall(binder: FileBinder, node: NodeId, callee: string): void {
    const { syntax } = binder;
    const call = callAt(binder, node);
    const fault = faultOf(call, callee);
    if (fault) this.wrong.push(`${this.placeOf(binder, node)}: ${fault}, but the compiler says ${callee}`);
    if (callee.startsWith('error')) {
      if (!callee.includes('CS0121')) return;
      this.ties++;
      if (call.rivals) this.tiesFound++;
      else this.undecided.push(`${this.placeOf(binder, node)}: a tie; ${ownersIn(call)}`);
    } else if (callee !== 'own') {
      this.extensionCalls++;
      const homes = call.groups.flatMap(({ candidates }) => candidates.map(({ member }) => member.container.container));
      this.contested += Number(new Set(homes).size > 1);
      if (call.target) this.decided++;
      else this.undecided.push(`${this.placeOf(binder, node)}: own member: ${call.ownMember}; ${ownersIn(call)}`);
    } else if (extensionScopesAt(binder, syntax.scope(node), syntax.name(node)).length > 0) {
      this.ownCalls++;
      this.ownDecided += Number(call.groups.length === 0);
    }
  }

  private addType(binder: FileBinder, node: NodeId, expected: string): void {
    const type = typeOf(binder, node);
    this.expressions++;
    if (type.kind === 'unknown') return;
    this.typed++;
    const id = idOfType(type);
    if (!matches(id, expected)) this.wrong.push(`${this.placeOf(binder, node)}: its type is ${expected}, not ${id}`);
  }

  private placeOf({ path, syntax }: FileBinder, node: NodeId): string {
    const text = this.solution.workspace.text(path);
    const end = syntax.end(node);
    const { line } = text.positionOf(end);
    return `${path}:${line} \`${text.text.slice(Math.max(syntax.start(node), end - 70), end).replace(/\s+/g, ' ')}\``;
  }
}

async function* judgeCalls(folder: string): AsyncIterable<string> {
  const judge = spawn(join(packageRoot(), 'judge/judge'), ['calls', folder], { stdio: ['ignore', 'pipe', 'inherit'] });
  const closed = once(judge, 'close');
  yield* createInterface({ input: judge.stdout });
  const [status] = await closed;
  if (status !== 0) throw new Error(`judge calls ended with ${status}`);
}

function faultOf({ ownMember, groups, target, rivals }: CallBinding, callee: string): string | undefined {
  const candidates = groups.flatMap((group) => group.candidates);
  if (callee.startsWith('error')) {
    // namesake takes it that the body of a lambda compiles.
    if (callee === 'error in a lambda') return undefined;
    const isCertain = candidates.some((each) => each.isCertain);
    if (rivals && isCertain && !callee.includes('CS0121')) return 'rivals tie';
    return isCertain && NOTHING_APPLIES.test(callee) ? 'a candidate surely applies' : undefined;
  }
  if (rivals) return 'rivals tie';
  if (callee === 'own') return ownMember === 'no' ? 'no own member applies' : undefined;
  if (ownMember === 'yes') return 'an own member applies';
  if (!candidates.some(({ member }) => matches(signatureOf(member), callee))) return 'the callee is no candidate';
  return target && !callee.startsWith(`${target.container.fullName}.${target.name}(`)
    ? `the target is ${signatureOf(target)}`
    : undefined;
}

function signatureOf(member: MemberSymbol): string {
  return `${member.container.fullName}.${member.name}(${parametersOf(member, true)
    .map(({ type }) => idOfType(type))
    .join(',')})`;
}

/** Our `unknown` stands for any type. */
function matches(ours: string, theirs: string): boolean {
  if (ours === theirs || !ours.includes('unknown')) return ours === theirs;
  return new RegExp(`^${ours.replace(/[.*()[\]{}]/g, '\\$&').replaceAll('unknown', '.+')}$`).test(theirs);
}

function ownersIn({ groups }: CallBinding): string {
  return groups
    .map(({ candidates }) => [...new Set(candidates.map(({ member }) => member.container.name))].join(' '))
    .join(' | ');
}
