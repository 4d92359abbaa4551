/** Grpc.Tools turns each `<Protobuf Include="stock.proto" />` into `Stock.cs` and `StockGrpc.cs` below `obj/`. */
import { isWithin, nameOf } from '../../io/paths.js';
import type { FileTree } from '../file-tree.js';
import type { Evaluation } from '../msbuild/evaluation/evaluate.js';
import { baseNameOf, fullPath } from '../msbuild/evaluation/functions.js';
import type { Item } from '../msbuild/evaluation/items.js';
import { sameText } from '../msbuild/evaluation/text.js';
import type { Output } from './build.js';
import { baseIntermediateFolder, intermediateFolder } from './folders.js';
import { textOf } from './outline.js';
import { recordedBuild } from './record.js';
import { BUILD_ADVICE, type BuiltSources } from './targets.js';

export const PROTOBUF_TARGET = '_Protobuf_AugmentLanguageCompile';

export const PROTOC = 'protoc';

export function protobufSources(tree: FileTree, evaluation: Evaluation, root: string): BuiltSources {
  const { items } = evaluation;
  const isCompiled = (item: Item): boolean =>
    !['ProtoCompile', 'CompileOutputs'].some((name) => sameText(items.metadata(item, name), 'false'));
  const found = items
    .withoutUnknowns('Protobuf', () => true)
    .filter(isCompiled)
    .map((item) => {
      const built = outputsOf(tree, evaluation, item);
      const recorded = built ? [] : recordedOutputs(tree, evaluation, root, item.path);
      const sources = built ?? (recorded.length > 0 ? recorded.map(({ path }) => path) : undefined);
      return { name: nameOf(item.path), sources, recorded };
    });
  return {
    recorded: found.flatMap(({ recorded }) => recorded),
    sources: found.flatMap(({ sources = [] }) => sources),
    gaps: found.flatMap(({ name, sources }) =>
      sources ? [] : { kind: 'source', name: `the classes of ${name}`, advice: BUILD_ADVICE },
    ),
  };
}

/** Whether protoc wrote this text for that file. */
export function isOutputOf(proto: string, text: string): boolean {
  return proto.endsWith(`/${/^\/\/\s*source: (.*\S)/m.exec(text)?.[1]}`);
}

/** What a rename made of them when it edited `csharp_namespace`. */
function recordedOutputs({ files }: FileTree, evaluation: Evaluation, root: string, proto: string): Output[] {
  const build = recordedBuild(files, root, proto, [PROTOC]);
  return build?.compiled(proto)
    ? build.outputs.filter(({ path }) => isWithin(intermediateFolder(evaluation), path))
    : [];
}

/** Undefined where no build is newer than the file. The output is the same in every configuration and framework. */
function outputsOf(tree: FileTree, evaluation: Evaluation, item: Item): string[] | undefined {
  const { items, properties } = evaluation;
  const { files } = tree;
  const proto = tree.locateFile(item.path) ?? item.path;
  const read = (path: string): string => textOf(files.read(path) ?? new Uint8Array());
  const plain = (path: string): string => baseNameOf(path).replace(/[^a-z\d]/gi, '');
  const isOutput = (path: string): boolean =>
    /\.cs$/.test(path) &&
    sameText(plain(path), plain(proto)) &&
    files.modified(path) >= files.modified(proto) &&
    isOutputOf(proto, read(path));

  const chosen = items.metadata(item, 'OutputDir') || properties.get('Protobuf_OutputPath');
  const own = chosen ? fullPath(properties.projectFolder, chosen) : intermediateFolder(evaluation);
  const base = baseIntermediateFolder(evaluation);
  const messages = [own, ...(isWithin(base, own) ? [base] : [])]
    .flatMap((folder) => tree.walk(folder, () => true))
    .find(isOutput);
  if (messages === undefined) return undefined;

  const wanted = items.metadata(item, 'GrpcServices').toLowerCase();
  if (wanted === 'none' || !/^\s*service\s/m.test(read(proto))) return [messages];
  const services = messages.replace(/\.cs$/, 'Grpc.cs');
  const text = read(services);
  const hasClient = wanted === 'server' || text.includes('grpc::ClientBase');
  const hasServer = wanted === 'client' || text.includes('grpc::ServerServiceDefinition');
  return hasClient && hasServer ? [messages, services] : undefined;
}
