#!/usr/bin/env bash
# Installs code-server, which is VS Code served to a browser, for the tests.
# Its own install scripts download binaries, so they are skipped, and the native modules are built here.
set -euo pipefail
version=4.100.3
folder="$(cd "$(dirname "$0")/.." && pwd)/.code-server"
if [ "$(cat "$folder/installed" 2>/dev/null)" = "$version" ]; then exit; fi

rm -rf "$folder"
mkdir -p "$folder"
cd "$folder"
echo '{"private": true}' >package.json
install=(npm install --ignore-scripts --omit=dev --no-audit --no-fund --loglevel=error)
"${install[@]}" "code-server@$version"
vscode="$folder/node_modules/code-server/lib/vscode"
(cd "$vscode" && "${install[@]}")
# The other built-in extensions slow the start, and some send telemetry even though it is switched off.
find "$vscode/extensions" -mindepth 1 -maxdepth 1 -type d ! -name ini ! -name json ! -name 'theme-*' -exec rm -r {} +
ln -sfn node_modules "$vscode/node_modules.asar"

node_prefix=$(node -p 'path.resolve(fs.realpathSync(process.execPath), "../..")')
build() {
    # `npm exec` has npm's own node-gyp on its path.
    (cd "$1" && JOBS=max npm exec --call "$2 --nodedir='$node_prefix'") >build.log 2>&1 || { cat build.log; exit 1; }
}
argon2=$(node -p 'path.dirname(require.resolve("argon2/package.json", {paths: ["node_modules/code-server"]}))')
build "$argon2" "node-pre-gyp install --build-from-source"
build "$vscode/node_modules/@vscode/spdlog" "node-gyp rebuild"
build "$vscode/node_modules/native-watchdog" "node-gyp rebuild"
echo "$version" >installed
