import { createRequire, register } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { packageRoot } from '../base/package-root.js';

/** Lets a transform import `namesake` where no `node_modules` has it, as with the .NET tool. */
export function provideOwnPackage(transformPath: string): void {
  try {
    createRequire(transformPath).resolve('namesake');
  } catch {
    const library = JSON.stringify(pathToFileURL(join(packageRoot(), 'dist', 'index.js')).href);
    const hook = `export const resolve = (name, context, next) => next(name === 'namesake' ? ${library} : name, context);`;
    register(`data:text/javascript,${encodeURIComponent(hook)}`);
  }
}
