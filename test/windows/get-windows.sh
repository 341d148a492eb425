#!/bin/bash
# Sets up Wine with the Windows build of Node 20 and npm, once, in the user's cache folder. Needs Debian on x86-64.
set -euo pipefail
cache=${XDG_CACHE_HOME:-$HOME/.cache}/envls-wine
export WINEPREFIX=$cache/prefix WINEDEBUG=-all
recipe=$(sha256sum < "$0")

if ! command -v wine > /dev/null; then
  if ! command -v apt-get > /dev/null || [ "$(id -u)" != 0 ]; then
    echo 'The Windows tests need Wine. On Debian, run: sudo apt-get install wine wine64' >&2
    exit 2
  fi
  apt=(apt-get -qq -o Acquire::Retries=3 -o DPkg::Lock::Timeout=300)
  "${apt[@]}" update
  DEBIAN_FRONTEND=noninteractive "${apt[@]}" install -y --no-install-recommends wine wine64
fi

# The folder counts only once it is complete, and only for the script that filled it.
[ "$(cat "$cache/recipe" 2> /dev/null)" != "$recipe" ] || exit 0
if ! command -v micromamba > /dev/null; then
  echo "The Windows tests take Node from conda-forge. Install micromamba first." >&2
  exit 2
fi

echo "Getting Wine's files and Node for Windows into $cache"
rm -rf "$cache"
mkdir -p "$cache"
CONDA_OVERRIDE_WIN=10 micromamba create -q -y -p "$cache/node" --platform win-64 -c conda-forge --override-channels nodejs=20
wine wineboot -i
# Node refuses Wine's default, Windows 7.
wine winecfg -v win10
# Where Node's installer puts it, with a space in the path.
mv "$cache/node" "$WINEPREFIX/drive_c/Program Files/nodejs"
echo "$recipe" > "$cache/recipe"
