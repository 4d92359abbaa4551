#!/usr/bin/env bash
# Has the real compiler judge fixtures/cases and fixtures/apps, then runs test/compiler.
# Arguments go to jest, and skip the cases and the apps.
set -uo pipefail
cd "$(dirname "$0")/.." || exit

# This also builds the judge, or says that the SDK is missing.
judge/judge --help >/dev/null || exit
node scripts/build.js || exit

status=0
if (($# == 0)); then
  command -v python3 >/dev/null || { echo "judge/apps needs Python 3.10 or later on PATH" >&2; exit 2; }
  tool="node '$PWD/bin/namesake.js'"
  # `npm test` checks the dry run and the second run of each case, for which no compiler is needed.
  judge/judge cases fixtures/cases --one-run --tool "$tool" || status=1
  judge/apps/judge fixtures/apps --tool "$tool" || status=1
fi
npm test --ignore-scripts -- --config jest.compiler.config.js "$@" || status=1
exit $status
