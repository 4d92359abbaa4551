#!/usr/bin/env bash
# Installs the .NET tool from the packages in FEED, outside the checkout, and runs it with no Node on PATH.
#   scripts/test-tool.sh FEED
set -euo pipefail
examples=$(cd "$(dirname "$0")/../examples" && pwd)
feed=$(cd "$1" && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
mkdir path home temp
export DOTNET_CLI_HOME=$work/home NUGET_PACKAGES=$work/home/packages NAMESAKE_CACHE_DIR=$work/home/cache
export DOTNET_NOLOGO=1 DOTNET_CLI_TELEMETRY_OPTOUT=1 DOTNET_ADD_GLOBAL_TOOLS_TO_PATH=0 DOTNET_GENERATE_ASPNET_CERTIFICATE=0

# Scripts, since Git Bash has no symbolic links. `dotnet tool install` itself runs chmod.
for tool in dotnet chmod git sh cp grep diff ls rm sleep; do
  printf '#!/bin/sh\nexec "%s" "$@"\n' "$(command -v "$tool")" >"path/$tool"
done
chmod +x path/*
PATH=$work/path:$work/home/.dotnet/tools
if command -v node; then exit 1; fi

exits() {
  local status=0
  "${@:2}" || status=$?
  ((status == $1)) || { echo "exit $status, not $1: ${*:2}" >&2; return 1; }
}

dotnet tool install --global namesake --source "$feed"
grep -q 'Node.js is licensed' home/.dotnet/tools/.store/namesake/*/*/*/tools/*/*/node/LICENSE
cp -r "$examples/shop" shop
cp -r shop original
is_original() { diff -r -x .namesake shop original; }

TMPDIR=$work/temp FORCE_COLOR=1 exits 1 namesake check shop >check.txt
grep -q $'\e.*namespace-hides-type' check.txt
[[ -z $(ls temp) ]]
namesake fix shop
NAMESAKE_PARSER=wasm namesake check shop >/dev/null
namesake undo shop
is_original
exits 2 namesake check 'no "such" %PATH% & é' 2>error.txt
grep -qF 'no "such" %PATH% & é' error.txt

echo "import { qualify } from 'namesake'; export default qualify();" >transform.mjs
namesake fix shop >/dev/null
namesake apply transform.mjs shop --dry-run >patch.txt 2>/dev/null
grep -q '^+.*global::' patch.txt
namesake undo shop >/dev/null

# Enough text for two worker threads.
cp -r shop large
for number in 1 2 3 4; do printf '// %0900000d\nclass Large%d { }\n' 0 "$number" >"large/Large$number.cs"; done
NODE_DEBUG=worker exits 1 namesake check large --jobs 2 >/dev/null 2>workers.txt
grep -q 'created Worker' workers.txt

if [[ $OSTYPE != msys* && $OSTYPE != cygwin* ]]; then
  (cd large && echo typed | namesake migrate -- sh -c 'read -r line; echo "$line" >../stdin.txt' >/dev/null)
  grep -qx typed stdin.txt
  # With job control, a background job does not ignore SIGINT.
  set -m
  namesake fix shop --gate ': >started; sleep 60' &
  while [[ ! -e started ]] && kill -0 $!; do sleep 0.1; done
  kill -INT $!
  set +m
  exits 130 wait $!
  is_original
fi

dotnet new tool-manifest --output .config
dotnet tool install namesake --source "$feed"
exits 1 dotnet namesake check shop >/dev/null
dotnet namesake fix shop
dotnet namesake undo shop
is_original
(cd shop && dotnet namesake migrate -- git --version >/dev/null)
