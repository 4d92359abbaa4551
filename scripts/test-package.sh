#!/usr/bin/env bash
# Installs namesake outside the checkout, from a tarball and from git, on a PATH with no .NET and no C++ compiler.
# Then builds it as the action does, and installs it as a .NET tool, which takes the .NET 10 SDK.
# The git installation and the action take the last commit, not the working tree.
set -euo pipefail
checkout=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

mkdir "$work/path"
for tool in node npm npx git sh bash env cp mkdir grep cat rm ls sed uname dirname basename; do
  ln -s "$(command -v "$tool")" "$work/path/$tool"
done
tarball=$work/$(cd "$checkout" && npm pack --loglevel=error --pack-destination "$work")

try_installed() {
  echo '{ "type": "module" }' >package.json
  npm install --no-audit --no-fund --prefer-offline "$@"
  cp -r "$checkout/examples/shop" "$checkout/examples/transforms" .
  git init --quiet

  local status=0
  npx namesake check shop >check.txt || status=$?
  ((status == 1))
  grep 'error\[namespace-hides-type\]' check.txt
  NAMESAKE_PARSER=wasm npx namesake check shop >by-wasm.txt || true
  [[ $(<by-wasm.txt) == "$(<check.txt)" ]]
  npx namesake fix shop --dry-run | git apply
  npx namesake check shop >/dev/null
  npx namesake apply transforms/drop-using-static.js shop --dry-run | grep '^+++'

  cp "$checkout/examples/library.js" .
  node library.js shop | grep 'verified'

  echo "import { open, type Plan } from 'namesake'; export const count = (plan: Plan): number => plan.verified; open({ jobs: 1 });" >typed.mts
  node "$checkout/node_modules/typescript/bin/tsc" --noEmit --strict --module nodenext --target es2023 \
    --types node --typeRoots "$checkout/node_modules/@types" typed.mts
}

# As pre-commit installs a hook.
try_global() {
  npm install --no-audit --no-fund --prefer-offline --global --prefix . --install-links "$@"
  bin/namesake fix "$checkout/examples/shop" --dry-run --no-cache | grep '^+++'
}

try_action() {
  git clone --quiet "$checkout" action
  export GITHUB_ACTION_PATH=$PWD/action NODE_ENV=production npm_config_prefer_offline=true
  export WORDS='fix shop --check' BASELINE=
  cp -r "$checkout/examples/shop" .
  local status=0
  bash -eo pipefail -c "$(sed -n '/name: Build/,/name: Run/s/^        //p' action/action.yml)"
  bash -eo pipefail -c "$(sed -n '/set -f/,$p' action/action.yml)" >annotations.txt || status=$?
  ((status == 1))
  grep '^::warning file=shop/' annotations.txt
}

try_tool() {
  export PATH=$whole_path DOTNET_ROOT=$dotnet_root
  node "$checkout/scripts/pack-dotnet.js" --output feed
  bash "$checkout/scripts/test-tool.sh" feed
}

whole_path=$PATH
dotnet_root=${DOTNET_ROOT-}
scenario() {
  cd "$(mktemp -d "$work/user-XXXXXX")"
  unset DOTNET_ROOT
  PATH=$work/path
  "$@"
}

# Each keeps one core busy, so they run side by side, and print when all are done.
jobs=()
start() {
  echo "== $*" >"$work/log-${#jobs[@]}"
  scenario "$@" >>"$work/log-${#jobs[@]}" 2>&1 &
  jobs+=($!)
}
start try_installed "$tarball"
start try_installed --ignore-scripts "$tarball"
start try_installed "git+file://$checkout"
start try_global "git+file://$checkout"
start try_action
start try_tool

passed=0
failed=0
for at in "${!jobs[@]}"; do
  if wait "${jobs[at]}"; then ((++passed)); else ((++failed)); fi
  cat "$work/log-$at"
done
echo "$passed passed, $failed failed"
((failed == 0))
