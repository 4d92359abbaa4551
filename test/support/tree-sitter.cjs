// tree-sitter patches its native classes as it loads, so it breaks when jest loads it anew for each test file.
// Node's own loader does it once for the process.
/* eslint-disable @typescript-eslint/no-require-imports */
module.exports = require('node:module')._load(require.resolve('tree-sitter/index.js'));
