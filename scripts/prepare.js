// What npm runs when it packs the checkout or installs it from git.
import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';

// A global installation from git, as pre-commit makes it, comes without the tools that build.
if (!existsSync('node_modules/esbuild')) {
  execSync('npm ci --global=false --include=dev --ignore-scripts --no-audit --no-fund', { stdio: ['ignore', 2, 2] });
}
execSync('node scripts/build.js --types', { stdio: 'inherit' });
