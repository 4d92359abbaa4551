#!/usr/bin/env bash
# Has the real compiler judge fixtures/cases, then runs test/compiler. Arguments go to jest, and skip the cases.
set -uo pipefail
cd "$(dirname "$0")/.." || exit

# This also builds the judge, or says that the SDK is missing.
judge/judge --help >/dev/null || exit
node scripts/build.js || exit

status=0
if (($# == 0)); then
  judge/judge cases fixtures/cases --tool "node '$PWD/bin/namesake.js'" || status=1
fi
npm test --ignore-scripts -- --config jest.compiler.config.js "$@" || status=1
exit $status
