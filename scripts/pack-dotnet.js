// Packs namesake as a .NET tool for this platform, with the Node that runs this script:
//   node scripts/pack-dotnet.js [--output FOLDER] [--node-license FILE]
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';

const checkout = fileURLToPath(new URL('..', import.meta.url));
const readJson = (name) => JSON.parse(fs.readFileSync(join(checkout, name), 'utf8'));
const manifest = readJson('package.json');
const runtime = `${{ win32: 'win', darwin: 'osx' }[process.platform] ?? process.platform}-${process.arch}`;

/** From the folder of the program: in Node's archives for Windows, in its others, and in Linux packages. */
const NODE_LICENSES = ['LICENSE', '../LICENSE', '../share/doc/nodejs/LICENSE', '../share/doc/node/LICENSE'];
/** What a dependency needs only to be compiled or debugged. */
const UNUSED = [/(^|\/)\./, /\.(map|d\.[cm]?ts|c|cc|h|gypi?)$/];
/** Of a native addon, only the binaries for this platform count. */
const UNUSED_OF_ADDON = [
  /^build\/(?!Release$|Release\/[^/]+\.node$)/,
  new RegExp(`^prebuilds/(?!${process.platform}-${process.arch}(/|$))`),
];

function findNodeLicense() {
  const found = NODE_LICENSES.map((path) => join(dirname(process.execPath), path)).find(
    (path) => fs.existsSync(path) && fs.readFileSync(path, 'utf8').startsWith('Node.js is licensed'),
  );
  if (!found) throw new Error(`Node's licence is not beside ${process.execPath}: give it with --node-license FILE`);
  return found;
}

function copyNode(folder, license) {
  const shared = Object.entries(process.config.variables).filter(
    ([name, value]) => /^node_shared(_|$)/.test(name) && String(value) === 'true',
  );
  if (shared.length > 0) {
    throw new Error(
      `${process.execPath} needs this machine's libraries: run the script with an official build of Node`,
    );
  }
  fs.mkdirSync(folder, { recursive: true });
  fs.copyFileSync(process.execPath, join(folder, process.platform === 'win32' ? 'node.exe' : 'node'));
  fs.copyFileSync(license, join(folder, 'LICENSE'));
}

/** The npm package but for its declarations, and each dependency that is installed, with its licence. */
function copyApp(folder) {
  for (const path of ['package.json', ...manifest.files.filter((each) => each !== 'dist/types')]) {
    fs.cpSync(join(checkout, path), join(folder, path), { recursive: true });
  }
  for (const [path, { dev, optional }] of Object.entries(readJson('package-lock.json').packages)) {
    const source = join(checkout, path);
    if (path === '' || dev || (optional && !fs.existsSync(source))) continue;
    const unused = fs.existsSync(join(source, 'binding.gyp')) ? [...UNUSED, ...UNUSED_OF_ADDON] : UNUSED;
    const isUsed = (file) => {
      const inner = relative(source, file).replaceAll(sep, '/');
      return basename(inner) !== 'node_modules' && !unused.some((pattern) => pattern.test(inner));
    };
    fs.cpSync(source, join(folder, path), { recursive: true, dereference: true, filter: isUsed });
  }
}

function pack(project, output, ...flags) {
  const args = ['pack', project, '--output', output, `-p:Version=${manifest.version}`, ...flags];
  // The project is alone in a temporary folder, whatever lies above that.
  const alone = ['-p:ImportDirectoryBuildProps=false', '-p:ImportDirectoryBuildTargets=false', '--source', project];
  try {
    execFileSync('dotnet', [...args, ...alone, '--disable-build-servers', '--verbosity', 'quiet'], {
      stdio: 'inherit',
    });
  } catch {
    throw new Error('`dotnet pack` failed. It needs the .NET 10 SDK on PATH');
  }
}

const project = fs.mkdtempSync(join(tmpdir(), 'namesake-pack-'));
try {
  const { values } = parseArgs({ options: { output: { type: 'string' }, 'node-license': { type: 'string' } } });
  const output = resolve(values.output ?? join(checkout, 'dist', 'nuget'));
  const license = values['node-license'] ?? findNodeLicense();
  fs.cpSync(join(checkout, 'scripts', 'pack-dotnet'), project, { recursive: true });
  copyNode(join(project, 'payload', 'node'), license);
  copyApp(join(project, 'payload', 'app'));
  pack(project, output, '--runtime', runtime);
  // The package that users name. It only lists the packages of the platforms, so one manifest serves a mixed team.
  // Under PublishAot, the SDK leaves those to their own machines.
  pack(project, output, '--no-restore', '-p:PublishAot=true');
  console.log(`Packed ${manifest.version} for ${runtime}. To install it:`);
  console.log(`  dotnet tool install --global namesake --source "${output}"`);
} catch (error) {
  console.error(`error: ${error.message}`);
  process.exitCode = 2;
} finally {
  fs.rmSync(project, { recursive: true, force: true });
}
