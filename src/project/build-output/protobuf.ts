/** Grpc.Tools turns each `<Protobuf Include="stock.proto" />` into `Stock.cs` and `StockGrpc.cs` below `obj/`. */
import { isWithin, nameOf } from '../../io/paths.js';
import type { FileTree } from '../file-tree.js';
import type { Evaluation } from '../msbuild/evaluation/evaluate.js';
import { baseNameOf, fullPath } from '../msbuild/evaluation/functions.js';
import type { Item } from '../msbuild/evaluation/items.js';
import { sameText } from '../msbuild/evaluation/text.js';
import { baseIntermediateFolder, intermediateFolder } from './folders.js';
import { textOf } from './outline.js';
import { BUILD_ADVICE, type BuiltSources } from './targets.js';

export const PROTOBUF_TARGET = '_Protobuf_AugmentLanguageCompile';

export function protobufSources(tree: FileTree, evaluation: Evaluation): BuiltSources {
  const { items } = evaluation;
  const isCompiled = (item: Item): boolean =>
    !['ProtoCompile', 'CompileOutputs'].some((name) => sameText(items.metadata(item, name), 'false'));
  const found = items
    .withoutUnknowns('Protobuf', () => true)
    .filter(isCompiled)
    .map((item) => ({ name: nameOf(item.path), sources: outputsOf(tree, evaluation, item) }));
  return {
    sources: found.flatMap(({ sources = [] }) => sources),
    gaps: found.flatMap(({ name, sources }) =>
      sources ? [] : { kind: 'source', name: `the classes of ${name}`, advice: BUILD_ADVICE },
    ),
  };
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
    proto.endsWith(`/${/^\/\/\s*source: (.*\S)/m.exec(read(path))?.[1]}`);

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
