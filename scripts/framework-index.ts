// Writes data/PACK.index from folders of reference assemblies. data/README.md names the packages to take them from.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { getOrAdd } from '../src/base/collections.js';
import type { Assembly } from '../src/metadata/assembly.js';
import { indexPath, PACK_TITLES } from '../src/solution/framework-index.js';
import { encodePack } from '../src/metadata/index/encode.js';
import { NativeLibraryError, readAssembly } from '../src/metadata/read.js';

type Pack = keyof typeof PACK_TITLES;

const PACKS = Object.keys(PACK_TITLES);
const ARGUMENT = new RegExp(`^(${PACKS.join('|')})@([\\d.]+)=(.+)$`);

/** Mixed-mode parts of System.EnterpriseServices, which no project can reference. */
const UNREFERENCED = /\.(Thunk|Wrapper)\.dll$/;

function readFolder(folder: string): Assembly[] {
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' });
  const dlls = files.filter((file) => file.endsWith('.dll') && !UNREFERENCED.test(file)).sort();
  if (dlls.length === 0) fail(`${folder} holds no DLL`);
  return dlls.flatMap((file) => {
    const path = join(folder, file);
    try {
      return [readAssembly(path, readFileSync(path))];
    } catch (error) {
      if (error instanceof NativeLibraryError) return [];
      throw error;
    }
  });
}

function fail(cause: string): never {
  console.error(`${cause}\nusage: npm run framework-index -- PACK@VERSION=FOLDER…\nPACK is one of ${PACKS.join(', ')}`);
  process.exit(2);
}

const packs = new Map<Pack, Map<string, Assembly[]>>();
for (const argument of process.argv.slice(2)) {
  const [, pack, version, folder] = ARGUMENT.exec(argument) ?? fail(`cannot read the argument ${argument}`);
  getOrAdd(packs, pack as Pack, () => new Map()).set(version, readFolder(folder));
}
if (packs.size === 0) fail('no folder was given');

for (const [pack, versions] of packs) {
  const bytes = encodePack(versions);
  writeFileSync(indexPath(pack), bytes);
  console.log(`data/${pack}.index: ${[...versions.keys()].join(', ')}; ${Math.round(bytes.length / 1024)} KiB`);
}
